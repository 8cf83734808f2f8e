/* What the symbols of constraints are drawn with. A grey runs from 0 for black to 1 for white. */
#ifndef SOLVER_OUTPUT_PLOT_SYMBOLS_H
#define SOLVER_OUTPUT_PLOT_SYMBOLS_H

#include "solver/output/plot/view.h"

/* Adds the edges of a selection, or the outline of its region, to the path. */
void symbols_trace(const view *view, const selection *on);

/* Black on white, or the reverse, so that a line shows on any colour of the field. */
void symbols_stroke(cairo_t *cairo, double width, double grey, double dash);

/* At a pixel; and at each point of a selection. */
void symbols_dot(cairo_t *cairo, vector at, double radius, double grey);
void symbols_dots(const view *view, const selection *on, double radius, double grey);

vector symbols_body_pixel(const view *view, const reference_point *body);

#endif
