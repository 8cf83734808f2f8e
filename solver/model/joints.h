/* How the edges of ties and periodic pairs lie against each other. */
#ifndef MODEL_JOINTS_H
#define MODEL_JOINTS_H

#include "solver/model/model.h"

/* Finds the motion that relates each pair, and refuses edges that do not correspond. Where a set
   of a tie runs on beyond the other, the rest of it leaves the tie. What is joined then leaves
   the selections by where, as buried.h says. */
bool joints_pair(arena *arena, model *model);

static inline bool joint_is_cyclic(const joint *joint) {
    return joint->across[0].move.angle != 0;
}

/* From the edges of "to" to those of "group". */
static inline vector joint_translation(const joint *joint) {
    return vector_minus(joint->across[0].move.to, joint->across[0].move.from);
}

/* The edges that lie against one set of a joint, given the link of that set. */
static inline const facing *joint_across(const model *model, const support *link) {
    const joint *own = link->joint_link;
    return link == &model->supports[own->support[1]] ? &own->across[1] : &own->across[0];
}

typedef struct {
    int directions; /* in which it repeats by translation: 0, 1 or 2 */
    vector period;  /* one of those translations */
    double volume;  /* with its holes */
} periodic_cell;

periodic_cell joints_cell(const model *model);

#endif
