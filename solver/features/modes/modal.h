/* K x = omega^2 M x: the lowest natural frequencies and their shapes. */
#ifndef SOLVER_FEATURES_MODES_MODAL_H
#define SOLVER_FEATURES_MODES_MODAL_H

#include "solver/analysis/analysis.h"

/* The effective mass of each mode, in x and in y. */
static inline vector *modal_effective_masses(const model *model) {
    return feature_kept(model, "modes");
}

bool modal_solve(arena *arena, outcome *outcome, stopwatch *watch);

#endif
