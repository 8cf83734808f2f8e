/* A panel for each column of a sweep, against its first axis, with a curve for each combination of
 * the others. */
#include "solver/cli/sweep.h"
#include "solver/output/plot/canvas.h"

enum {
    WIDTH = 640,
    PANEL_HEIGHT = 300,
    LEFT = 90,
    TOP = 36,
    BOTTOM = 50,
    LEGEND_WIDTH = 230,
    FONT_SIZE = 13,
    DOT_RADIUS = 3,
    MAX_PANELS = 8,
    MAX_LABELS = 12
};
enum { GRID = 0xe0e0e0 };

/* Okabe and Ito's, which the colour-blind can tell apart. */
static const colour colours[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                 0xe69f00, 0x56b4e9, 0x000000};

typedef struct {
    const sweep *sweep;
    canvas *sheet;
    const char *path;
    box range, frame;
} chart;

static void draw_line(canvas *sheet, vector from, vector to, colour paint, double width) {
    move_to(sheet->cairo, from);
    line_to(sheet->cairo, to);
    stroke_in(sheet->cairo, width, paint, 1);
}

static void draw_dot(canvas *sheet, vector at, colour paint, bool hollow) {
    cairo_arc(sheet->cairo, at.x, at.y, DOT_RADIUS, 0, 2 * M_PI);
    set_colour(sheet->cairo, hollow ? PAPER : paint, 1);
    cairo_fill_preserve(sheet->cairo);
    stroke_in(sheet->cairo, 1, paint, 1);
}

static void draw_text(canvas *sheet, vector at, double anchor, const char *line) {
    canvas_write(sheet, at, (lettering){FONT_SIZE, INK, .anchor = anchor}, line);
}

static vector pixel(const chart *c, double x, double y) {
    vector span = vector_minus(c->range.high, c->range.low);
    vector size = vector_minus(c->frame.high, c->frame.low);
    return (vector){c->frame.low.x + size.x * (x - c->range.low.x) / span.x,
                    c->frame.high.y - size.y * (y - c->range.low.y) / span.y};
}

/* A constant gets room round it, so that its round-off does not show. */
static void pad(double *low, double *high) {
    double size = greater(fabs(*low), fabs(*high));
    double margin = 0.06 * (*high - *low);
    bool varies = *high - *low > 1e-7 * size;
    if (!varies) margin = size > 0 ? 0.1 * size : 1;
    *low -= margin;
    *high += margin;
}

static bool measure(chart *c) {
    const sweep *s = c->sweep;
    c->range = EMPTY_BOX;
    for (int run = 0; run < s->run_count; run++) {
        const airy_value *own = sweep_value(&s->runs[run], c->path, 0);
        if (!own || !isfinite(sweep_shown(own))) continue;
        double x = sweep_parameter(s->axes, run);
        double bar = isfinite(own->error) ? own->error : 0;
        c->range = box_with(c->range, (vector){x, sweep_shown(own) - bar});
        c->range = box_with(c->range, (vector){x, sweep_shown(own) + bar});
    }
    if (c->range.low.x > c->range.high.x) return false;
    pad(&c->range.low.x, &c->range.high.x);
    pad(&c->range.low.y, &c->range.high.y);
    return true;
}

/* 1, 2 or 5 times a power of ten, for three to eight ticks. */
static double tick_step(double span) {
    double power = pow(10, floor(log10(span / 3)));
    double digit = span / 3 / power;
    if (digit >= 5) return 5 * power;
    return digit >= 2 ? 2 * power : power;
}

