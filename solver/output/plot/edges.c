/* The body: its field, between the lines that go under it and those that go over it. */
#include "solver/model/attachments.h"
#include "solver/output/plot/view.h"

enum { MOST_EDGES = 20000, SHORTEST_EDGE = 4 }; /* a count, pixels */

void view_clip(const view *view, box inside) {
    cairo_save(view->cairo);
    trace_box(view->cairo, inside);
    cairo_clip(view->cairo);
}

void view_trace_side(const view *view, int side, bool deformed) {
    if (!view_shows_side(view, side)) return;
    cell line = mesh_side(view->mesh, side);
    vector from = view_node(view, line.node[START], deformed);
    vector to = view_node(view, line.node[END], deformed);
    move_to(view->cairo, from);
    if (line.kind == LINE2) {
        line_to(view->cairo, to);
        return;
    }
    /* The parabola through three nodes, as a cubic Bezier curve. */
    vector middle = vector_times(view_node(view, line.node[MIDDLE], deformed), 4.0 / 3);
    curve_to(view->cairo, vector_step(middle, -1.0 / 3, to), vector_step(middle, -1.0 / 3, from),
             to);
}

vector view_along_side(const view *view, int side, double fraction) {
    cell line = mesh_side(view->mesh, side);
    vector from = view_node(view, line.node[START], true);
    vector to = view_node(view, line.node[END], true);
    vector on_chord = vector_between(from, fraction, to);
    if (line.kind == LINE2) return on_chord;
    vector bulge =
        vector_minus(view_node(view, line.node[MIDDLE], true), vector_between(from, 0.5, to));
    return vector_step(on_chord, 4 * fraction * (1 - fraction), bulge);
}

vector view_side_normal(const view *view, int side) {
    cell line = mesh_side(view->mesh, side);
    const vector *at = view->mesh->position;
    return vector_unit(vector_right(vector_minus(at[line.node[END]], at[line.node[START]])));
}

static int corner_count(const view *view, int element) {
    return cell_types[view->mesh->elements[element].kind].corners;
}

/* That of the region, and if asked also the lines between materials. */
static void trace_outline(const view *view, bool deformed, bool interfaces) {
    const int *material_of = interfaces && view->model ? view->model->material_of : NULL;
    for (int e = 0; e < view->mesh->element_count; e++)
        for (int k = 0; view->visible[e] && k < corner_count(view, e); k++) {
            int side = SIDES * e + k;
            int twin = view->mesh->twin[side];
            if (twin == NONE || !view->chosen[side_element(twin)] ||
                (material_of && material_of[e] < material_of[side_element(twin)]))
                view_trace_side(view, side, deformed);
        }
}

static bool is_legible(const view *view, int element) {
    double perimeter = 0;
    for (int k = 0; k < corner_count(view, element); k++)
        perimeter += mesh_side_chord(view->mesh, SIDES * element + k);
    return view->zoom * perimeter > SHORTEST_EDGE * corner_count(view, element);
}

/* Only where they can be told apart, or they would darken the finest parts, which matter most. */
static void trace_element_edges(const view *view) {
    if (2 * (int64_t)view->visible_count > MOST_EDGES) return;
    for (int side = 0; side < SIDES * view->mesh->element_count; side++) {
        int twin = view->mesh->twin[side];
        if (twin > side && view_shows_side(view, side) &&
            (!view->plotted ||
             (is_legible(view, side_element(side)) && is_legible(view, side_element(twin)))))
            view_trace_side(view, side, true);
    }
}

/* The field covers the inner half of the heavy outline, so a thin part keeps all its colour. */
bool view_draw_body(const view *view) {
    cairo_t *cairo = view->cairo;
    const model *model = view->model;
    view_clip(view, view->clip);
    if (view->stretch > 0) trace_outline(view, false, false);
    stroke_in(cairo, 1, 0xA0A0A0, 1);
    trace_outline(view, true, false);
    stroke_in(cairo, 1.6, INK, 1);
    bool painted = view_paint_field(view);
    if (view->stretch > 0) trace_outline(view, false, false);
    stroke_in(cairo, 0.6, 0xA0A0A0, 0.6);
    trace_element_edges(view);
    stroke_in(cairo, 0.5, 0, view->plotted ? 0.25 : 0.35);
    trace_outline(view, true, true);
    stroke_in(cairo, 0.5, INK, 0.7);
    for (int m = 0; model && m < model->member_count && member_bar(&model->members[m]); m++)
        view_trace_side(view, model->members[m].side, true);
    stroke_in(cairo, 2.5, BAR_INK, 1);
    cairo_restore(cairo);
    return painted;
}
