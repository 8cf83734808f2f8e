/* The mean stress of a periodic cell, and its homogenised stiffness. */
#ifndef SOLVER_FEATURES_PERIODIC_HOMOGENISED_H
#define SOLVER_FEATURES_PERIODIC_HOMOGENISED_H

#include "solver/analysis/analysis.h"

/* The feature's hooks. */
void mean_stress_record(arena *arena, const outcome *outcome, const solution *solution, tree *out);
void homogenised_record(arena *arena, const outcome *outcome, tree *root);
void homogenised_error_bars(struct halving *halving);

#endif
