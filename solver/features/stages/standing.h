/* The body as it stands in one stage, and the passage of nodal values from one stage to another. */
#ifndef SOLVER_FEATURES_STAGES_STANDING_H
#define SOLVER_FEATURES_STAGES_STANDING_H

#include "mesh/refine/refine.h"
#include "solver/model/setup.h"

typedef struct {
    const mesh *whole;
    const subset *subset;
    const model *model; /* bound to the subset */
} standing;

/* Values are kept between stages in the whole numbering: the nodes of the whole mesh, and then the
   slide and the turn of each rigid body, as a rotation or a moment. */
typedef enum { MOTIONS, FORCES } nodal_kind;

static inline int standing_whole_count(standing body) {
    return body.whole->node_count + 2 * body.model->point_count;
}

/* Values on the model's nodes, in the whole numbering; NULL on failure. */
vector *standing_keep(arena *arena, standing body, nodal_kind kind, const vector *own);

/* Adds a factor times kept values to those on the model's nodes. */
void standing_add(standing body, nodal_kind kind, double factor, const vector *kept, vector *own);

/* Values on one model's nodes, on another's; NULL on failure. */
vector *standing_pass(arena *arena, standing from, standing to, nodal_kind kind, const vector *own);

#endif
