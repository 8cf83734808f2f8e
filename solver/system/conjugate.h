/* The stiffness as the elements have it, free of the round-off in the assembled matrix. */
#ifndef SOLVER_SYSTEM_CONJUGATE_H
#define SOLVER_SYSTEM_CONJUGATE_H

#include "solver/system/equations.h"

/* y = K x, an element at a time. */
bool conjugate_multiply(const unknowns *unknowns, const double *x, double *y, report *report);

/* Solves (K + shift M) x = b in place, to a few digits: with the factor alone if that is trusted,
   else by conjugate gradients, which it preconditions. Not to converge is no failure. */
bool conjugate_solve(const equations *equations, double *x, bool *converged, report *report);

#endif
