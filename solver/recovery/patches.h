/* Stress at the nodes, from patches of elements. */
#ifndef SOLVER_RECOVERY_PATCHES_H
#define SOLVER_RECOVERY_PATCHES_H

#include "solver/recovery/solution.h"

bool recover_stress(arena *arena, solution *solution);

#endif
