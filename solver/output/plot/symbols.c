/* The line work of a picture: edges, supports and loads. */
#include "solver/model/evaluate.h"
#include "solver/model/loads.h"
#include "solver/output/plot/view.h"

enum { SPACING = 22, LONGEST_ARROW = 36, MOST_EDGES = 20000 }; /* pixels, pixels, a count */

static void move_to(cairo_t *cairo, vector at) {
    cairo_move_to(cairo, at.x, at.y);
}
static void line_to(cairo_t *cairo, vector at) {
    cairo_line_to(cairo, at.x, at.y);
}

static void trace_side(const view *view, int side, bool deformed) {
    cell line = mesh_side(view->model->mesh, side);
    vector from = view_node(view, line.node[0], deformed),
           to = view_node(view, line.node[1], deformed);
    move_to(view->cairo, from);
    if (line.kind == LINE2) {
        line_to(view->cairo, to);
        return;
    }
    /* The parabola through three nodes, as a cubic Bezier curve. */
    vector middle = vector_times(view_node(view, line.node[2], deformed), 4.0 / 3);
    vector first = vector_step(middle, -1.0 / 3, to), second = vector_step(middle, -1.0 / 3, from);
    cairo_curve_to(view->cairo, first.x, first.y, second.x, second.y, to.x, to.y);
}

static void stroke(cairo_t *cairo, double width, double grey, double opacity) {
    cairo_set_source_rgba(cairo, grey, grey, grey, opacity);
    cairo_set_line_width(cairo, width);
    cairo_stroke(cairo);
}

void view_draw_edges(const view *view) {
    const model *model = view->model;
    const mesh *mesh = model->mesh;
    bool legible = 2 * mesh->element_count < MOST_EDGES &&
                   view->zoom * sqrt(mesh->area / mesh->element_count) > 6;
    for (int side = 0; legible && side < SIDES * mesh->element_count; side++)
        if (mesh->twin[side] > side) trace_side(view, side, true);
    stroke(view->cairo, 0.5, 0, 0.3);
    for (int i = 0; i < mesh->outline_count; i++)
        trace_side(view, mesh->outline[i].side, false);
    stroke(view->cairo, 1.2, 0.62, 1);
    for (int side = 0; side < SIDES * mesh->element_count; side++) {
        int twin = mesh->twin[side], e = side_element(side);
        if (twin == NONE
                ? side % SIDES < cell_types[mesh->elements[e].kind].corners
                : twin > side && model->material_of[e] != model->material_of[side_element(twin)])
            trace_side(view, side, true);
    }
    stroke(view->cairo, 1, 0.1, 1);
    for (int m = 0; m < model->member_count && model->members[m].bar; m++)
        trace_side(view, model->members[m].side, true);
    cairo_set_source_rgb(view->cairo, 1, 0.55, 0.1);
    cairo_set_line_width(view->cairo, 2.5);
    cairo_stroke(view->cairo);
}

/* Keeps the symbols of one entry apart, however fine the mesh. */
typedef struct {
    arena *arena;
    int count;
    vector *drawn;
} spacer;

static bool has_room(spacer *spacer, vector at) {
    for (int i = spacer->count - 1; i >= 0; i--)
        if (vector_distance(spacer->drawn[i], at) < SPACING) return false;
    return APPEND(spacer->arena, spacer->drawn, spacer->count, at);
}

static vector on_screen(vector direction) {
    return vector_unit((vector){direction.x, -direction.y});
}

static void trace_wedge(cairo_t *cairo, vector tip, vector away, double length, double half_width) {
    vector base = vector_step(tip, length, away);
    move_to(cairo, tip);
    line_to(cairo, vector_step(base, half_width, vector_left(away)));
    line_to(cairo, vector_step(base, half_width, vector_right(away)));
    cairo_close_path(cairo);
}

/* A triangle for each held direction, and a zigzag for a bed or a spring, outside the body. */
static void trace_support(const view *view, const support *support, vector at, vector outward) {
    if (field_given(&support->ux))
        trace_wedge(view->cairo, at, (vector){outward.x > 0 ? 1 : -1, 0}, 10, 5);
    if (field_given(&support->uy))
        trace_wedge(view->cairo, at, (vector){0, outward.y > 0 ? -1 : 1}, 10, 5);
    if (field_given(&support->un)) trace_wedge(view->cairo, at, on_screen(outward), 10, 5);
    if (!support_is_bed(support) && !support_is_spring(support)) return;
    move_to(view->cairo, at);
    for (int i = 1; i <= 6; i++)
        line_to(view->cairo, vector_step(vector_step(at, 3 * i, on_screen(outward)),
                                         i == 6  ? 0
                                         : i % 2 ? 4
                                                 : -4,
                                         vector_left(on_screen(outward))));
}

