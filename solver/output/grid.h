/* A table of text, and its layout on a terminal. */
#ifndef SOLVER_OUTPUT_GRID_H
#define SOLVER_OUTPUT_GRID_H

#include "mesh/util/text.h"

/* Start it as {.arena = arena}. The first row is the heading, and the first column names the rows.
   A failure sticks, and passes to the text that the grid is printed to. */
typedef struct {
    arena *arena;
    int columns, count;
    const char **cells; /* row by row; all are printable */
    /* The column before which to break it, if it must be broken; or 0. From there on, the first
       cell of the heading does not apply. */
    int parting;
    int most; /* columns beside the names before it goes on below; 0 for all that fit */
    bool failed;
} grid;

void grid_add(grid *grid, const char *format, ...) PRINTF_LIKE(2, 3);

/* Starts a grid with a heading, whose cells end with NULL. */
grid grid_headed(arena *arena, ...) __attribute__((sentinel));

/* The cells so far are the heading. */
static inline void grid_end_heading(grid *grid) {
    grid->columns = grid->count;
}

/* With the heading. */
static inline int grid_rows(const grid *grid) {
    return grid->columns ? grid->count / grid->columns : 0;
}

static inline const char *grid_cell(const grid *grid, int row, int column) {
    return grid->cells[row * grid->columns + column];
}

/* After an empty line, in as many blocks as it takes to fit a line. With no rows it adds nothing.
 */
void grid_print(text *out, const grid *grid, int indent);

#endif
