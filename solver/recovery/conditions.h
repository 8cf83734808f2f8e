/* What is known about the stress on the outline: the traction, and the stretch of the edge. */
#ifndef SOLVER_RECOVERY_CONDITIONS_H
#define SOLVER_RECOVERY_CONDITIONS_H

#include "solver/recovery/solution.h"

/* stress normal = traction, and along . strain = stretch */
typedef struct {
    vector normal, traction;
    double along[COMPONENTS], stretch;
} conditions;

typedef struct {
    bool known;         /* no support or bar acts on it */
    uint64_t kinds;     /* a hash of its zone and its loads; conditions may jump where this does */
    vector traction[3]; /* at its nodes, apart from the pressure */
    double pressure[3]; /* NaN where a load has no value */
    double length;
    int count;       /* of samples, which is its order */
    double place[2]; /* of each sample, as a length from the start */
    conditions samples[2];
} outer_edge;

typedef struct {
    const model *model;
    outer_edge *edges; /* of the outline */
    map pointed;       /* nodes with a point load */
} outline_state;

bool conditions_survey(arena *arena, const solution *solution, outline_state *outline);

/* The conditions at node k of an edge, with a unit normal. False if they cannot be had there. */
bool conditions_at(const outline_state *outline, int edge, int k, conditions *conditions);

#endif