static vector side_middle(const view *view, const cell *line) {
    if (line->kind == LINE3) return view_node(view, line->node[2], true);
    return vector_times(
        vector_step(view_node(view, line->node[0], true), 1, view_node(view, line->node[1], true)),
        0.5);
}

static vector side_normal(const mesh *mesh, const cell *line) {
    return vector_unit(
        vector_right(vector_minus(mesh->position[line->node[1]], mesh->position[line->node[0]])));
}

bool view_draw_supports(const view *view) {
    const mesh *mesh = view->model->mesh;
    for (int s = 0; s < view->model->support_count; s++) {
        const support *support = &view->model->supports[s];
        spacer spacer = {.arena = view->arena};
        for (int i = 0; i < support->on.node_count; i++)
            trace_support(
                view, support, view_node(view, support->on.nodes[i], true),
                vector_minus(mesh->position[support->on.nodes[i]], box_centre(mesh->bounds)));
        for (int i = 0; i < support->on.side_count; i++) {
            cell line = mesh_side(mesh, support->on.sides[i]);
            if (has_room(&spacer, side_middle(view, &line)))
                trace_support(view, support, side_middle(view, &line), side_normal(mesh, &line));
        }
    }
    stroke(view->cairo, 1.2, 0.15, 1);
    return report_clean(view->arena->report);
}

/* An arrow that pulls starts at the body; one that pushes ends at it. */
static void draw_arrow(cairo_t *cairo, vector at, vector force, double length, bool pulls) {
    vector along = on_screen(force), tip = vector_step(at, pulls ? length : 0, along);
    if (!(length > 3) || vector_length(force) == 0) return;
    cairo_set_source_rgb(cairo, 0.84, 0.15, 0.16);
    cairo_set_line_width(cairo, 1.5);
    move_to(cairo, vector_step(tip, -length, along));
    line_to(cairo, vector_step(tip, -3, along));
    cairo_stroke(cairo);
    trace_wedge(cairo, tip, vector_times(along, -1), lesser(8, length), 3.2);
    cairo_fill(cairo);
}

static vector traction_on(const view *view, const load *load, double factor, int side) {
    edge edge;
    model_edge(view->model, side, FOR_SAMPLES, &edge);
    return vector_times(loads_traction(load, 1, edge.points[0].position,
                                       vector_right(edge.points[0].tangent), view->arena->report),
                        factor);
}

/* Each load is scaled to its own largest value. */
static void draw_load(const view *view, const load *load, double factor) {
    const mesh *mesh = view->model->mesh;
    spacer spacer = {.arena = view->arena};
    double largest = 0;
    for (int i = 0; i < load->on.side_count; i++)
        largest =
            greater(largest, vector_length(traction_on(view, load, factor, load->on.sides[i])));
    for (int i = 0; largest > 0 && i < load->on.side_count; i++) {
        cell line = mesh_side(mesh, load->on.sides[i]);
        vector traction = traction_on(view, load, factor, load->on.sides[i]),
               at = side_middle(view, &line);
        if (has_room(&spacer, at))
            draw_arrow(view->cairo, at, traction, LONGEST_ARROW * vector_length(traction) / largest,
                       vector_dot(traction, side_normal(mesh, &line)) > 0);
    }
    for (int i = 0; i < load->on.node_count; i++) {
        vector at = mesh->position[load->on.nodes[i]],
               force = vector_times(loads_traction(load, 1, at, at, view->arena->report), factor);
        draw_arrow(view->cairo, view_node(view, load->on.nodes[i], true), force,
                   1.3 * LONGEST_ARROW,
                   vector_dot(force, vector_minus(at, box_centre(mesh->bounds))) > 0);
    }
}

bool view_draw_loads(const view *view) {
    const load_case *loading = view->solution->loading;
    for (int l = 0; loading && l < view->model->load_count; l++)
        if (loading->factor[l] != 0) draw_load(view, &view->model->loads[l], loading->factor[l]);
    return report_clean(view->arena->report);
}
