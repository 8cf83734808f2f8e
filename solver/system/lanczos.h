/* The lowest eigenpairs of A x = lambda M x, by block Lanczos iteration on the inverse of A. */
#ifndef SOLVER_SYSTEM_LANCZOS_H
#define SOLVER_SYSTEM_LANCZOS_H

#include "solver/system/equations.h"

#define LANCZOS_RESIDUAL 1e-8 /* an eigenvalue errs by the square of this */

/* The unknowns that the search for so many pairs needs. */
int lanczos_least_size(int count);

/* The values ascend, and the vectors, one after another, have x' M x = 1. */
bool lanczos_lowest(const equations *equations, int count, double *values, double *vectors,
                    report *report);

#endif
