/* What is known about the stress on the outline: the traction, and the stretch of the edge. */
#ifndef SOLVER_RECOVERY_CONDITIONS_H
#define SOLVER_RECOVERY_CONDITIONS_H

#include "solver/recovery/reading.h"

/* What the stretch says of the stress: row . stress = value. */
typedef struct {
    double row[COMPONENTS], value;
} stretch_condition;

typedef struct {
    vector normal, traction; /* stress normal = traction */
    stretch_condition stretch;
} conditions;

typedef struct {
    bool known;   /* its traction is known, and its material is stiff enough to feel it */
    bool runs_on; /* into the next edge, with no corner and no jump in any load case */
    double length;
    int count;       /* of samples, which is its order */
    double place[2]; /* of each sample, as a length from the start */
    vector normal[2];
    stretch_condition samples[2];
} outer_edge;

typedef struct {
    const model *model;
    const solution *solution;
    outer_edge *edges; /* of the outline */
    map pointed;       /* nodes with a point load in any load case */
} outline_state;

/* The part that all solutions share, so that combinations superpose exactly. */
bool conditions_survey(arena *arena, const model *model, outline_state *outline);

/* Takes the samples of a solution, in place of any others. */
void conditions_sample(outline_state *outline, const solution *solution, report *report);

/* The conditions at the START, END or MIDDLE of an edge. False if they cannot be had there. */
bool conditions_at(const outline_state *outline, int edge, int node, conditions *conditions);

/* The law just inside an element, at a point of its edge. NULL if the modulus all but vanishes
   there, as a soil's may at its surface, since the traction then says nothing of the strain. */
const elasticity *conditions_law(const model *model, int element, vector at, elasticity *room);

/* The eigenstrain there. */
void conditions_eigenstrain(const solution *solution, int element, vector at, double *strain,
                            report *report);

#endif
