/* The largest displacement and stress. */
#ifndef SOLVER_RESULTS_PEAKS_H
#define SOLVER_RESULTS_PEAKS_H

#include "solver/constraints/constraints.h"
#include "solver/recovery/solution.h"

void find_peaks(const constraints *constraints, solution *solution);

#endif
