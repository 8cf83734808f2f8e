/* One solution in its part of a picture: the body, a caption and a colour bar. */
#ifndef SOLVER_OUTPUT_PLOT_PANEL_H
#define SOLVER_OUTPUT_PLOT_PANEL_H

#include "solver/output/plot/view.h"

/* Pixels of a panel that are not the body's: the symbols round it, the caption and the bar. */
enum { PANEL_MARGIN = 52, PANEL_CAPTION = 58, PANEL_BAR = 120 };

bool panel_draw(arena *arena, cairo_t *cairo, box area, const solution *solution,
                const quantity *plotted);

#endif
