/* Which elements a picture shows. */
#ifndef SOLVER_OUTPUT_PLOT_REGION_H
#define SOLVER_OUTPUT_PLOT_REGION_H

#include "solver/output/plot/view.h"

/* Marks the chosen and the visible elements of each view. A stage may have none; it fails if all
   have none, or if a name is unknown. */
bool region_choose(view *views, int count);

#endif
