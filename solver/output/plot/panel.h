/* One solution in its part of a picture: the body, its symbols, a caption and a key. */
#ifndef SOLVER_OUTPUT_PLOT_PANEL_H
#define SOLVER_OUTPUT_PLOT_PANEL_H

#include "solver/output/plot/view.h"

/* Gives the views their materials as values. A material has one colour in every stage. */
bool panel_colour_materials(view *views, int count);

bool panel_draw(view *view);

#endif
