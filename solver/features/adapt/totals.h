/* Error bars on what ties, rigid bodies, cells and the strain in z report. */
#ifndef SOLVER_FEATURES_ADAPT_TOTALS_H
#define SOLVER_FEATURES_ADAPT_TOTALS_H

#include "solver/features/adapt/error_bars.h"

/* Adds them to a load case's errors, and sets the goal's excess. Those of the homogenised values
   come with the last load case. doubt is a relative error to be added. The report is to be checked.
 */
void totals_judge(arena *arena, const mesh_pair *meshes, goal *goal, const site *at, double doubt,
                  tree *errors);

/* A homogenised constant comes from all its load cases, so each takes the excess that it gave the
 * last. */
void totals_share_excess(const model *model, goal *goals, int count);

#endif
