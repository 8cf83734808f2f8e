/* What ties report, and what periodic pairs share with them. */
#ifndef SOLVER_FEATURES_TIES_TIES_H
#define SOLVER_FEATURES_TIES_TIES_H

#include "solver/analysis/analysis.h"
#include "solver/case/binder.h"
#include "solver/features/ties/joints.h"

/* Reads each entry of a list as a joint. */
bool ties_bind(binder *binder, const tree *entries, bool periodic);

/* The feature's hooks. */
void ties_record(arena *arena, const outcome *outcome, const solution *solution, tree *out);
void ties_error_bars(struct halving *halving);

#endif
