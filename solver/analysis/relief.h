/* Inertia relief. With R the free motions, made orthonormal in the mass M, the loads f are balanced
   by the inertia -M R R' f. The body is then pinned, at pins that carry nothing, and at last its
   mean motion R R' M u is taken away. */
#ifndef SOLVER_ANALYSIS_RELIEF_H
#define SOLVER_ANALYSIS_RELIEF_H

#include "solver/fem/constraints/free_motion.h"

typedef struct {
    const model *model;
    free_motions motions; /* R */
    vector **inertias;    /* M R */
    bool unit_density;    /* M is that of a density of 1, since the model has no mass */
    affine map;           /* that of the constraints, with the pins */
} relief;

/* Fails if the model can move and is not meant to. A periodic cell may move as a whole. */
bool relief_prepare(arena *arena, const model *model, const constraints *constraints,
                    relief *relief);

/* Adds R R' f, the acceleration that nodal forces give, to that of each node. */
void relief_accelerate(const relief *relief, const vector *force, vector *acceleration);

/* Adds the inertia to nodal forces, and to inertia too unless that is NULL. Gives its size as a
   part of theirs. */
double relief_balance(const relief *relief, vector *force, vector *inertia);

/* Takes away the mean motion; in a stage, that since it began. */
void relief_centre(const relief *relief, vector *displacement);

/* Warns of a load case that is far from balanced; refuses it if the case does not say "free". */
bool relief_judge(const relief *relief, const load_case *loading, double unbalanced,
                  report *report);

#endif
