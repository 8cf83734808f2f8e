/* The lowest eigenpairs of K x = lambda M x. */
#ifndef SOLVER_SYSTEM_EIGEN_H
#define SOLVER_SYSTEM_EIGEN_H

#include "solver/system/factor.h"

/* With the factor of A = K + shift M, finds the count lowest eigenvalues of (A, M), ascending, and
   their vectors, one after another, scaled so that x' M x = 1. count is at most the unknowns. */
bool eigen_lowest(const factor *A, const matrix *M, int count, double *values, double *vectors,
                  report *report);

/* Checks one of those pairs as a solution of A x = value M x, as factor_verify does. */
bool eigen_verify(const factor *A, const matrix *M, double value, const double *x, double *residual,
                  report *report);

#endif
