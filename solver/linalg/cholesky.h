/* Supernodal Cholesky factors, A = L L', of matrices already in their order of elimination. The
   only file that knows CHOLMOD. Different factors may be made in different threads. */
#ifndef SOLVER_LINALG_CHOLESKY_H
#define SOLVER_LINALG_CHOLESKY_H

#include "solver/linalg/supernodes.h"

/* The layout of the factor, with the columns from interior on as a dense border. */
bool cholesky_analyse(arena *arena, const pattern *pattern, int interior, supernodes *L);

/* Fills in L->values, which must have room. Sets *breakdown to the first column without a positive
 * pivot, or to NONE. */
bool cholesky_factor(const pattern *pattern, const double *values, supernodes *L, int *breakdown,
                     report *report);

#endif
