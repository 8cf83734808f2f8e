/* Ties and periodic pairs. */
#ifndef SOLVER_FEATURES_TIES_JOINED_H
#define SOLVER_FEATURES_TIES_JOINED_H

#include "solver/features/ties/joints.h"
#include "solver/fem/constraints/constraints.h"

/* These come after all others, since the side that those restrain less is the one to follow. */
bool joined_constrain(const model *model, constraints *constraints);

#endif
