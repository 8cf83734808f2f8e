/* Rigid bodies, and the supports on their points. */
#ifndef CONSTRAINTS_RIGID_H
#define CONSTRAINTS_RIGID_H

#include "solver/constraints/relations.h"

bool rigid_relate(const model *model, relations *rows);

#endif
