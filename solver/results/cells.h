/* The cells that results are given on: the elements, and then the bars. */
#ifndef SOLVER_RESULTS_CELLS_H
#define SOLVER_RESULTS_CELLS_H

#include "solver/recovery/reading.h"

int result_cell_count(const model *model);

/* The bar that a cell is, or NULL for an element. */
const member *result_bar(const model *model, int index);

/* A cell, with points in place of nodes. */
cell result_cell(const layout *layout, int index);

#endif
