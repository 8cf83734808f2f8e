/* Numbers held as the sum of two doubles, for the few sums whose terms cancel almost wholly. */
#ifndef SOLVER_BASE_TWOFOLD_H
#define SOLVER_BASE_TWOFOLD_H

#include <math.h>

typedef struct {
    double high, low;
} twofold;

/* a + b exactly: the rounded sum, and what the rounding lost (Knuth). */
static inline twofold twofold_sum(double a, double b) {
    double sum = a + b;
    double from_b = sum - a;
    double from_a = sum - from_b;
    return (twofold){sum, (a - from_a) + (b - from_b)};
}

static inline twofold twofold_add(twofold a, double b) {
    twofold sum = twofold_sum(a.high, b);
    sum.low += a.low;
    return sum;
}

/* a + factor b */
static inline twofold twofold_step(twofold a, double factor, twofold b) {
    double product = factor * b.high;
    twofold sum = twofold_add(a, product);
    sum.low += fma(factor, b.high, -product) + factor * b.low;
    return sum;
}

static inline double twofold_value(twofold a) {
    return a.high + a.low;
}

#endif
