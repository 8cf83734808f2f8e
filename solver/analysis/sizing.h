/* Element sizes that should bring the error down to a target with the fewest elements. */
#ifndef SOLVER_ANALYSIS_SIZING_H
#define SOLVER_ANALYSIS_SIZING_H

#include "solver/recovery/solution.h"

/* Gives a size for each node that serves all the solutions, and the elements that this predicts. */
double *sizes_for_accuracy(arena *arena, const solution *solutions, int count, double accuracy,
                           double *elements);

#endif
