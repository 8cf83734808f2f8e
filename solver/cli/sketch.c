#include "solver/cli/sketch.h"

enum { FONT_SIZE = 13, DOT_RADIUS = 3, INK = 0x1a1a1a };

static void release(void *cairo) {
    cairo_destroy(cairo);
}

static void set_colour(cairo_t *cairo, unsigned colour) {
    cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                         (colour & 255) / 255.0);
}

bool sketch_begin(arena *arena, bool svg, vector size, sketch *s) {
    *s = (sketch){.svg.arena = arena};
    if (svg) {
        text_add(&s->svg,
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                 "font-family=\"sans-serif\" font-size=\"%d\">\n<rect width=\"100%%\" "
                 "height=\"100%%\" fill=\"white\"/>\n",
                 size.x, size.y, FONT_SIZE);
        return true;
    }
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)size.x, (int)size.y);
    s->cairo = cairo_create(surface); /* any failure shows in its status, at the end */
    cairo_surface_destroy(surface);
    set_colour(s->cairo, 0xffffff);
    cairo_paint(s->cairo);
    cairo_select_font_face(s->cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(s->cairo, FONT_SIZE);
    return arena_adopt(arena, s->cairo, release);
}

void sketch_line(sketch *s, vector from, vector to, unsigned colour, double width) {
    if (!s->cairo) {
        text_add(&s->svg,
                 "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#%06x\" stroke-width=\"%g\"/>\n",
                 from.x, from.y, to.x, to.y, colour, width);
        return;
    }
    set_colour(s->cairo, colour);
    cairo_set_line_width(s->cairo, width);
    cairo_move_to(s->cairo, from.x, from.y);
    cairo_line_to(s->cairo, to.x, to.y);
    cairo_stroke(s->cairo);
}

void sketch_dot(sketch *s, vector at, unsigned colour, bool hollow) {
    unsigned fill = hollow ? 0xffffff : colour;
    if (!s->cairo) {
        text_add(&s->svg,
                 "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" stroke=\"#%06x\" fill=\"#%06x\"/>\n",
                 at.x, at.y, DOT_RADIUS, colour, fill);
        return;
    }
    cairo_arc(s->cairo, at.x, at.y, DOT_RADIUS, 0, 2 * M_PI);
    set_colour(s->cairo, fill);
    cairo_fill_preserve(s->cairo);
    set_colour(s->cairo, colour);
    cairo_set_line_width(s->cairo, 1);
    cairo_stroke(s->cairo);
}

static const char *svg_anchor(double align) {
    if (align == 0) return "start";
    return align == 1 ? "end" : "middle";
}

void sketch_text(sketch *s, vector at, double align, const char *words) {
    if (!words) return;
    if (!s->cairo) {
        text_add(&s->svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", at.x, at.y,
                 svg_anchor(align));
        text_add_xml(&s->svg, words);
        text_add(&s->svg, "</text>\n");
        return;
    }
    cairo_text_extents_t extents;
    cairo_text_extents(s->cairo, words, &extents);
    set_colour(s->cairo, INK);
    cairo_move_to(s->cairo, at.x - align * extents.x_advance, at.y);
    cairo_show_text(s->cairo, words);
    cairo_new_path(s->cairo);
}

static cairo_status_t emit(void *file, const unsigned char *data, unsigned size) {
    return output_write(file, data, size) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

bool sketch_write(sketch *s, outputs *files, const char *path) {
    if (!report_clean(files->arena->report)) return false;
    if (!s->cairo) {
        text_add(&s->svg, "</svg>\n");
        return outputs_add_text(files, path, text_finish(&s->svg));
    }
    output *file = outputs_open(files, path);
    if (!file) return false;
    cairo_status_t status = cairo_status(s->cairo);
    if (!status) status = cairo_surface_write_to_png_stream(cairo_get_target(s->cairo), emit, file);
    return status ? FAIL(files->arena->report, NO_RESOURCES, "cannot draw %s: %s", path,
                         cairo_status_to_string(status))
                  : output_close(file);
}
