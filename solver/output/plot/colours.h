/* From values to colours. */
#ifndef SOLVER_OUTPUT_PLOT_COLOURS_H
#define SOLVER_OUTPUT_PLOT_COLOURS_H

#include "solver/output/plot/canvas.h"

/* The values of CATEGORIES are whole numbers from 0, or NONE. */
typedef enum { SEQUENTIAL, DIVERGING, CATEGORIES } colour_map;

/* The map runs from low to high. Values beyond those, out to least and most, have colours of their
   own, so that a few of them neither flatten the rest nor are lost. */
typedef struct {
    colour_map map;
    double least, low, high, most;
} colour_scale;

colour colour_of_value(const colour_scale *scale, double value);

/* Pale colours for areas, and strong ones for lines over them. They repeat. */
colour colour_of_area(int number);
colour colour_of_line(int number);

#endif
