/* The edges across which stress may jump, and so must not be smoothed. */
#ifndef SOLVER_MODEL_JUMPS_H
#define SOLVER_MODEL_JUMPS_H

#include "solver/model/model.h"

/* They follow from what the model is, and not from how its entries divide it: a change in
   stiffness, thickness or stress-free state, and a load, support or bar inside the body. */
bool jumps_find(arena *arena, model *model);

/* Whether an expression for stiffness or the stress-free state steps inside an element, which then
   cannot follow the jump in stress. */
bool jumps_within(const model *model, const load_case *loading, int element);

/* The share of the mesh's area in such elements. They are marked in cut, unless that is NULL. */
double jumps_share_cut(const model *model, const load_case *loading, bool *cut);

/* Which of the node's values of stress an element sees, counting from 0. */
static inline int jumps_fan(const model *model, int element, int node) {
    return model->fan ? model->fan[mesh_place_around(model->mesh, node, element)] : 0;
}

#endif
