/* Symmetric sparse matrices on the unknowns: assembly and products. */
#ifndef SOLVER_SYSTEM_MATRIX_H
#define SOLVER_SYSTEM_MATRIX_H

#include "solver/system/lanes.h"
#include "solver/system/unknowns.h"

typedef struct {
    const unknowns *unknowns;
    double *value[MAX_DOMAINS]; /* in the pattern of each domain */
} matrix;

/* Assembles stiffness K + mass M; elements skip a term whose factor is 0. */
bool matrix_assemble(arena *arena, const unknowns *unknowns, double stiffness, double mass,
                     matrix *matrix);

/* y = A x */
bool matrix_multiply(const matrix *A, const double *x, double *y, report *report);
bool matrix_multiply_lanes(const matrix *A, const lanes *x, lanes *y, report *report);

void matrix_scale_diagonal(matrix *A, double factor);

/* The diagonal of A. */
void matrix_diagonal(const matrix *A, double *diagonal);

#endif
