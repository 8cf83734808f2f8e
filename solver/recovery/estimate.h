/* The estimated error in the energy norm, and its share in each element. */
#ifndef SOLVER_RECOVERY_ESTIMATE_H
#define SOLVER_RECOVERY_ESTIMATE_H

#include "solver/recovery/reading.h"

bool estimate_error(arena *arena, solution *solution);

#endif
