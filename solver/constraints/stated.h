/* Relations that a case states outright: equations, and displacements that are uniform. */
#ifndef CONSTRAINTS_STATED_H
#define CONSTRAINTS_STATED_H

#include "solver/constraints/relations.h"

bool stated_relate(const model *model, relations *rows);

#endif
