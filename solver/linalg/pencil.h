/* The eigenproblem A x = lambda M x, for symmetric positive definite A and M that are known only by
   what they do to a block of vectors. */
#ifndef SOLVER_LINALG_PENCIL_H
#define SOLVER_LINALG_PENCIL_H

#include "mesh/util/report.h"
#include "solver/linalg/lanes.h"

/* The blocks that so many vectors need, and the lanes that they fill in the first. */
static inline int lanes_blocks(int count) {
    return (count + LANES - 1) / LANES;
}

static inline int lanes_filled(int count) {
    return count < LANES ? count : LANES;
}

typedef struct {
    int size, threads;
    const double *mass_diagonal;
    const void *context; /* given to each function */
    bool (*multiply_A)(const void *context, const lanes *x, lanes *y, report *report);
    bool (*multiply_M)(const void *context, const lanes *x, lanes *y, report *report);
    bool (*solve_A)(const void *context, lanes *x, report *report); /* in place */
} pencil;

/* The values ascend, and the vectors are orthonormal in M. */
typedef struct {
    int count;
    double *values;
    double *vectors; /* one after another */
} eigenpairs;

#endif
