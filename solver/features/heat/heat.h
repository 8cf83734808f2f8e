/* Steady conduction, as the static analysis of a scalar field. */
#ifndef SOLVER_FEATURES_HEAT_HEAT_H
#define SOLVER_FEATURES_HEAT_HEAT_H

#include "solver/analysis/analysis.h"

/* Binds the conduction of a case to a mesh, and checks the model. */
bool heat_bind(arena *arena, job *job, const mesh *mesh, model *model);

/* Whether the case asks for more than conduction. */
bool heat_has_mechanics(const job *job);

/* Solves it, and makes T known to expressions. The arguments are those of analyse. */
outcome *heat_conduct(arena *arena, job *job, const mesh *mesh, arena_type *system,
                      stopwatch *watch);

void heat_error_bars(struct halving *halving);

#endif
