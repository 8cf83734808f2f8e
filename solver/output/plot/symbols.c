/* The line work of a picture: edges, constraints, supports and loads. */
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

/* A rigid body's point, brought nearer if it is so remote that the body would be a speck. */
static vector body_place(const mesh *mesh, const rigid_body *body) {
    vector centre = box_centre(mesh->bounds), arm = vector_minus(body->at, centre);
    double furthest = 1.5 * box_size(mesh->bounds), length = vector_length(arm);
    return length > furthest ? vector_step(centre, furthest / length, arm) : body->at;
}

box view_bounds(const model *model) {
    box bounds = model->mesh->bounds;
    for (int b = 0; b < model->body_count; b++)
        bounds = box_with(bounds, body_place(model->mesh, &model->bodies[b]));
    return bounds;
}

vector view_moved_body(const view *view, const rigid_body *body) {
    const vector *u = view->solution->displacement;
    vector at = body_place(view->model->mesh, body);
    double rotation = body->reach > 0 ? u[body->turn].x / body->reach : 0;
    return vector_step(
        at, view->stretch,
        vector_step(u[body->slide], rotation, vector_left(vector_minus(at, body->at))));
}

static vector body_pixel(const view *view, const rigid_body *body) {
    return view_pixel(view, view_moved_body(view, body));
}

/* Black on white, or the reverse, so that a line shows on any colour of the field. */
static void stroke_cased(cairo_t *cairo, double width, double grey, double dash) {
    cairo_set_source_rgb(cairo, 1 - grey, 1 - grey, 1 - grey);
    cairo_set_line_width(cairo, width + 2);
    cairo_stroke_preserve(cairo);
    cairo_set_dash(cairo, &dash, dash > 0, 0);
    stroke(cairo, width, grey, 1);
    cairo_set_dash(cairo, NULL, 0, 0);
}

static void trace_selection(const view *view, const selection *on) {
    const mesh *mesh = view->model->mesh;
    for (int i = 0; i < on->side_count; i++)
        trace_side(view, on->sides[i], true);
    ELEMENT_EACH (e, on->covers)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
            int side = SIDES * e + k, twin = mesh->twin[side];
            if (twin == NONE || !element_set_has(on->covers, side_element(twin)))
                trace_side(view, side, true);
        }
}

static void draw_dot(cairo_t *cairo, vector at, double radius, double grey) {
    cairo_arc(cairo, at.x, at.y, radius, 0, 2 * M_PI);
    cairo_set_source_rgb(cairo, grey, grey, grey);
    cairo_fill_preserve(cairo);
    stroke(cairo, 1.2, 1 - grey, 1);
}

static void draw_dots(const view *view, const selection *on, double radius, double grey) {
    for (int i = 0; i < on->node_count; i++)
        draw_dot(view->cairo, view_node(view, on->nodes[i], true), radius, grey);
}

/* Of a tie, only a set that lies wholly against the other: the rest of a longer one is free. */
static void draw_joint(const view *view, const joint *joint) {
    for (int k = 0; k < 2; k++)
        if (joint->periodic || joint->covered[k])
            trace_selection(view, &view->model->supports[joint->support[k]].on);
    if (!joint->periodic) {
        stroke_cased(view->cairo, 2, 1, 0);
        return;
    }
    cairo_set_source_rgb(view->cairo, 0.2, 0.65, 1);
    cairo_set_line_width(view->cairo, 3);
    cairo_stroke(view->cairo);
}

static vector furthest_node(const view *view, const int *nodes, int count, vector from) {
    vector best = from;
    for (int i = 0; i < count; i++) {
        vector at = view_node(view, nodes[i], true);
        if (vector_distance(at, from) > vector_distance(best, from)) best = at;
    }
    return best;
}

