/* The nodes of a rigid body follow its point. */
#ifndef SOLVER_FEATURES_RIGID_RIGID_H
#define SOLVER_FEATURES_RIGID_RIGID_H

#include "solver/fem/constraints/constraints.h"

bool rigid_constrain(const model *model, constraints *constraints);

#endif
