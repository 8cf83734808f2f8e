#include "solver/output/plot/key.h"

#include <stdio.h>
#include <string.h>

enum { INDENT = 18, SMALL = 12 }; /* pixels */

/* With the exponent that suits a size, so that the ticks of one bar have the same. */
static spot_text figure_like(double value, int digits, double size) {
    spot_text out;
    bool plain = value == 0 || !isfinite(size) || size < 1e-300 || (size >= 1e-2 && size < 1e4);
    int exponent = plain ? 0 : 3 * (int)floor(log10(size) / 3 + 1e-9);
    if (plain)
        (void)snprintf(out.text, sizeof out.text, "%.*g", digits, value + 0.0);
    else if (fabs(value) < 1e-3 * pow(10, exponent))
        (void)snprintf(out.text, sizeof out.text, "%.*g", digits, value);
    else
        (void)snprintf(out.text, sizeof out.text, "%.*ge%d", digits, value / pow(10, exponent),
                       exponent);
    return out;
}

spot_text key_figure(double value, int digits) {
    return figure_like(value, digits, fabs(value));
}

/* The length of the most clauses that fit on a line. */
static int fitting_clauses(const view *view, const char *notes, double room) {
    int fitting = 0;
    for (int end = 1; notes[end - 1]; end++) {
        if (notes[end] && notes[end - 1] != ';') continue;
        const char *line = text_format(view->arena, "%.*s", end, notes);
        if (fitting && canvas_text_width(view->canvas, SMALL, line) > room) break;
        fitting = end;
    }
    return fitting;
}

void key_write_caption(const view *view, const char *title, const char *notes) {
    canvas *sheet = view->canvas;
    double room = view->area.high.x - view->area.low.x - 2 * INDENT;
    vector at = {view->area.low.x + INDENT, view->area.low.y + 26};
    lettering heading = {.size = 16, .ink = INK}, small = {.size = SMALL, .ink = FAINT_INK};
    const char *printable = canvas_shorten(sheet, SMALL, room, title);
    while (heading.size > SMALL && canvas_text_width(sheet, heading.size, printable) > room)
        heading.size--;
    canvas_write(sheet, at, heading, printable);

    notes = canvas_shorten(sheet, SMALL, 2 * room, notes);
    if (!notes) return;
    int first = fitting_clauses(view, notes, room);
    canvas_write(
        sheet, (vector){at.x, at.y + 19}, small,
        canvas_shorten(sheet, SMALL, room, text_format(view->arena, "%.*s", first, notes)));
    if (notes[first])
        canvas_write(sheet, (vector){at.x, at.y + 34}, small,
                     canvas_shorten(sheet, SMALL, room, notes + first + 1));
}

/* A part of the colour bar, with its values at the bottom and at the top. */
static void fill_bar(const view *view, box part, double from, double to) {
    enum { STOPS = 48 };
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, part.high.y, 0, part.low.y);
    for (int i = 0; i <= STOPS; i++) {
        double inside = lesser(1 - 1e-6, greater((double)i / STOPS, 1e-6));
        colour own = colour_of_value(&view->scale, from + inside * (to - from));
        cairo_pattern_add_color_stop_rgb(gradient, (double)i / STOPS, (own >> 16 & 255) / 255.0,
                                         (own >> 8 & 255) / 255.0, (own & 255) / 255.0);
    }
    cairo_set_source(view->cairo, gradient);
    trace_box(view->cairo, part);
    cairo_fill(view->cairo);
    cairo_pattern_destroy(gradient);
}

static void draw_tick(const view *view, vector at, const char *label) {
    move_to(view->cairo, at);
    line_to(view->cairo, (vector){at.x + 4, at.y});
    stroke_in(view->cairo, 1, INK, 1);
    canvas_write(view->canvas, (vector){at.x + 7, at.y + 4}, (lettering){.size = SMALL, .ink = INK},
                 label);
}

/* Round values, and both ends. */
static void draw_ticks(const view *view, box bar) {
    enum { CLEARANCE = 15, MOST_TICKS = 20 };
    double low = view->scale.low;
    double high = view->scale.high;
    double range = high - low;
    double size = greater(fabs(low), fabs(high));
    double height = bar.high.y - bar.low.y;
    double step = round_figure(range / greater(1.5, lesser(4, height / 60)));
    /* Enough to tell the ticks apart where the range is narrow beside the values. */
    int digits = (int)lesser(9, greater(4, 2 + ceil(log10(size / range))));
    draw_tick(view, (vector){bar.high.x, bar.low.y},
              figure_like(fabs(high) < 1e-9 * size ? 0 : high, digits, size).text);
    draw_tick(view, bar.high, figure_like(fabs(low) < 1e-9 * size ? 0 : low, digits, size).text);
    for (int i = 0; i < MOST_TICKS; i++) {
        double value = (ceil(low / step) + i) * step;
        double y = bar.high.y - height * (value - low) / range;
        if (y > bar.low.y + CLEARANCE && y < bar.high.y - CLEARANCE)
            draw_tick(view, (vector){bar.high.x, y}, figure_like(value, digits, size).text);
    }
}

