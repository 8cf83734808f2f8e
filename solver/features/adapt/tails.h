/* The error that lingers at singular corners and in flat triangles, and reaches every value in the
 * body. */
#ifndef SOLVER_FEATURES_ADAPT_TAILS_H
#define SOLVER_FEATURES_ADAPT_TAILS_H

#include "solver/analysis/analysis.h"

/* For each element, the error that is left once it is halved, for each unit of its share of a
   bound. It is 0 except at a singular corner, or in a flat triangle. */
const double *tails_find(arena *arena, outcome *outcome);

/* An element's tail for the displacement of a singular point itself, whose error falls only as r^e.
   At a step in a load, which has no other tail, e is 1. */
double tails_at_singularity(double tail);

#endif
