/* The edges across which stress may jump, and so must not be smoothed. */
#ifndef SOLVER_FEM_MODEL_JUMPS_H
#define SOLVER_FEM_MODEL_JUMPS_H

#include "solver/fem/model/model.h"

/* They follow from what the model is, and not from how its entries divide it: a change in
   stiffness, thickness or stress-free state, and a load, support or line element inside the body.
 */
bool jumps_find(arena *arena, model *model);

/* From the centre of one element (at -1), through the middle of a side, to the next (at 1). */
typedef struct {
    const model *model;
    const load_case *loading; /* whose eigenstrain is followed; NULL to follow the stiffness */
    int element[2];
    vector centre[2], middle;
    report *ignored; /* a value that is wrong is reported where it matters, at the Gauss points */
} crossing;

/* Whether what it follows has a step. */
bool jumps_along(const crossing *path);

/* Which of the node's values of stress an element sees, counting from 0. */
static inline int jumps_fan(const model *model, int element, int node) {
    return model->fan ? model->fan[mesh_place_around(model->mesh, node, element)] : 0;
}

#endif
