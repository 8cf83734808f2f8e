/* What is pointed out on the body: the peak, probes, sections and numbers. Labels keep clear of
   each other, so the first to be drawn have the best places. */
#ifndef SOLVER_OUTPUT_PLOT_MARKS_H
#define SOLVER_OUTPUT_PLOT_MARKS_H

#include "solver/output/plot/view.h"

/* Writes a label beside a pixel, in a direction if there is room there; or for no direction, on it.
   Returns whether it found a place. */
bool marks_label(view *view, vector at, vector direction, colour ink, const char *label);

/* Points at a pixel from a direction, and leaves the pixel itself uncovered. */
void marks_point_at(view *view, vector at, vector from, const char *label);

/* The direction on the screen in which there is least material at a node. */
vector marks_clear_direction(const view *view, int node);

/* Whether a place is in what is drawn. */
bool marks_shows(const view *view, const probe *place);

/* Strokes the path dark on a pale casing, to show on any colour. */
void marks_stroke(cairo_t *cairo);

/* The probes, and whatever the features report on. */
void marks_draw_places(view *view);

/* Those that the options ask for. Returns how many had no room. */
int marks_write_numbers(view *view);

#endif
