/* The error of each value, from a mesh and the same mesh halved. */
#ifndef SOLVER_FEATURES_ADAPT_ERROR_BARS_H
#define SOLVER_FEATURES_ADAPT_ERROR_BARS_H

#include "solver/analysis/sites.h"

typedef struct {
    outcome *coarse, *fine;
    const int *parent_of; /* each fine element */
    double tolerance;
} mesh_pair;

/* Adds "errors" to the fine outcome's record, in its arena. The goals bring their bounds on the
   coarse mesh, and receive their excess. */
bool error_bars_add(arena *arena, const mesh_pair *meshes, goal *goals, int count);

#endif