/* A heavy line, and dashes from its two ends to its point. */
static bool draw_body(const view *view, const rigid_body *body) {
    const selection *on = &view->model->supports[body->support].on;
    int *nodes, count;
    if (!selection_nodes(view->arena, view->model->mesh, on, &nodes, &count)) return false;
    vector point = body_pixel(view, body), end = furthest_node(view, nodes, count, point);
    move_to(view->cairo, end);
    line_to(view->cairo, point);
    line_to(view->cairo, furthest_node(view, nodes, count, end));
    stroke_cased(view->cairo, 1, 0, 4);
    trace_selection(view, on);
    stroke_cased(view->cairo, 4, 0, 0);
    draw_dots(view, on, 3, 0);
    draw_dot(view->cairo, point, 4, 1);
    return true;
}

bool view_draw_constraints(const view *view) {
    const model *model = view->model;
    for (int j = 0; j < model->joint_count; j++)
        draw_joint(view, &model->joints[j]);
    for (int b = 0; b < model->body_count; b++)
        if (!draw_body(view, &model->bodies[b])) return false;
    for (int m = 0; m < model->mass_count; m++)
        draw_dots(view, &model->masses[m].on, 6, 0);
    for (int e = 0; e < model->equation_count; e++)
        draw_dots(view, &model->supports[model->equations[e].support].on, 3, 1);
    return true;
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

/* Two strokes across a direction in which the nodes move as one. */
static void trace_uniform(cairo_t *cairo, vector at, vector away) {
    for (int gap = 4; gap <= 7; gap += 3) {
        move_to(cairo, vector_step(vector_step(at, gap, away), 6, vector_left(away)));
        line_to(cairo, vector_step(vector_step(at, gap, away), 6, vector_right(away)));
    }
}

/* A triangle for each held direction, a square for a held rotation, and a zigzag for a bed or a
   spring, outside the body. */
static void trace_support(const view *view, const support *support, vector at, vector outward) {
    const vector away[2] = {{outward.x > 0 ? 1 : -1, 0}, {0, outward.y > 0 ? -1 : 1}};
    double size = support->body ? 1.7 : 1; /* to clear the dot on a rigid body's point */
    if (field_given(&support->ux)) trace_wedge(view->cairo, at, away[0], 10 * size, 5 * size);
    if (field_given(&support->uy)) trace_wedge(view->cairo, at, away[1], 10 * size, 5 * size);
    if (field_given(&support->rotation)) cairo_rectangle(view->cairo, at.x - 7, at.y - 7, 14, 14);
    for (int axis = 0; axis < 2; axis++)
        if (support->uniform[axis]) trace_uniform(view->cairo, at, away[axis]);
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
        if (support->body)
            trace_support(view, support, body_pixel(view, support->body),
                          vector_minus(support->body->at, box_centre(mesh->bounds)));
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

/* Three quarters of a circle. On the screen y points down, so anticlockwise angles fall. */
static void draw_moment(cairo_t *cairo, vector at, double moment) {
    enum { RADIUS = 22 };
    if (moment == 0) return;
    cairo_set_source_rgb(cairo, 0.84, 0.15, 0.16);
    cairo_set_line_width(cairo, 1.5);
    cairo_arc(cairo, at.x, at.y, RADIUS, 0.75 * M_PI, 2.25 * M_PI);
    cairo_stroke(cairo);
    vector radial = vector_unit((vector){moment > 0 ? -1 : 1, 1}), onward = {-radial.x, radial.y};
    trace_wedge(cairo, vector_step(vector_step(at, RADIUS, radial), 7, onward),
                vector_times(onward, -1), 8, 3.2);
    cairo_fill(cairo);
}

static void draw_body_load(const view *view, const load *load, double factor) {
    vector at = load->body->at, pixel = body_pixel(view, load->body);
    if (load->kind == MOMENT) {
        draw_moment(view->cairo, pixel, factor * load->x.constant);
        return;
    }
    vector force = vector_times(loads_traction(load, 1, at, at, view->arena->report), factor);
    draw_arrow(view->cairo, pixel, force, 1.3 * LONGEST_ARROW,
               vector_dot(force, vector_minus(at, box_centre(view->model->mesh->bounds))) > 0);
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
    if (load->kind == WITHHELD) return;
    if (load->body) draw_body_load(view, load, factor);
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
