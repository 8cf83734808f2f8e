/* Where the stress of a solution has no limit, however fine the mesh. */
#ifndef SOLVER_RESULTS_SINGULARITIES_H
#define SOLVER_RESULTS_SINGULARITIES_H

#include "solver/fem/constraints/constraints.h"
#include "solver/recovery/reading.h"
#include "solver/results/corners.h"

#define RIPPLE_ELEMENTS 4 /* how far from a singular point the mesh may put its peak */

/* Remembers what corners are like, which is the same for every solution on a model. Start it as
   {constraints, .index.arena = arena}. */
typedef struct {
    const constraints *constraints;
    bool steps_too; /* count a point where stress is bounded, but has no single limit */
    map index;
    int count;
    corner_law *laws;
} singularities;

/* As corner_singularity, but each node is worked out once. */
bool singularity_of_corner(singularities *known, const model *model, int node, corner_law *law);

/* Sets *cause to what makes stress unbounded at a node, in words, or to NULL. It needs the
   solution's stress, estimate and reactions. */
bool singularity_at(singularities *known, const solution *solution, int node, const char **cause);

/* The same at any node of a node's elements; or a few elements away, if those are tiny. The stress
   at such a node cannot be trusted. */
bool singularity_near(singularities *known, const solution *solution, int node, const char **cause);

/* Sets the singularity, doubt and cause of the peak at a node. One of those singularities counts
   only on evidence that it makes the peak, and is otherwise a doubt. */
bool singularity_of_peak(singularities *known, const solution *solution, peak *peak);

#endif
