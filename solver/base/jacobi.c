#include "solver/base/jacobi.h"

#include <cblas.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_SWEEPS = 60 }; /* convergence is quadratic, and takes about ten */

/* Turns axes p and q so that A[p][q] vanishes. False if it is negligible already. */
static bool rotate(int n, double *A, double *vectors, int64_t p, int64_t q) {
    double pp = A[p * n + p];
    double qq = A[q * n + q];
    double pq = A[p * n + q];
    if (!(fabs(pq) > DBL_EPSILON * sqrt(fabs(pp)) * sqrt(fabs(qq)))) return false;
    /* The tangent of the angle is the smaller root of t^2 + 2 t ratio = 1. */
    double ratio = (pp - qq) / (2 * pq);
    double tangent = copysign(1, ratio) / (fabs(ratio) + hypot(1, ratio));
    double cosine = 1 / hypot(1, tangent);
    double sine = tangent * cosine;
    cblas_drot(n, A + p * n, 1, A + q * n, 1, cosine, sine);
    cblas_drot(n, A + p, n, A + q, n, cosine, sine);
    cblas_drot(n, vectors + p * n, 1, vectors + q * n, 1, cosine, sine);
    A[p * n + p] = pp + tangent * pq;
    A[q * n + q] = qq - tangent * pq;
    A[p * n + q] = 0;
    A[q * n + p] = 0;
    return true;
}

static void sort_pairs(int n, double *values, double *vectors) {
    for (int64_t i = 0; i < n; i++) {
        int64_t least = i;
        for (int64_t j = i + 1; j < n; j++)
            if (values[j] < values[least]) least = j;
        if (least == i) continue;
        cblas_dswap(1, values + i, 1, values + least, 1);
        cblas_dswap(n, vectors + i * n, 1, vectors + least * n, 1);
    }
}

void jacobi_eigenpairs(int n, double *A, double *values, double *vectors) {
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++)
            vectors[i * n + j] = i == j;
    bool turned = true;
    for (int sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
        turned = false;
        for (int p = 0; p < n; p++)
            for (int q = p + 1; q < n; q++)
                turned |= rotate(n, A, vectors, p, q);
    }
    cblas_dcopy(n, A, n + 1, values, 1);
    sort_pairs(n, values, vectors);
}
