/* Checking a solution of the equations. */
#ifndef SOLVER_SYSTEM_VERIFY_H
#define SOLVER_SYSTEM_VERIFY_H

#include "solver/system/factor.h"

/* Gives the residual |b - A x| / (|A| |x| + |b|) in the maximum norm, with the largest diagonal
   entry for |A|. Fails if x is no solution, and warns if round-off has taken many of its digits. */
bool factor_verify(const factor *factor, const double *b, const double *x, double *residual,
                   report *report);

#endif
