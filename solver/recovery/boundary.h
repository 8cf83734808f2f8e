/* Stress on the outline, from the tractions there. */
#ifndef SOLVER_RECOVERY_BOUNDARY_H
#define SOLVER_RECOVERY_BOUNDARY_H

#include "solver/constraints/constraints.h"
#include "solver/recovery/solution.h"

bool recover_boundary(const constraints *constraints, solution *solution, report *report);

#endif
