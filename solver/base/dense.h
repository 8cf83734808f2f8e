/* Small dense symmetric matrices, stored by rows. These run once per element or node, where the
   cost of a LAPACK call would exceed the arithmetic. */
#ifndef SOLVER_BASE_DENSE_H
#define SOLVER_BASE_DENSE_H

#include <stdbool.h>

enum { DENSE_MAX = 6 };
typedef double dense_matrix[DENSE_MAX][DENSE_MAX];

/* Factors the lower triangle in place as L D L', keeping 1/D on the diagonal. False if a pivot is
   not above tolerance times the diagonal entry that it came from. */
static inline bool dense_factor(int n, dense_matrix a, double tolerance) {
    for (int j = 0; j < n; j++) {
        double scaled[DENSE_MAX]; /* row j of L D */
        double pivot = a[j][j];
        for (int k = 0; k < j; k++) {
            scaled[k] = a[j][k];
            for (int i = 0; i < k; i++)
                scaled[k] -= scaled[i] * a[k][i];
            a[j][k] = scaled[k] * a[k][k];
            pivot -= scaled[k] * a[j][k];
        }
        if (!(pivot > 0 && pivot > tolerance * a[j][j])) return false;
        a[j][j] = 1 / pivot;
    }
    return true;
}

/* Solves with that factor, in place. */
static inline void dense_solve(int n, dense_matrix factor, double *x) {
    for (int i = 0; i < n; i++)
        for (int k = 0; k < i; k++)
            x[i] -= factor[i][k] * x[k];
    for (int i = n - 1; i >= 0; i--) {
        x[i] *= factor[i][i];
        for (int k = i + 1; k < n; k++)
            x[i] -= factor[k][i] * x[k];
    }
}

#endif
