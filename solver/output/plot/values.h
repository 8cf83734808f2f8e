/* The values that a picture shows, and the range of its colours. */
#ifndef SOLVER_OUTPUT_PLOT_VALUES_H
#define SOLVER_OUTPUT_PLOT_VALUES_H

#include "solver/output/plot/view.h"

/* Sets each view's values and scale. Load cases and stages share a scale; a mode has its own. */
bool values_choose(view *views, int count);

#endif
