/* The largest displacement, and the local maxima of von Mises stress. */
#ifndef SOLVER_RESULTS_PEAKS_H
#define SOLVER_RESULTS_PEAKS_H

#include "solver/results/singularities.h"

/* A maximum is separate if every way to a higher one first falls by this fraction. */
#define PEAK_VALLEY 0.05

enum { REPORTED_PEAKS = 10 };

/* Lists the separate maxima, highest first, as far as the tenth that is no singularity. */
bool find_peaks(arena *arena, singularities *known, solution *solution);

#endif
