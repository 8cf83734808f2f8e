/* Rigid-body freedom, found from geometry, since round-off can hide it in a factorisation. */
#ifndef SOLVER_SYSTEM_RIGID_H
#define SOLVER_SYSTEM_RIGID_H

#include "solver/system/constraints.h"

/* Counts the independent motions that strain nothing, mechanisms of hinged parts included.
   If motions is NULL, any such motion is an error that names the part and how it moves. */
bool rigid_check(const model *model, const constraints *constraints, int *motions, report *report);

#endif
