/* Lines, dots and text, as a PNG or as an SVG whose text is text. Lengths are in pixels, with y
 * down. */
#ifndef SOLVER_CLI_SKETCH_H
#define SOLVER_CLI_SKETCH_H

#include "mesh/util/text.h"
#include "mesh/util/vector.h"
#include "solver/platform/outputs.h"

#include <cairo.h>

typedef struct {
    cairo_t *cairo; /* NULL for an SVG */
    text svg;
} sketch;

/* Colours are 0xRRGGBB. */
bool sketch_begin(arena *arena, bool svg, vector size, sketch *sketch);
void sketch_line(sketch *sketch, vector from, vector to, unsigned colour, double width);
void sketch_dot(sketch *sketch, vector at, unsigned colour, bool hollow);

/* align is the share of the text that lies left of the point: 0, 1/2 or 1. It may be NULL, after a
 * failure. */
void sketch_text(sketch *sketch, vector at, double align, const char *words);

bool sketch_write(sketch *sketch, outputs *files, const char *path);

#endif
