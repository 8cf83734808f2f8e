/* What acts on each edge, whichever entries of the case put it there. */
#ifndef SOLVER_MODEL_ATTACHMENTS_H
#define SOLVER_MODEL_ATTACHMENTS_H

#include "solver/fem/model/members.h"
#include "solver/model/setup.h"

bool attachments_list(arena *arena, model *model);

typedef struct {
    int count;
    const attachment *items;
} attachments;

/* Those of a side or its twin. */
attachments attachments_of(const model *model, int side);

/* The sum of the loads on a side, as force per area at a point where the outward normal is given.
 */
vector attached_traction(const model *model, const load_case *loading, int side, vector at,
                         vector normal, report *report);

/* Whether an outer side's traction is all in its loads: no support or bar acts on it, and it is not
   the axis. */
bool attached_loads_only(const model *model, int side);

/* The sum of E A over the bars on a side, at a point. */
double attached_rigidity(const model *model, int side, vector at, report *report);

/* Whether a tie or a periodic pair joins the side to others. */
bool attached_tie(const model *model, int side);

/* The sum of the loads on a side: the mean over the elements that share it. For a temperature, only
 * those count that were there when it was imposed. */
vector model_side_load(const model *model, const load_case *loading, load_kind kind, int side,
                       vector at, report *report);

/* The set that a member is an edge of, or NULL if it is no bar. */
static inline const bar_set *member_bar(const member *member) {
    return member->type->is_axial ? member->entry : NULL;
}

static inline bool member_is_point_mass(const member *member) {
    return member->node != NONE && !member->ground;
}

#endif
