/* Some consecutive columns of a Cholesky factor, which share their rows. BLAS would take a lock for
   each of the many small ones. */
#ifndef SOLVER_LINALG_PANEL_H
#define SOLVER_LINALG_PANEL_H

#include "solver/linalg/lanes.h"

/* Dense, by columns. Its first rows are its own columns, and are a lower triangle. */
typedef struct {
    int columns, height;
    const int *rows;
    double *values;
} panel;

/* x has an entry for each row. One step of solving L y = x in place: it finds the first entries,
   and takes their part out of the rest. */
void panel_forward(const panel *panel, lanes *x);

/* One of solving L' y = x: it finds the first entries from the rest. */
void panel_backward(const panel *panel, lanes *x);

#endif
