/* The analyses: short drivers over the model, the system and the results. */
#ifndef SOLVER_ANALYSIS_ANALYSIS_H
#define SOLVER_ANALYSIS_ANALYSIS_H

#include "solver/analysis/relief.h"
#include "solver/case/expect.h"
#include "solver/case/feature.h"
#include "solver/fem/system/equations.h"
#include "solver/platform/clock.h"
#include "solver/recovery/reading.h"
#include "solver/results/singularities.h"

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

    /* The solves that it is made of: itself alone, unless a feature drove it. If it is none of
       them, its model has just the mesh and the counts of cases and lines. */
    int part_count;
    outcome_part *parts;
    bool (*gather)(arena *arena, struct outcome *whole); /* their records into its own; or NULL */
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
static inline bool outcome_gather(arena *arena, outcome *whole) {
    return !whole->gather || whole->gather(arena, whole);
}

/* Adds a part that has the whole mesh. */
static inline bool outcome_add_part(arena *arena, outcome *whole, outcome *part) {
    return APPEND(arena, whole->parts, whole->part_count, ((outcome_part){part, NULL}));
}

/* The steps of an analysis, for drivers. This reads what is left of a case once it is bound. */
bool analyse_read_expectations(arena *arena, job *job, outcome *outcome);

/* Solves a model that is bound, and derives and records its results. */
bool analyse_elasticity(arena *arena, const job *job, outcome *bound, arena_type *system,
                        stopwatch *watch);

/* The constraints of a model: these Dirichlet conditions, and those of its features. */
bool analyse_constraints(arena *arena, const model *model, const dirichlet_conditions *holds,
                         constraints *constraints);

/* Fills in the displacements of the load cases. */
bool analyse_static(arena *arena, arena_type *system, outcome *outcome, stopwatch *watch);

#endif