void key_draw_colour_bar(const view *view, const char *label) {
    enum { WIDTH = 16, GAP = 3 };
    const colour_scale *scale = &view->scale;
    box whole = {{view->frame.high.x + 22, view->frame.low.y + 14},
                 {view->frame.high.x + 22 + WIDTH, view->frame.high.y - 4}};
    box bar = whole;
    double tail = greater(22, 0.14 * (whole.high.y - whole.low.y));
    if (scale->most > scale->high) {
        bar.low.y += tail;
        fill_bar(view, (box){whole.low, {bar.high.x, bar.low.y - GAP}}, scale->high, scale->most);
        draw_tick(view, (vector){bar.high.x, whole.low.y}, key_figure(scale->most, 4).text);
    }
    if (scale->least < scale->low) {
        bar.high.y -= tail;
        fill_bar(view, (box){{bar.low.x, bar.high.y + GAP}, whole.high}, scale->least, scale->low);
        draw_tick(view, whole.high, key_figure(scale->least, 4).text);
    }
    fill_bar(view, bar, scale->low, scale->high);
    draw_ticks(view, bar);
    canvas_write(view->canvas, (vector){whole.low.x - 7, box_centre(whole).y},
                 (lettering){13, INK, 0.5, true}, label);
}

static void draw_swatch(cairo_t *cairo, vector at, const legend_entry *entry) {
    double half_height = entry->dimension == 2 ? 6 : 1.5;
    if (entry->dimension == 0)
        cairo_arc(cairo, at.x, at.y, 4, 0, 2 * M_PI);
    else
        trace_box(cairo, (box){{at.x - 8, at.y - half_height}, {at.x + 8, at.y + half_height}});
    set_colour(cairo, entry->paint, 1);
    cairo_fill_preserve(cairo);
    stroke_in(cairo, 0.5, entry->dimension == 2 ? INK : entry->paint, 1);
}

void key_draw_legend(const view *view, const legend_entry *entries, int count) {
    enum { ROW = 19 };
    const lettering style = {.size = SMALL, .ink = INK};
    int rows = (int)((view->area.high.y - view->frame.low.y) / ROW) - 1;
    for (int i = 0; i < count && i < rows; i++) {
        vector at = {view->frame.high.x + 14, view->frame.low.y + ROW * (i + 1)};
        const char *label = entries[i].label;
        if (i == rows - 1 && count > rows)
            label = text_format(view->arena, "and %d more", count - i);
        else
            draw_swatch(view->cairo, at, &entries[i]);
        canvas_write(view->canvas, (vector){at.x + 15, at.y + 4}, style,
                     canvas_shorten(view->canvas, SMALL, LEGEND_WIDTH - 36, label));
    }
}

/* Round-off in a coordinate is shown as 0. */
static spot_text corner_text(const view *view, vector at) {
    double noise = 1e-9 * box_size(view->bounds);
    return spot((vector){fabs(at.x) < noise ? 0 : at.x, fabs(at.y) < noise ? 0 : at.y});
}

void key_draw_length_scale(const view *view) {
    enum { LONGEST = 120 };
    const lettering style = {.size = 11, .ink = FAINT_INK};
    double length = round_figure(LONGEST / view->zoom);
    vector start = {view->area.low.x + INDENT, view->area.high.y - 12};
    vector end = {start.x + length * view->zoom, start.y};
    move_to(view->cairo, (vector){start.x, start.y - 5});
    line_to(view->cairo, start);
    line_to(view->cairo, end);
    line_to(view->cairo, (vector){end.x, end.y - 5});
    stroke_in(view->cairo, 1, INK, 1);
    spot_text figure = key_figure(length, 4);
    canvas_write(view->canvas, (vector){end.x + 6, end.y + 1},
                 (lettering){.size = SMALL, .ink = INK}, figure.text);

    double x = end.x + 28 + canvas_text_width(view->canvas, SMALL, figure.text);
    const char *corners =
        text_format(view->arena, "%s to %s", corner_text(view, view->bounds.low).text,
                    corner_text(view, view->bounds.high).text);
    canvas_write(view->canvas, (vector){x, end.y + 1}, style,
                 canvas_shorten(view->canvas, style.size, view->area.high.x - x - INDENT, corners));
}
