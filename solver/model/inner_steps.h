/* Steps in a material or a load that run through elements. */
#ifndef SOLVER_MODEL_INNER_STEPS_H
#define SOLVER_MODEL_INNER_STEPS_H

#include "solver/model/setup.h"

/* Whether an expression for stiffness or the stress-free state steps inside an element, which then
   cannot follow the jump in stress. */
bool jumps_within(const model *model, const load_case *loading, int element);

/* The share of the mesh's area in such elements. They are marked in cut, unless that is NULL. */
double jumps_share_cut(const model *model, const load_case *loading, bool *cut);

#endif
