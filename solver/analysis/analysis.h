/* The analyses: short drivers over the model, the system and the results. */
#ifndef SOLVER_ANALYSIS_ANALYSIS_H
#define SOLVER_ANALYSIS_ANALYSIS_H

#include "solver/case/expect.h"
#include "solver/case/feature.h"
#include "solver/constraints/relief.h"
#include "solver/platform/clock.h"
#include "solver/recovery/solution.h"
#include "solver/results/singularities.h"
#include "solver/system/equations.h"

/* One of the solves that an outcome is made of. */
typedef struct {
    struct outcome *outcome;
    const int *whole_element; /* of each of its elements; NULL if it has the whole mesh */
} outcome_part;

/* A case solved on one mesh. Its members point at each other, so it must stay where it is made. */
typedef struct outcome {
    model model;
    constraints constraints;
    relief relief; /* of the load cases */
    layout layout;
    singularities singularities;
    expectations expectations;
    int unknowns;
    int solution_count;
    solution *solutions;  /* the load cases, then the modes */
    tree *record;         /* the results as they appear in JSON */
    equations *equations; /* of the load cases, if they were kept */
    bool adapted;         /* Airy refined the mesh to suit the case */

    /* Itself, and then any conduction. With stages it is only their sum, and its model has just the
       mesh and the counts of cases and lines. */
    int part_count;
    outcome_part *parts;
} outcome;

/* Binds a case to a mesh and solves it; NULL on failure, or if mesh is NULL. If system is not NULL,
   the equations are kept there; otherwise recovery reuses their memory. */
outcome *analyse(arena *arena, job *job, const mesh *mesh, arena_type *system, stopwatch *watch);

/* The part that solved one of its load cases. */
static inline outcome *outcome_of_case(const outcome *whole, const char *name) {
    const outcome_part *part = whole->parts;
    while (!tree_get(tree_get(part->outcome->record, "cases"), name))
        part++;
    return part->outcome;
}

/* Brings its record up to date with those of its parts. */
bool outcome_gather(arena *arena, outcome *outcome);

/* The steps of that. Conduction makes T known to expressions, for the elasticity that follows. */
outcome *analyse_conduction(arena *arena, job *job, const mesh *mesh, arena_type *system,
                            stopwatch *watch);
outcome *analyse_stages(arena *arena, job *job, const mesh *whole, arena_type *system,
                        stopwatch *watch);
bool analyse_elasticity(arena *arena, const job *job, outcome *bound, arena_type *system,
                        stopwatch *watch);

/* The constraints of a model, with those of its features. */
bool analyse_constraints(arena *arena, const model *model, constraints *constraints);

/* Each fills in the displacements of its solutions. */
bool analyse_static(arena *arena, arena_type *system, outcome *outcome, stopwatch *watch);
bool analyse_modes(arena *arena, outcome *outcome, stopwatch *watch);

#endif
