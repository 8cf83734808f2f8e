/* The heat through each entry, and the range of the temperature. */
#ifndef SOLVER_FEATURES_HEAT_FLOWS_H
#define SOLVER_FEATURES_HEAT_FLOWS_H

#include "solver/base/tree.h"
#include "solver/fem/constraints/constraints.h"
#include "solver/recovery/reading.h"

/* Adds "heat" and "conduction" to a record. */
bool heat_record(arena *arena, const constraints *constraints, int unknowns,
                 const solution *conduction, tree *root);

#endif
