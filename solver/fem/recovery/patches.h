/* Stress at the nodes, from patches of elements. */
#ifndef SOLVER_FEM_RECOVERY_PATCHES_H
#define SOLVER_FEM_RECOVERY_PATCHES_H

#include "solver/fem/recovery/solution.h"

bool recover_stress(arena *arena, solution *solution);

#endif
