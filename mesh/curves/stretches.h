/* Fitting a curve to each smooth stretch of a chain. */
#ifndef MESH_CURVES_STRETCHES_H
#define MESH_CURVES_STRETCHES_H

#include "mesh/curves/chain.h"

/* Sets the curve, parameter and span of every step. The curves belong to the arena. */
bool stretches_fit(arena *arena, chain *chain);

#endif
