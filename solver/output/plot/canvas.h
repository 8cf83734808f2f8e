/* A sheet of pixels to draw on, as PNG or SVG, and its text. y points down. */
#ifndef SOLVER_OUTPUT_PLOT_CANVAS_H
#define SOLVER_OUTPUT_PLOT_CANVAS_H

#include "mesh/util/encoding.h"
#include "mesh/util/text.h"

#include <cairo.h>

typedef uint32_t colour; /* 0xRRGGBB */

enum { INK = 0x1A1A1A, FAINT_INK = 0x555555, BAR_INK = 0xFF8C1A, PAPER = 0xFFFFFF };

typedef struct {
    arena *arena;
    cairo_t *cairo;
    bool svg;
    text content; /* of the file */
    text words;   /* SVG's text elements, which cairo would turn into outlines */
} canvas;

/* A white canvas, which the arena owns; or NULL. */
canvas *canvas_open(arena *arena, vector size, bool svg);

/* The file's content, in another arena. */
bool canvas_finish(canvas *canvas, arena *arena, bytes *image);

void move_to(cairo_t *cairo, vector at);
void line_to(cairo_t *cairo, vector at);
void curve_to(cairo_t *cairo, vector first, vector second, vector end);
void trace_box(cairo_t *cairo, box area);

/* A triangle with its tip at a point, and its base in a direction from there. */
void trace_wedge(cairo_t *cairo, vector tip, vector away, double length, double half_width);

void set_colour(cairo_t *cairo, colour paint, double opacity);
void stroke_in(cairo_t *cairo, double width, colour paint, double opacity);

typedef struct {
    double size;
    colour ink;
    double anchor; /* the share of the text that comes before its place: 0, 0.5 or 1 */
    bool upright;  /* it reads from the bottom up */
} lettering;

/* In all of these, a NULL line stands for a failure already reported. */
double canvas_text_width(const canvas *canvas, double size, const char *line);

/* Writes a line with its baseline at a place. */
void canvas_write(canvas *canvas, vector at, lettering style, const char *line);

/* A printable copy of a line, cut short with an ellipsis if it is wider than the room. */
const char *canvas_shorten(const canvas *canvas, double size, double room, const char *line);

#endif
