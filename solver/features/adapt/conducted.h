/* Error bars on the heat through each entry, and on the range of the temperature. */
#ifndef SOLVER_FEATURES_ADAPT_CONDUCTED_H
#define SOLVER_FEATURES_ADAPT_CONDUCTED_H

#include "solver/features/adapt/error_bars.h"

/* Adds them to the top of the fine record. doubt is a further relative error. */
void conducted_judge(arena *arena, const mesh_pair *meshes, goal *goal, const site *at,
                     double doubt);

#endif
