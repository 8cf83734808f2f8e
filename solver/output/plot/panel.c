#include "solver/output/plot/panel.h"

#include "mesh/util/text.h"

#include <string.h>

/* The largest of 1, 2 and 5 times a power of ten that is not above a value. */
static double round_figure(double value) {
    double power = pow(10, floor(log10(value))), digit = value / power;
    return power * (digit >= 5 ? 5 : digit >= 2 ? 2 : 1);
}

/* Of a safety factor the least matters, and what is over five times that is all one colour. */
static int show_least(view *view, int count) {
    int least = 0;
    view->high = lesser(view->high, 5 * view->low);
    for (int i = 0; i < count; i++) {
        view->values[i] = lesser(view->values[i], view->high);
        if (view->values[i] < view->values[least]) least = i;
    }
    return least;
}

/* Returns the point or cell with the value largest in size. */
static int gather_values(view *view, const quantity *plotted) {
    int count = plotted->of_cell ? view->model->mesh->element_count : view->solution->layout->count;
    int peak = 0;
    if (!NEW(view->arena, view->values, count)) return NONE;
    const solution *s = view->solution;
    bool noise = (s->unstressed || (!s->loading && s->frequency == 0)) && plotted->kind == STRESS;
    view->on_cells = plotted->of_cell != NULL;
    view->low = INFINITY;
    view->high = -INFINITY;
    for (int i = 0; i < count; i++) {
        double tuple[MAX_COMPONENTS] = {0};
        if (!noise) quantity_get(plotted, view->solution, i, tuple);
        view->values[i] = plotted->components > 1 ? hypot(tuple[0], tuple[1]) : tuple[0];
        view->low = lesser(view->low, view->values[i]);
        view->high = greater(view->high, view->values[i]);
        if (fabs(view->values[i]) > fabs(view->values[peak])) peak = i;
    }
    if (plotted->kind == SAFETY) peak = show_least(view, count);
    double size = fabs(view->values[peak]) > 0 ? fabs(view->values[peak]) : 1;
    if (view->high - view->low < 1e-6 * size) { /* a uniform field must not show its round-off */
        view->low -= 0.1 * size;
        view->high += 0.1 * size;
    }
    return peak;
}

static void fit_body(view *view) {
    const mesh *mesh = view->model->mesh;
    const solution *s = view->solution;
    box bounds = mesh->bounds;
    view->stretch =
        s->max_displacement > 0 ? round_figure(0.06 * box_size(bounds) / s->max_displacement) : 1;
    if (view->model->conducts) view->stretch = 0;
    for (int n = 0; n < mesh->node_count; n++)
        bounds =
            box_with(bounds, vector_step(mesh->position[n], view->stretch, s->displacement[n]));
    for (int b = 0; b < view->model->body_count; b++)
        bounds = box_with(bounds, view_moved_body(view, &view->model->bodies[b]));
    vector room = vector_minus(view->frame.high, view->frame.low),
           extent = vector_minus(bounds.high, bounds.low);
    view->centre = box_centre(bounds);
    view->zoom =
        lesser((room.x - 2 * PANEL_MARGIN) / extent.x, (room.y - 2 * PANEL_MARGIN) / extent.y);
}

static void write_text(cairo_t *cairo, vector at, double size, const char *line) {
    cairo_set_source_rgb(cairo, 0.1, 0.1, 0.1);
    cairo_set_font_size(cairo, size);
    cairo_move_to(cairo, at.x, at.y);
    cairo_show_text(cairo, line ? line : "");
    cairo_new_path(cairo);
}

static void draw_colour_bar(const view *view, const char *label) {
    enum { WIDTH = 18, STOPS = 32 };
    cairo_t *cairo = view->cairo;
    double x = view->frame.high.x + 24, top = view->frame.low.y + 16,
           bottom = view->frame.high.y - 24, range = view->high - view->low;
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, bottom, 0, top);
    for (int i = 0; i <= STOPS; i++) {
        uint32_t colour = view_colour((double)i / STOPS);
        cairo_pattern_add_color_stop_rgb(gradient, (double)i / STOPS, (colour >> 16 & 255) / 255.0,
                                         (colour >> 8 & 255) / 255.0, (colour & 255) / 255.0);
    }
    cairo_set_source(cairo, gradient);
    cairo_rectangle(cairo, x, top, WIDTH, bottom - top);
    cairo_fill(cairo);
    cairo_pattern_destroy(gradient);
    double step = round_figure(range / greater(2, lesser(4, (bottom - top) / 60)));
    for (int i = 0; (ceil(view->low / step) + i) * step <= view->high; i++) {
        double value = (ceil(view->low / step) + i) * step + 0.0,
               y = bottom - (bottom - top) * (value - view->low) / range;
        write_text(cairo, (vector){x + WIDTH + 7, y + 4.5}, 13,
                   text_format(view->arena, "%.7g", value));
        cairo_rectangle(cairo, x + WIDTH, y - 0.5, 4, 1);
        cairo_fill(cairo);
    }
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, label, &extents);
    cairo_save(cairo);
    cairo_translate(cairo, x - 8, (top + bottom + extents.width) / 2);
    cairo_rotate(cairo, -M_PI / 2);
    write_text(cairo, (vector){0, 0}, 13, label);
    cairo_restore(cairo);
}

