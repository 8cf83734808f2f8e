/* The deformed shapes in a picture. */
#ifndef SOLVER_OUTPUT_PLOT_DEFORMATION_H
#define SOLVER_OUTPUT_PLOT_DEFORMATION_H

#include "solver/output/plot/view.h"

/* Sets each view's motion and stretch. Load cases and stages share a stretch; a mode has its own.
 */
bool deformation_choose(view *views, int count);

#endif
