/* The forces in supports. */
#ifndef SOLVER_RESULTS_REACTIONS_H
#define SOLVER_RESULTS_REACTIONS_H

#include "solver/constraints/constraints.h"
#include "solver/recovery/solution.h"

bool find_reactions(arena *arena, const constraints *constraints, solution *solution);

#endif
