#include "solver/output/grid.h"

#include "mesh/util/characters.h"
#include "mesh/util/columns.h"

#include <stdarg.h>
#include <stdio.h>

enum { GAP = 2, USUAL_WIDTH = 13, SHORTEST_NAMES = 10, LONGEST_NAMES = 36 };

void grid_add(grid *grid, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *cell;
    if (size < 0) report_error(grid->arena->report, NO_RESOURCES, NULL, "a table is too large");
    grid->failed = grid->failed || size < 0 || !NEW(grid->arena, cell, (int64_t)size + 1);
    if (grid->failed) return;
    va_start(arguments, format);
    (void)vsnprintf(cell, (size_t)size + 1, format, arguments);
    va_end(arguments);
    characters_make_printable(cell);
    grid->failed = !APPEND(grid->arena, grid->cells, grid->count, cell);
}

grid grid_headed(arena *arena, ...) {
    grid table = {.arena = arena};
    va_list cells;
    va_start(cells, arena);
    for (const char *cell; (cell = va_arg(cells, const char *));)
        grid_add(&table, "%s", cell);
    va_end(cells);
    grid_end_heading(&table);
    return table;
}

/* Of the widest cell that is within a limit. */
static int width_of(const grid *grid, int column, int limit) {
    int widest = 0;
    for (int row = 0; row < grid_rows(grid); row++) {
        int width = columns_of(grid_cell(grid, row, column));
        if (width > widest && width <= limit) widest = width;
    }
    return widest;
}

/* The column after the last that fits in a block. */
static int block_end(const grid *grid, const int *widths, int first) {
    int end = first + 1;
    int used = widths[0] + widths[first];
    for (; end < grid->columns; end++) {
        used += widths[end];
        bool is_full = grid->most && end - first >= grid->most;
        if (is_full || used > LINE_COLUMNS) break;
    }
    bool parts = end < grid->columns && first < grid->parting && grid->parting < end;
    return parts ? grid->parting : end;
}

/* Columns have the same width from table to table, where there is room for that. */
static void spread(int *widths, int first, int end) {
    int spare = LINE_COLUMNS - widths[0];
    for (int column = first; column < end; column++)
        spare -= widths[column];
    for (int least = 1; least <= USUAL_WIDTH; least++)
        for (int column = first; column < end && spare > 0; column++)
            if (widths[column] < least) {
                widths[column]++;
                spare--;
            }
}

static void print_block(text *out, const grid *grid, const int *widths, int first, int end,
                        int indent) {
    text_add(out, "\n");
    for (int row = 0; row < grid_rows(grid); row++) {
        const char *name = row || first != grid->parting ? grid_cell(grid, row, 0) : "";
        columns_pad(out, indent);
        columns_add_wrapped(out, name, indent, LINE_COLUMNS);
        if (indent + columns_of(name) > widths[0]) text_add(out, "\n");
        for (int column = first, edge = widths[0]; column < end; column++) {
            edge += widths[column];
            columns_add_right(out, grid_cell(grid, row, column), edge);
        }
        text_add(out, "\n");
    }
}

void grid_print(text *out, const grid *grid, int indent) {
    int *widths;
    if (grid->failed || !NEW(grid->arena, widths, grid->columns + 1)) {
        out->failed = true;
        return;
    }
    if (grid_rows(grid) < 2) return;
    int names = width_of(grid, 0, LONGEST_NAMES);
    widths[0] = indent + (names > SHORTEST_NAMES ? names : SHORTEST_NAMES);
    for (int column = 1; column < grid->columns; column++)
        widths[column] = GAP + width_of(grid, column, LINE_COLUMNS);
    for (int first = 1; first < grid->columns;) {
        int end = block_end(grid, widths, first);
        spread(widths, first, end);
        print_block(out, grid, widths, first, end, indent);
        first = end;
    }
}