/* Rings the peak, and returns where it is in the undeformed body. */
static vector mark_peak(const view *view, int peak) {
    const mesh *mesh = view->model->mesh;
    int node =
        view->on_cells ? mesh->elements[peak].node[0] : view->solution->layout->points[peak].node;
    vector at = view->on_cells ? mesh_element_centre(mesh, peak) : mesh->position[node];
    vector pixel =
        view_pixel(view, vector_step(at, view->stretch, view->solution->displacement[node]));
    for (int ring = 0; ring < 2; ring++) {
        cairo_arc(view->cairo, pixel.x, pixel.y, 8, 0, 2 * M_PI);
        cairo_set_source_rgb(view->cairo, ring ? 0.9 : 1, !ring, ring ? 0.6 : 1);
        cairo_set_line_width(view->cairo, ring ? 2 : 4.5);
        cairo_stroke(view->cairo);
    }
    return at;
}

/* Those that have no arrows, each kind once. */
static void add_unseen_loads(const view *view, text *notes) {
    const load_case *loading = view->model->conducts ? NULL : view->solution->loading;
    for (int l = 0; loading && l < view->model->load_count; l++) {
        const load *own = &view->model->loads[l];
        if (own->kind < MEAN_STRAIN || loading->factor[l] == 0) continue;
        const char *name = own->kind == BODY          ? "body force"
                           : own->kind == MEAN_STRAIN ? "mean strain"
                           : own->kind == FORCE_IN_Z  ? "fz"
                                                      : own->x.name;
        if (notes->data && !strstr(notes->data, name)) text_add(notes, "; with %s", name);
    }
}

static void write_caption(const view *view, vector corner, const quantity *plotted, double peak,
                          vector at) {
    const solution *s = view->solution;
    text title = {.arena = view->arena}, notes = {.arena = view->arena};
    if (!s->loading)
        text_add(&title, "%s, frequency %.5g: ", s->name, s->frequency);
    else if (strcmp(s->name, "default") != 0)
        text_add_printable(&title, "%.40s: ", s->name);
    text_add(&title, "peak %.4g at %s", peak, spot(at).text);
    if (s->peaks->singularity && !strcmp(plotted->name, "von_mises"))
        text_add(&title, ", singular");
    text_add(&notes, "%s; ", idealisation_names[view->model->method.idealisation]);
    if (view->model->conducts)
        text_add(&notes, "steady conduction");
    else
        text_add(&notes, "deformation \u00D7 %g; undeformed in grey", view->stretch);
    add_unseen_loads(view, &notes);
    write_text(view->cairo, (vector){corner.x + 18, corner.y + 28}, 16, text_finish(&title));
    write_text(view->cairo, (vector){corner.x + 18, corner.y + 48}, 12, text_finish(&notes));
}

bool panel_draw(arena *arena, cairo_t *cairo, box area, const solution *solution,
                const quantity *plotted) {
    view view = {cairo, arena, solution, solution->layout->model,
                 .frame = {{area.low.x, area.low.y + PANEL_CAPTION},
                           {area.high.x - PANEL_BAR, area.high.y}}};
    int peak = gather_values(&view, plotted);
    if (peak == NONE) return false;
    fit_body(&view);
    if (!view_paint_field(&view)) return false;
    view_draw_edges(&view);
    if (!view.model->conducts &&
        !(view_draw_constraints(&view) && view_draw_supports(&view) && view_draw_loads(&view)))
        return false;
    write_caption(&view, area.low, plotted, view.values[peak], mark_peak(&view, peak));
    draw_colour_bar(&view, plotted->title);
    return report_clean(arena->report);
}
