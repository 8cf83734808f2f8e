/* Stress on the outline, from the tractions there. */
#ifndef SOLVER_RECOVERY_BOUNDARY_H
#define SOLVER_RECOVERY_BOUNDARY_H

#include "solver/fem/constraints/constraints.h"
#include "solver/recovery/conditions.h"

bool recover_boundary(const constraints *constraints, outline_state *outline, solution *solution,
                      report *report);

#endif
