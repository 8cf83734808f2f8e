/* All that restrains a model, as relations, and the affine map that satisfies them exactly. */
#ifndef CONSTRAINTS_CONSTRAINTS_H
#define CONSTRAINTS_CONSTRAINTS_H

#include "solver/constraints/affine.h"
#include "solver/constraints/joined.h"

typedef struct constraints {
    holds holds;
    relations relations;
    int hold_rows; /* the first so many relations are those of the holds */
    affine map;
    gauges gauges;
    uint8_t *restraint; /* each node of the mesh: the directions in which it is held, other than by
                           a joint */
} constraints;

bool constraints_build(arena *arena, const model *model, constraints *constraints);

#endif
