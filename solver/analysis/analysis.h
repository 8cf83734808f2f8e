/* The analyses: short drivers over the model, the system and the results. */
#ifndef SOLVER_ANALYSIS_ANALYSIS_H
#define SOLVER_ANALYSIS_ANALYSIS_H

#include "solver/case/expect.h"
#include "solver/constraints/relief.h"
#include "solver/platform/clock.h"
#include "solver/recovery/solution.h"
#include "solver/results/singularities.h"
#include "solver/system/equations.h"

/* A case solved on one mesh. Its members point at each other, so it must stay where it is made. */
typedef struct {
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
} outcome;

/* Binds a case to a mesh and solves it; NULL on failure, or if mesh is NULL. If system is not NULL,
   the equations are kept there; otherwise recovery reuses their memory. */
outcome *analyse(arena *arena, job *job, const mesh *mesh, arena_type *system, stopwatch *watch);

/* Each fills in the displacements of its solutions. */
bool analyse_static(arena *arena, arena_type *system, outcome *outcome, stopwatch *watch);
bool analyse_modes(arena *arena, outcome *outcome, stopwatch *watch);

#endif
