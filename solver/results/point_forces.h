/* Where a force is concentrated at one node. Neither stress nor displacement has a limit there. */
#ifndef SOLVER_RESULTS_POINT_FORCES_H
#define SOLVER_RESULTS_POINT_FORCES_H

#include "solver/fem/constraints/constraints.h"
#include "solver/recovery/reading.h"

/* "a point load", "a point support" or NULL. */
const char *point_force_at(const constraints *constraints, const solution *solution, int node);

/* Whether material meets at a node alone, and passes force through it. */
bool point_force_at_hinge(const solution *solution, int node);

#endif
