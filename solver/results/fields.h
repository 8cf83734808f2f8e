/* The named arrays of a solution, as files, pictures and programs receive them.
   Cells are the elements and then the bars. */
#ifndef SOLVER_RESULTS_FIELDS_H
#define SOLVER_RESULTS_FIELDS_H

#include "solver/results/solution.h"

typedef struct {
    const char *name;
    bool on_cells;
    int components;
    void (*get)(const solution *solution, int index, double *values);
    enum {
        REAL_FIELD,
        STRESS_FIELD,
        NUMBER_FIELD,
        TAG_FIELD
    } kind; /* the last two hold integers */
} result_field;

/* The list ends with one that has no name. */
extern const result_field result_fields[];

/* The field with this name, or NULL with an error that lists them. */
const result_field *result_field_find(const char *name, report *report);

int result_cell_count(const model *model);

static inline int result_field_count(const result_field *field, const layout *layout) {
    return field->on_cells ? result_cell_count(layout->model) : layout->count;
}

/* A cell, with points in place of nodes. */
cell result_cell(const layout *layout, int index);

/* The values of a reading, in the order of their names. */
enum { READING_VALUES = 7 };
extern const char *const reading_names[READING_VALUES];
void reading_values(const reading *reading, double values[READING_VALUES]);

#endif
