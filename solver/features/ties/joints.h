/* How the edges of ties and periodic pairs lie against each other. */
#ifndef SOLVER_FEATURES_TIES_JOINTS_H
#define SOLVER_FEATURES_TIES_JOINTS_H

#include "mesh/curves/facing.h"
#include "solver/case/feature.h"

/* Two sets of outer edges that move together: a tie, or a periodic pair. */
typedef struct {
    bool periodic, slides;
    field overlap;
    int support[2];   /* the links that have its edges: those of "group", and of "to" */
    facing across[2]; /* the other set, as each set sees it */
    bool covered[2];  /* the set lies wholly against the other; in a lap, but for its last edges */
    bool laps;        /* each set runs on beyond the other */
} joint;

/* Where the pressure across a tie is known: it is the sum of factor times the multiplier of each
   row. With no rows, only the recovered stress can give it. */
typedef struct {
    const joint *joint;
    int side, node;
    double xi;            /* of the node, on that side */
    const facing *across; /* the other face */
    vector normal;
    bool at_end;  /* of a smooth stretch */
    int opposite; /* at an end, the side that lies against it; else NONE */
    int count, rows[2];
    double factors[2];
} pressure_point;

typedef struct {
    int count;
    pressure_point *items;
} pressure_points;

typedef struct {
    int count;
    joint *items;                    /* the ties, and then the periodic pairs */
    pressure_points pressure_points; /* of the ties, once the model has its constraints */
} joint_list;

static inline joint_list joints_of(const model *model) {
    const joint_list *kept = feature_kept(model, "ties");
    return kept ? *kept : (joint_list){0};
}

// NOLINTBEGIN(bugprone-macro-parentheses): j is the name being declared
#define JOINT_EACH(j, model)                                                                       \
    for (joint *j = joints_of(model).items, *j##_end = j + joints_of(model).count; j < j##_end; j++)
// NOLINTEND(bugprone-macro-parentheses)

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

#endif
