/* The factorisation of a positive definite matrix, and solutions with it. */
#ifndef SOLVER_LINALG_FACTOR_H
#define SOLVER_LINALG_FACTOR_H

#include "solver/linalg/front.h"
#include "solver/linalg/matrix.h"

typedef struct {
    const sparsity *sparsity;
    matrix *A;
    bool in_place; /* as for cholesky_factor */
    supernodes domains[MAX_DOMAINS];
    front cuts[MAX_DOMAINS];            /* numbered as in the dissection */
    double *diagonal, largest_diagonal; /* of A */
    int weakest;   /* the unknown whose pivot is the least part of its diagonal entry */
    int breakdown; /* the first with no positive pivot, or NONE */
} factor;

/* The symbolic step. Refuses a factor that will not fit in memory. */
bool factor_analyse(arena *arena, const sparsity *sparsity, factor *factor);

/* The numeric step. A must outlive the factor; it is changed meanwhile, and put back. If it is
   not positive definite, this is false with breakdown set, and nothing is reported. */
bool factor_compute(arena *arena, factor *factor, matrix *A);

/* Solves A x = b in place, for several columns. */
bool factor_solve(const factor *factor, int columns, double *x, report *report);
bool factor_solve_lanes(const factor *factor, lanes *x, report *report);

#endif
