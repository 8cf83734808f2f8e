/* What fixes the temperature of a model that conducts. */
#ifndef SOLVER_FEATURES_HEAT_TEMPERATURES_H
#define SOLVER_FEATURES_HEAT_TEMPERATURES_H

#include "solver/fem/constraints/dirichlet.h"
#include "solver/fem/constraints/multipoint.h"

/* As dirichlet_find. Where two edges of different temperatures meet, the node takes their mean, and
 * has the second as its support[1]. */
bool temperatures_hold(arena *arena, const model *model, dirichlet_conditions *holds);

/* Fails, naming the part, if one has neither a temperature nor a film, nor is joined to one that
 * has. */
bool temperatures_check_fixed(const model *model, const relations *rows, report *report);

#endif
