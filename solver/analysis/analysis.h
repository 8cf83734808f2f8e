/* The analyses: short drivers over the model, the system and the results. */
#ifndef SOLVER_ANALYSIS_ANALYSIS_H
#define SOLVER_ANALYSIS_ANALYSIS_H

#include "solver/case/expect.h"
#include "solver/constraints/constraints.h"
#include "solver/meshing/source.h"
#include "solver/platform/clock.h"
#include "solver/recovery/solution.h"
#include "solver/results/singularities.h"

/* A case solved on one mesh. Its members point at each other, so it must stay where it is made. */
typedef struct {
    model model;
    constraints constraints;
    layout layout;
    singularities singularities;
    expectations expectations;
    int unknowns;
    int solution_count;
    solution *solutions; /* the load cases, then the modes */
    tree *record;        /* the results as they appear in JSON */
    bytes msh;           /* the mesh, if adaptation made it */
} outcome;

/* Meshes, binds and solves a case; NULL on failure. */
outcome *analyse(arena *arena, job *job, meshing meshing, stopwatch *watch);

/* Each fills in the displacements of its solutions. */
bool analyse_static(arena *arena, outcome *outcome, stopwatch *watch);
bool analyse_modes(arena *arena, outcome *outcome, stopwatch *watch);

enum { MAX_PASSES = 12, MAX_ADAPTED_UNKNOWNS = 500000 }; /* beyond that Gmsh takes many minutes */

/* Meshes again and again until the estimate meets job->accuracy, and returns the best outcome.
   If that falls short, shortfall (MESSAGE_SIZE bytes) receives the reason. */
outcome *analyse_adaptively(arena *arena, job *job, stopwatch *watch, char *shortfall);

enum { MAX_LEVELS = 12 };

/* Solves on so many meshes, each with half the element size of the last, and returns the finest
   outcome with the study added to its record. */
outcome *analyse_convergence(arena *arena, job *job, int levels, stopwatch *watch);

#endif
