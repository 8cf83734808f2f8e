/* The forces that supports and other constraints keep when material is removed, and none of its
   support is released. Each keeps what it exerted on the edges, regions and points that it still
   has. They decide the reactions, and have no part in the displacement. */
#ifndef SOLVER_FEATURES_STAGES_KEPT_FORCES_H
#define SOLVER_FEATURES_STAGES_KEPT_FORCES_H

#include "solver/features/stages/standing.h"
#include "solver/fem/constraints/constraints.h"

typedef struct {
    standing before, after;
    const constraints *were, *are;
    const double *multipliers; /* of the relations that were */
    /* On each node of after: what an entry's force loses where the entry loses an edge or an
       element, which a shared node's force alone does not show. */
    const vector *lost_share;
} removal;

/* The forces on the nodes of after, which its relations are able to exert; NULL on failure. */
vector *kept_forces(arena *arena, const removal *removal);

#endif
