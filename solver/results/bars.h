/* The axial force in the bars. */
#ifndef SOLVER_RESULTS_BARS_H
#define SOLVER_RESULTS_BARS_H

#include "solver/recovery/solution.h"

/* Also adds the bars' energy to the solution's. */
bool find_bar_forces(arena *arena, solution *solution);

#endif
