/* What surrounds the body in a panel and explains it. */
#ifndef SOLVER_OUTPUT_PLOT_KEY_H
#define SOLVER_OUTPUT_PLOT_KEY_H

#include "solver/output/plot/view.h"

enum { BAR_WIDTH = 120, LEGEND_WIDTH = 180 }; /* pixels */

/* A number to so many digits; large and small ones have an exponent that is a multiple of three.
   The text lasts until the end of the statement. */
spot_text key_figure(double value, int digits);

/* Both are made to fit the panel. The notes may break after a semicolon. */
void key_write_caption(const view *view, const char *title, const char *notes);

void key_draw_colour_bar(const view *view, const char *label);

typedef struct {
    const char *label;
    colour paint;
    int dimension; /* it stands for points, lines or areas */
} legend_entry;

void key_draw_legend(const view *view, const legend_entry *entries, int count);

/* A length, and the coordinates of the corners of what is shown. */
void key_draw_length_scale(const view *view);

#endif
