/* The error against a known displacement. */
#ifndef SOLVER_RECOVERY_EXACT_H
#define SOLVER_RECOVERY_EXACT_H

#include "solver/recovery/solution.h"

bool measure_exact_error(solution *solution, report *report);

#endif
