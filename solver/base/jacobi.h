/* Eigenvalues of a small symmetric matrix, by Jacobi's rotations. Unlike the QR method, they keep
   the digits of small eigenvalues beside large ones, if the matrix is near to diagonal. */
#ifndef SOLVER_BASE_JACOBI_H
#define SOLVER_BASE_JACOBI_H

/* Gives the n eigenvalues of A, ascending, and their unit vectors, one after another. A is lost. */
void jacobi_eigenpairs(int n, double *A, double *values, double *vectors);

#endif
