/* How large round-off is in each kind of result. */
#ifndef SOLVER_RESULTS_NOISE_H
#define SOLVER_RESULTS_NOISE_H

#include "solver/recovery/reading.h"

/* Sets the solution's noise, from its stress, estimate, reactions and bar forces. A body whose
   loads go straight into its supports, or its inertia, is found to be unstressed. */
void noise_measure(solution *solution);

#endif
