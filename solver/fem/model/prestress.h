/* Keeping an initial stress in equilibrium with the loads that it balances. */
#ifndef SOLVER_FEM_MODEL_PRESTRESS_H
#define SOLVER_FEM_MODEL_PRESTRESS_H

#include "solver/fem/element/element.h"
#include "solver/fem/model/model.h"

/* An element's forces for the stress come from its own strain field and its own rule, and those of
   a weight from the shape functions and a finer rule. On a distorted mesh the two would not cancel,
   and ground at rest would move. This adds their difference, which has no resultant. */
bool prestress_add_defect(const model *model, const load *load, double factor, vector *force,
                          report *report);

/* That of one element, on its unknowns, using element as room to work. */
bool prestress_defect(const model *model, const load *load, int index, element *element,
                      double *own, report *report);

#endif
