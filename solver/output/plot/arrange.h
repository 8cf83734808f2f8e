/* Where the panels of a picture go, and where the body goes in each. */
#ifndef SOLVER_OUTPUT_PLOT_ARRANGE_H
#define SOLVER_OUTPUT_PLOT_ARRANGE_H

#include "solver/output/plot/view.h"

/* Opens a canvas and gives each view its part, all at one scale, with so many pixels on the right
   for a colour bar or a legend. NULL after a failure. */
canvas *arrange_panels(view *views, int count, double key_width);

#endif
