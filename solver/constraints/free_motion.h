/* Rigid-body freedom, found from geometry, since round-off can hide it in a factorisation. */
#ifndef SOLVER_CONSTRAINTS_FREE_MOTION_H
#define SOLVER_CONSTRAINTS_FREE_MOTION_H

#include "solver/constraints/constraints.h"

/* Counts the independent motions that strain nothing, mechanisms of hinged parts included.
   If motions is NULL, any such motion is an error that names the part and how it moves. */
bool free_motion_check(const model *model, const constraints *constraints, int *motions,
                       report *report);

#endif
