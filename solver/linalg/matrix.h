/* Symmetric sparse matrices, each the sum of one for each domain. */
#ifndef SOLVER_LINALG_MATRIX_H
#define SOLVER_LINALG_MATRIX_H

#include "solver/linalg/lanes.h"
#include "solver/linalg/sparsity.h"

typedef struct {
    const sparsity *sparsity;
    double *value[MAX_DOMAINS]; /* in the pattern of each domain */
} matrix;

/* An entry of the lower triangle of a domain's matrix, which its pattern must have. */
double *matrix_entry(const matrix *A, int domain, int row, int column);

/* y = A x */
bool matrix_multiply(const matrix *A, const double *x, double *y, report *report);
bool matrix_multiply_lanes(const matrix *A, const lanes *x, lanes *y, report *report);

void matrix_scale_diagonal(matrix *A, double factor);

/* The diagonal of A. */
void matrix_diagonal(const matrix *A, double *diagonal);

#endif
