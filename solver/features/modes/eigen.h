/* The lowest eigenpairs of K x = lambda M x. */
#ifndef SOLVER_FEATURES_MODES_EIGEN_H
#define SOLVER_FEATURES_MODES_EIGEN_H

#include "solver/fem/system/equations.h"
#include "solver/linalg/pencil.h"

/* Finds at least count pairs, of which the first rigid strain nothing; count is at most the
   unknowns. Warns or fails if round-off spoils them. */
bool eigen_lowest(arena *arena, const equations *equations, int count, int rigid,
                  eigenpairs *pairs);

#endif
