/* The panel of a mesh: its groups in colours, and the numbers that Gmsh gave its curves and
 * surfaces. */
#ifndef SOLVER_OUTPUT_PLOT_GROUPS_H
#define SOLVER_OUTPUT_PLOT_GROUPS_H

#include "solver/output/plot/view.h"

bool groups_draw(view *view);

#endif
