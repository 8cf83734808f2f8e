/* Supernodal Cholesky factors, A = L L', of matrices already in their order of elimination.
   The only file that knows CHOLMOD. Different factors may be used from different threads. */
#ifndef SOLVER_SYSTEM_CHOLESKY_H
#define SOLVER_SYSTEM_CHOLESKY_H

#include "mesh/util/map.h"
#include "solver/system/pattern.h"

typedef struct cholesky cholesky;

/* The symbolic factor, or NULL. The pattern must outlive it. */
cholesky *cholesky_analyse(arena *arena, const pattern *pattern);

/* What the numeric factor will need. */
double cholesky_bytes(const cholesky *factor);

/* Sets *breakdown to the first column without a positive pivot, or to NONE. */
bool cholesky_factor(cholesky *factor, const double *values, int *breakdown, report *report);

/* The squares of the first count diagonal entries of L. */
void cholesky_pivots(const cholesky *factor, int count, double *pivots);

/* The last size rows and columns of L, into a zeroed array by columns. */
void cholesky_corner(const cholesky *factor, int size, double *corner);

/* Solves with L, or with L' if transposed, in place, for several columns. */
bool cholesky_substitute(cholesky *factor, bool transposed, int columns, double *x, report *report);

#endif
