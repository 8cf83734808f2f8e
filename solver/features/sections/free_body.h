/* The forces on a section, from the equilibrium of what is on its left. */
#ifndef SOLVER_FEATURES_SECTIONS_FREE_BODY_H
#define SOLVER_FEATURES_SECTIONS_FREE_BODY_H

#include "solver/features/sections/section.h"
#include "solver/fem/constraints/multipoint.h"
#include "solver/recovery/reading.h"

/* The resultant on the cut face of that part, with its moment about a centre. */
bool free_body_forces(const relations *rows, const solution *solution, const band *band,
                      vector centre, resultant *forces, report *report);

#endif
