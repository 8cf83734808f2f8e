#include "solver/output/plot/canvas.h"

#include "mesh/util/characters.h"

#include <cairo-svg.h>
#include <string.h>

static cairo_status_t emit(void *closure, const unsigned char *data, unsigned size) {
    text *content = closure;
    if (!content->failed) text_add_bytes(content, (const char *)data, size);
    return content->failed ? CAIRO_STATUS_WRITE_ERROR : CAIRO_STATUS_SUCCESS;
}

/* An unfinished SVG writes as it is destroyed, when its content may have been freed. */
static void release(void *object) {
    canvas *sheet = object;
    sheet->content.failed = true;
    cairo_destroy(sheet->cairo);
}

canvas *canvas_open(arena *arena, vector size, bool svg) {
    canvas *made;
    if (!NEW(arena, made, 1)) return NULL;
    *made = (canvas){arena, NULL, svg, {.arena = arena}, {.arena = arena}};
    cairo_surface_t *surface =
        svg ? cairo_svg_surface_create_for_stream(emit, &made->content, size.x, size.y)
            : cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)size.x, (int)size.y);
    made->cairo = cairo_create(surface); /* a failure sticks to the context */
    cairo_surface_destroy(surface);
    if (!arena_adopt(arena, made, release)) return NULL;
    set_colour(made->cairo, PAPER, 1);
    cairo_paint(made->cairo);
    cairo_select_font_face(made->cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
    return made;
}

bool canvas_finish(canvas *canvas, arena *arena, bytes *image) {
    if (!report_clean(arena->report)) return false;
    cairo_surface_t *surface = cairo_get_target(canvas->cairo);
    cairo_status_t outcome = cairo_status(canvas->cairo);
    if (!outcome && !canvas->svg)
        outcome = cairo_surface_write_to_png_stream(surface, emit, &canvas->content);
    cairo_surface_finish(surface);
    if (!outcome) outcome = cairo_surface_status(surface);
    if (outcome)
        return FAIL(arena->report, NO_RESOURCES, "cannot draw the picture: %s",
                    cairo_status_to_string(outcome));
    const char *content = text_finish(&canvas->content);
    const char *words = text_finish(&canvas->words);
    if (!content || !words) return false;

    text file = {.arena = arena};
    const char *end = canvas->svg ? strstr(content, "</svg>") : NULL;
    text_add_bytes(&file, content, end ? (size_t)(end - content) : canvas->content.size);
    if (end)
        text_add(&file, "<g font-family=\"DejaVu Sans, sans-serif\">\n%s</g>\n</svg>\n", words);
    image->data = text_finish(&file);
    image->size = file.size;
    return image->data && report_clean(arena->report);
}

/* Cairo's coordinates wrap round at a few million, which a deep zoom can reach. */
static double tamed(double coordinate) {
    return lesser(1e6, greater(coordinate, -1e6));
}

void move_to(cairo_t *cairo, vector at) {
    cairo_move_to(cairo, tamed(at.x), tamed(at.y));
}

void line_to(cairo_t *cairo, vector at) {
    cairo_line_to(cairo, tamed(at.x), tamed(at.y));
}

void curve_to(cairo_t *cairo, vector first, vector second, vector end) {
    cairo_curve_to(cairo, tamed(first.x), tamed(first.y), tamed(second.x), tamed(second.y),
                   tamed(end.x), tamed(end.y));
}

void trace_box(cairo_t *cairo, box area) {
    cairo_rectangle(cairo, area.low.x, area.low.y, area.high.x - area.low.x,
                    area.high.y - area.low.y);
}

void trace_wedge(cairo_t *cairo, vector tip, vector away, double length, double half_width) {
    vector base = vector_step(tip, length, away);
    move_to(cairo, tip);
    line_to(cairo, vector_step(base, half_width, vector_left(away)));
    line_to(cairo, vector_step(base, half_width, vector_right(away)));
    cairo_close_path(cairo);
}

void set_colour(cairo_t *cairo, colour paint, double opacity) {
    cairo_set_source_rgba(cairo, (paint >> 16 & 255) / 255.0, (paint >> 8 & 255) / 255.0,
                          (paint & 255) / 255.0, opacity);
}

void stroke_in(cairo_t *cairo, double width, colour paint, double opacity) {
    set_colour(cairo, paint, opacity);
    cairo_set_line_width(cairo, width);
    cairo_stroke(cairo);
}

double canvas_text_width(const canvas *canvas, double size, const char *line) {
    cairo_text_extents_t extents;
    cairo_set_font_size(canvas->cairo, size);
    cairo_text_extents(canvas->cairo, line ? line : "", &extents);
    return extents.x_advance;
}

static void write_element(text *words, vector at, lettering style, const char *line) {
    text_add(words, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" fill=\"#%06x\"", at.x, at.y,
             style.size, (unsigned)style.ink);
    if (style.anchor > 0)
        text_add(words, " text-anchor=\"%s\"", style.anchor < 1 ? "middle" : "end");
    if (style.upright) text_add(words, " transform=\"rotate(-90 %.1f %.1f)\"", at.x, at.y);
    text_add(words, ">");
    text_add_xml(words, line);
    text_add(words, "</text>\n");
}

void canvas_write(canvas *canvas, vector at, lettering style, const char *line) {
    cairo_t *cairo = canvas->cairo;
    if (!line) return;
    if (canvas->svg) {
        write_element(&canvas->words, at, style, line);
        return;
    }
    double width = canvas_text_width(canvas, style.size, line);
    cairo_save(cairo);
    cairo_translate(cairo, at.x, at.y);
    if (style.upright) cairo_rotate(cairo, -M_PI / 2);
    set_colour(cairo, style.ink, 1);
    cairo_move_to(cairo, -style.anchor * width, 0);
    cairo_show_text(cairo, line);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}

const char *canvas_shorten(const canvas *canvas, double size, double room, const char *line) {
    static const char ellipsis[] = "\u2026";
    char *copy = line ? text_format(canvas->arena, "%.400s%s", line, ellipsis) : NULL;
    if (!copy) return NULL;
    size_t end = strlen(copy) - strlen(ellipsis);
    copy[end] = '\0';
    characters_make_printable(copy);
    while (end > 0 && canvas_text_width(canvas, size, copy) > room) {
        do
            end--;
        while (end > 0 && !character_size(copy + end));
        memcpy(copy + end, ellipsis, sizeof ellipsis);
    }
    return copy;
}
