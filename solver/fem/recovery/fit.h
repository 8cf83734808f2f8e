/* Least-squares polynomials through samples of stress and strain. */
#ifndef SOLVER_FEM_RECOVERY_FIT_H
#define SOLVER_FEM_RECOVERY_FIT_H

#include "solver/base/dense.h"
#include "solver/fem/recovery/solution.h"

typedef struct {
    vector at;
    tensors value;
} sample;

typedef struct {
    int terms;
    vector origin;
    tensors coefficient[DENSE_MAX];
} fit;

/* Fits a complete polynomial of degree 0 to 2 about an origin. False if the samples are too few, or
   lie so that they do not determine it well. */
bool fit_samples(fit *fit, int degree, vector origin, const sample *const *samples, int count);

tensors fit_value(const fit *fit, vector at);

#endif
