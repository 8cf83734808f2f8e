/* The dense matrix of one cut: on its own unknowns, and then on those of the cuts above it that the
   domains below it touch, its border. Eliminating its own leaves the matrix that it passes up. */
#ifndef SOLVER_LINALG_FRONT_H
#define SOLVER_LINALG_FRONT_H

#include "solver/linalg/cholesky.h"

typedef struct {
    panel L;      /* the rows are unknowns of the whole */
    double *rest; /* on the border, by columns; only its lower triangle is used */
} front;

/* Lists its rows: unknowns [first, first + own), and then the later ones of two ascending lists. */
bool front_plan(arena *arena, int first, int own, const int *const lists[2], const int counts[2],
                front *front);

/* What is passed up from below: for each of its unknowns, the column from the diagonal down. */
typedef struct {
    int count;
    const int *unknowns;
    const double **columns;
} contribution;

/* Sums two contributions into L.values and rest, which are zero, and eliminates with so many
   threads. Sets *breakdown to the first of its own columns with no positive pivot, or to NONE. */
bool front_factor(front *front, const contribution from[2], int threads, int *breakdown,
                  report *report);

#endif
