/* Pollution error: what singular corners and flat triangles spread to every value in the body. */
#ifndef SOLVER_FEATURES_ADAPT_POLLUTION_H
#define SOLVER_FEATURES_ADAPT_POLLUTION_H

#include "solver/analysis/analysis.h"

/* For each element, the error that is left once it is halved, for each unit of its share of a
   bound. It is 0 except at a singular corner, or in a flat triangle. */
const double *pollution_find(arena *arena, outcome *outcome);

/* An element's tail for the displacement of a singular point itself, whose error falls only as r^e.
   At a step in a load, which has no other tail, e is 1. */
double pollution_at_singularity(double tail);

#endif