static void draw_grid(const chart *c, arena *arena) {
    vector low = c->range.low;
    vector high = c->range.high;
    vector step = {tick_step(high.x - low.x), tick_step(high.y - low.y)};
    for (int i = 0; (ceil(low.x / step.x) + i) * step.x <= high.x; i++) {
        double x = (ceil(low.x / step.x) + i) * step.x + 0.0;
        draw_line(c->sheet, pixel(c, x, low.y), pixel(c, x, high.y), GRID, 1);
        draw_text(c->sheet, vector_step(pixel(c, x, low.y), 17, (vector){0, 1}), 0.5,
                  text_format(arena, "%.6g", x));
    }
    for (int i = 0; (ceil(low.y / step.y) + i) * step.y <= high.y; i++) {
        double y = (ceil(low.y / step.y) + i) * step.y + 0.0;
        draw_line(c->sheet, pixel(c, low.x, y), pixel(c, high.x, y), GRID, 1);
        draw_text(c->sheet, vector_step(pixel(c, low.x, y), 1, (vector){-6, 4}), 1,
                  text_format(arena, "%.6g", y));
    }
    draw_text(c->sheet, (vector){box_centre(c->frame).x, c->frame.high.y + 38}, 0.5,
              c->sweep->axes->name);
}

/* A run that failed leaves a gap, and a value that has no limit is hollow. Says whether there is
 * one. */
static bool draw_curve(const chart *c, int curve) {
    const sweep *s = c->sweep;
    colour paint = colours[curve % COUNT_OF(colours)];
    bool unbounded = false;
    vector last = {NAN, NAN};
    for (int run = curve; run < s->run_count; run += s->axes->stride) {
        const airy_value *own = sweep_value(&s->runs[run], c->path, 0);
        double x = sweep_parameter(s->axes, run);
        vector at = own ? pixel(c, x, sweep_shown(own)) : (vector){NAN, NAN};
        if (isfinite(last.y + at.y)) draw_line(c->sheet, last, at, paint, 1.6);
        last = at;
        if (!own || !isfinite(at.y)) continue;
        if (isfinite(own->error))
            draw_line(c->sheet, pixel(c, x, sweep_shown(own) - own->error),
                      pixel(c, x, sweep_shown(own) + own->error), paint, 1.2);
        draw_dot(c->sheet, at, paint, isinf(own->error));
        unbounded |= isinf(own->error) != 0;
    }
    return unbounded;
}

static void draw_legend(const sweep *s, canvas *sheet, arena *arena) {
    int curves = s->axes->stride;
    for (int curve = 0; curve < curves && curve <= MAX_LABELS; curve++) {
        vector at = {WIDTH + 20, TOP + 10 + 19.0 * curve};
        if (curve < MAX_LABELS)
            draw_line(sheet, at, (vector){at.x + 22, at.y}, colours[curve % COUNT_OF(colours)],
                      2.5);
        draw_text(sheet, (vector){at.x + 28, at.y + 4}, 0,
                  curve < MAX_LABELS ? sweep_label(arena, s, curve, 1)
                                     : text_format(arena, "and %d more", curves - curve));
    }
}

bool sweep_draw(const sweep *s, outputs *files, const char *path) {
    arena *arena = files->arena;
    int panels = (int)greater(1, lesser(s->column_count, MAX_PANELS));
    vector size = {WIDTH + (s->axis_count > 1 ? LEGEND_WIDTH : 20), (double)PANEL_HEIGHT * panels};
    canvas *sheet = canvas_open(arena, size, text_ends_with(path, ".svg"));
    if (!sheet) return false;
    for (int k = 0; k < panels && k < s->column_count; k++) {
        double top = (double)PANEL_HEIGHT * k;
        chart c = {s, sheet, s->columns[k],
                   .frame = {{LEFT, top + TOP}, {WIDTH, top + PANEL_HEIGHT - BOTTOM}}};
        bool has_values = measure(&c);
        bool unbounded = false;
        if (has_values) draw_grid(&c, arena);
        for (int curve = 0; has_values && curve < s->axes->stride; curve++)
            unbounded |= draw_curve(&c, curve);
        text title = {.arena = arena};
        text_add_printable(&title, "%s", c.path);
        if (!has_values) text_add(&title, ": no run has it");
        if (unbounded) text_add(&title, " (hollow: no limit)");
        draw_text(sheet, (vector){LEFT, top + TOP - 12}, 0, text_finish(&title));
    }
    if (s->axis_count > 1) draw_legend(s, sheet, arena);
    bytes image;
    return canvas_finish(sheet, arena, &image) && outputs_add(files, path, image);
}
