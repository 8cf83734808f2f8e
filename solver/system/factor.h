/* The factorisation of a positive definite matrix, and checked solutions with it. */
#ifndef SOLVER_SYSTEM_FACTOR_H
#define SOLVER_SYSTEM_FACTOR_H

#include "solver/system/cholesky.h"
#include "solver/system/front.h"
#include "solver/system/matrix.h"

typedef struct {
    const unknowns *unknowns;
    matrix *A;
    supernodes domains[MAX_DOMAINS];
    front cuts[MAX_DOMAINS];            /* numbered as in the dissection */
    double *diagonal, largest_diagonal; /* of A */
    double weakest_pivot;               /* the least ratio of a pivot to its diagonal entry */
    int weakest;                        /* the unknown that has it */
} factor;

/* The symbolic step. Refuses a factor that will not fit in memory. */
bool factor_analyse(arena *arena, const unknowns *unknowns, factor *factor);

/* The numeric step. A must outlive the factor; it is changed meanwhile, and put back. */
bool factor_compute(arena *arena, factor *factor, matrix *A);

/* Solves A x = b in place, for several columns. */
bool factor_solve(const factor *factor, int columns, double *x, report *report);
bool factor_solve_lanes(const factor *factor, lanes *x, report *report);

/* Reports the matrix as singular at an unknown, with the likely causes. Always false. */
bool factor_refuse(const factor *factor, int unknown, report *report);

#endif
