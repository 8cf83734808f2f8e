/* The direction in which a roller or a foundation pushes on each of its nodes. */
#ifndef SOLVER_MODEL_BEARINGS_H
#define SOLVER_MODEL_BEARINGS_H

#include "mesh/curves/borders.h"
#include "solver/model/setup.h"

bool bearings_find(arena *arena, model *model);

/* At the START, END or MIDDLE of a side that a support lists. */
static inline vector bearing_normal(const model *model, int side, int node) {
    return model->setup->bearing[border_find(model->mesh, side) - model->mesh->borders][node];
}

#endif
