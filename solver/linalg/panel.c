/* Substitution in one panel. BLAS would take a lock for each of the many small ones. */
#include "solver/linalg/cholesky.h"
#include "solver/platform/speed.h"

enum { TOGETHER = 4 }; /* columns to a pass over x */

static UNROLLED void forward(const panel *p, int first, int count, lanes *x) {
    const double *L = p->values + (int64_t)first * p->height;
    int64_t height = p->height;
    lanes y[TOGETHER];
    for (int k = 0; k < count; k++) {
        y[k] = x[first + k];
        for (int j = 0; j < k; j++)
            y[k] -= L[j * height + first + k] * y[j];
        y[k] *= 1 / L[k * height + first + k];
        x[first + k] = y[k];
    }
    for (int i = first + count; i < height; i++) {
        lanes sum = L[i] * y[0];
        for (int k = 1; k < count; k++)
            sum += L[k * height + i] * y[k];
        x[i] -= sum;
    }
}

VECTORISED void panel_forward(const panel *p, lanes *x) {
    int j = 0;
    for (; j + TOGETHER <= p->columns; j += TOGETHER)
        forward(p, j, TOGETHER, x);
    for (; j + 2 <= p->columns; j += 2)
        forward(p, j, 2, x);
    if (j < p->columns) forward(p, j, 1, x);
}

static UNROLLED void backward(const panel *p, int first, int count, lanes *x) {
    const double *L = p->values + (int64_t)first * p->height;
    int64_t height = p->height;
    lanes y[TOGETHER];
    for (int k = 0; k < count; k++)
        y[k] = x[first + k];
    for (int i = p->height - 1; i >= first + count; i--)
        for (int k = 0; k < count; k++)
            y[k] -= L[k * height + i] * x[i];
    for (int k = count - 1; k >= 0; k--) {
        for (int j = k + 1; j < count; j++)
            y[k] -= L[k * height + first + j] * y[j];
        y[k] *= 1 / L[k * height + first + k];
        x[first + k] = y[k];
    }
}

VECTORISED void panel_backward(const panel *p, lanes *x) {
    int j = p->columns;
    for (; j % 2; j--)
        backward(p, j - 1, 1, x);
    for (; j % TOGETHER; j -= 2)
        backward(p, j - 2, 2, x);
    for (; j > 0; j -= TOGETHER)
        backward(p, j - TOGETHER, TOGETHER, x);
}
