/* A model's equations, assembled and factored, with a measure of how far the factor can be
   believed. They serve any number of solves while their arena is open. */
#ifndef SOLVER_SYSTEM_EQUATIONS_H
#define SOLVER_SYSTEM_EQUATIONS_H

#include "solver/platform/clock.h"
#include "solver/system/factor.h"

/* Its members point at each other, so it must stay where it is made. */
typedef struct {
    unknowns unknowns;
    matrix A, M; /* A = K + shift M; M is assembled only for modes */
    double shift;
    factor factor;
    double risk; /* the relative error that round-off can leave in a solve with the factor */
} equations;

#define HARMLESS_RISK 1e-7 /* below this, an answer is not refined */
#define TRUSTED_RISK 1e-3  /* below this, the factor is a good inverse for every load */

bool equations_for_statics(arena *arena, const affine *map, stopwatch *watch, equations *equations);

bool equations_for_modes(arena *arena, const affine *map, double shift, stopwatch *watch,
                         equations *equations);

#endif
