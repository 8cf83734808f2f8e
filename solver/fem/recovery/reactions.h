/* The forces in supports. */
#ifndef SOLVER_FEM_RECOVERY_REACTIONS_H
#define SOLVER_FEM_RECOVERY_REACTIONS_H

#include "solver/fem/constraints/constraints.h"
#include "solver/fem/recovery/solution.h"

/* Notes the external forces of a load case, of which only a few are needed later. */
bool reactions_keep_loads(arena *arena, const constraints *constraints, const vector *force,
                          solution *solution);

bool find_reactions(arena *arena, const constraints *constraints, solution *solution);

#endif
