/* Telling a step in what a case's expressions give from a smooth change. */
#ifndef SOLVER_FEM_MODEL_STEP_H
#define SOLVER_FEM_MODEL_STEP_H

#include "solver/fem/element/elasticity.h"

typedef struct {
    double values[COMPONENTS * COMPONENTS];
} path_state;

/* The state at a place on a path, from -1 to 1. */
typedef path_state path_function(const void *path, double place);

/* The largest change of any value at a step on the path, or 0 if none is found. */
double step_size(path_function *state_at, const void *path);

#endif
