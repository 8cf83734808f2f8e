/* The symbols of constraints, supports and loads. */
#include "solver/output/plot/symbols.h"
#include "solver/case/feature.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/output/plot/view.h"

enum { SPACING = 22, LONGEST_ARROW = 36 }; /* pixels */

static void stroke(cairo_t *cairo, double width, double grey, double opacity) {
    cairo_set_source_rgba(cairo, grey, grey, grey, opacity);
    cairo_set_line_width(cairo, width);
    cairo_stroke(cairo);
}

/* A rigid body's point, brought nearer if it is so remote that the body would be a speck. */
static vector body_place(const mesh *mesh, const reference_point *body) {
    vector centre = box_centre(mesh->bounds);
    vector arm = vector_minus(body->at, centre);
    double furthest = 1.5 * box_size(mesh->bounds);
    double length = vector_length(arm);
    return length > furthest ? vector_step(centre, furthest / length, arm) : body->at;
}

vector view_moved_body(const view *view, const reference_point *body) {
    const vector *u = view->solution->displacement;
    vector at = body_place(view->model->mesh, body);
    double rotation = body->reach > 0 ? u[body->turn].x / body->reach : 0;
    /* A small rigid motion: u = slide + rotation x arm. */
    vector arm = vector_minus(at, body->at);
    vector motion = vector_step(u[body->slide], rotation, vector_left(arm));
    return vector_step(at, view->stretch, motion);
}

vector symbols_body_pixel(const view *view, const reference_point *body) {
    return view_pixel(view, view_moved_body(view, body));
}

void symbols_stroke(cairo_t *cairo, double width, double grey, double dash) {
    cairo_set_source_rgb(cairo, 1 - grey, 1 - grey, 1 - grey);
    cairo_set_line_width(cairo, width + 2);
    cairo_stroke_preserve(cairo);
    cairo_set_dash(cairo, &dash, dash > 0, 0);
    stroke(cairo, width, grey, 1);
    cairo_set_dash(cairo, NULL, 0, 0);
}

void symbols_trace(const view *view, const selection *on) {
    const mesh *mesh = view->model->mesh;
    for (int i = 0; i < on->side_count; i++)
        view_trace_side(view, on->sides[i], true);
    ELEMENT_EACH (e, on->covers)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
            int side = SIDES * e + k;
            int twin = mesh->twin[side];
            if (twin == NONE || !element_set_has(on->covers, side_element(twin)))
                view_trace_side(view, side, true);
        }
}

void symbols_dot(cairo_t *cairo, vector at, double radius, double grey) {
    cairo_arc(cairo, at.x, at.y, radius, 0, 2 * M_PI);
    cairo_set_source_rgb(cairo, grey, grey, grey);
    cairo_fill_preserve(cairo);
    stroke(cairo, 1.2, 1 - grey, 1);
}

void symbols_dots(const view *view, const selection *on, double radius, double grey) {
    for (int i = 0; i < on->node_count; i++)
        if (view_shows_node(view, on->nodes[i]))
            symbols_dot(view->cairo, view_node(view, on->nodes[i], true), radius, grey);
}

static bool draw_constraints(const view *view) {
    FEATURE_EACH (f, draw_symbols)
        if (!f->draw_symbols(view)) return false;
    return true;
}

/* Keeps symbols of one kind apart, however fine the mesh. */
typedef struct {
    arena *arena;
    int count;
    vector *drawn;
} spacer;

/* Takes the place, if it is clear. */
static bool take_room(spacer *spacer, vector at) {
    for (int i = spacer->count - 1; i >= 0; i--)
        if (vector_distance(spacer->drawn[i], at) < SPACING) return false;
    return APPEND(spacer->arena, spacer->drawn, spacer->count, at);
}

/* Two strokes across a direction in which the nodes move as one. */
static void trace_uniform(cairo_t *cairo, vector at, vector away) {
    for (int gap = 4; gap <= 7; gap += 3) {
        move_to(cairo, vector_step(vector_step(at, gap, away), 6, vector_left(away)));
        line_to(cairo, vector_step(vector_step(at, gap, away), 6, vector_right(away)));
    }
}

static void trace_zigzag(cairo_t *cairo, vector at, vector away) {
    move_to(cairo, at);
    for (int i = 1; i < 6; i++)
        line_to(cairo,
                vector_step(vector_step(at, 3 * i, away), i % 2 ? 4 : -4, vector_left(away)));
    line_to(cairo, vector_step(at, 18, away));
}

/* Of unit vectors: within about 17 degrees. */
static bool lies_along_edge(vector direction, vector normal) {
    return fabs(vector_dot(direction, normal)) < 0.3;
}

/* A symbol that lies along the edge is set beside it. Both directions are on the screen. */
static vector clear_of_edge(vector at, vector along, vector normal) {
    return lies_along_edge(along, normal) ? vector_step(at, 7, normal) : at;
}

/* Entries share the spacers, so that many small ones do not pile up either. */
typedef struct {
    spacer fixed, held[2], uniform[2], normal, elastic;
} support_spacers;

/* Outside the body: a triangle for a held direction and a solid one for both, a square for a held
   rotation, and a zigzag for a foundation or a spring. */
static void draw_support(const view *view, support_spacers *room, const support *support, vector at,
                         vector outward) {
    cairo_t *cairo = view->cairo;
    const vector away[2] = {{outward.x > 0 ? 1 : -1, 0}, {0, outward.y > 0 ? -1 : 1}};
    const bool held[2] = {field_given(&support->ux), field_given(&support->uy)};
    vector normal = vector_length(outward) > 0 ? on_screen(outward) : away[1];
    double size = support->body ? 1.7 : 1; /* to clear the dot on a rigid body's point */
    if (held[0] && held[1] && take_room(&room->fixed, at)) {
        trace_wedge(cairo, at, normal, 10 * size, 5 * size);
        set_colour(cairo, FAINT_INK, 1);
        cairo_fill_preserve(cairo);
    }
    for (int axis = 0; axis < 2; axis++) {
        if (held[axis] && !held[1 - axis] && take_room(&room->held[axis], at))
            trace_wedge(cairo, clear_of_edge(at, away[axis], normal), away[axis], 10 * size,
                        5 * size);
        if (support->uniform[axis] && take_room(&room->uniform[axis], at))
            trace_uniform(cairo, at, away[axis]);
    }
    if (field_given(&support->rotation)) trace_box(cairo, box_padded((box){at, at}, 7));
    if (field_given(&support->un) && take_room(&room->normal, at))
        trace_wedge(cairo, at, normal, 10, 5);
    if ((support_is_foundation(support) || support_is_spring(support)) &&
        take_room(&room->elastic, at))
        trace_zigzag(cairo, at, normal);
    stroke(cairo, 1.2, 0.15, 1);
}

/* How many symbols a side may have: several if it is long on the screen, and none if unseen. */
static int station_count(const view *view, int side) {
    if (!view_shows_side(view, side)) return 0;
    return 1 + (int)lesser(1000, view->zoom * mesh_side_chord(view->mesh, side) / (2.5 * SPACING));
}

static void draw_supports(const view *view) {
    const mesh *mesh = view->mesh;
    const spacer empty = {.arena = view->arena};
    support_spacers room = {empty, {empty, empty}, {empty, empty}, empty, empty};
    const support *end = view->model->supports + view->model->support_count;
    vector centre = box_centre(mesh->bounds);
    /* Points come first, as one that an edge crowded out would be lost altogether. */
    for (const support *own = view->model->supports; own < end; own++) {
        if (own->body && box_holds(view->clip, symbols_body_pixel(view, own->body)))
            draw_support(view, &room, own, symbols_body_pixel(view, own->body),
                         vector_minus(own->body->at, centre));
        for (int i = 0; i < own->on.node_count; i++) {
            int node = own->on.nodes[i];
            vector outward = vector_minus(mesh->position[node], centre);
            if (view_shows_node(view, node))
                draw_support(view, &room, own, view_node(view, node, true), outward);
        }
    }
    for (const support *own = view->model->supports; own < end; own++)
        for (int i = 0; i < own->on.side_count; i++) {
            int side = own->on.sides[i];
            int stations = station_count(view, side);
            for (int k = 0; k < stations; k++) {
                vector at = view_along_side(view, side, (k + 0.5) / stations);
                if (box_holds(view->clip, at))
                    draw_support(view, &room, own, at, view_side_normal(view, side));
            }
        }
}

/* An arrow that pulls starts at the body; one that pushes ends at it. */
static void draw_arrow(cairo_t *cairo, vector at, vector force, double length, bool pulls) {
    vector along = on_screen(force);
    vector tip = vector_step(at, pulls ? length : 0, along);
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
    vector radial = vector_unit((vector){moment > 0 ? -1 : 1, 1});
    vector onward = {-radial.x, radial.y};
    trace_wedge(cairo, vector_step(vector_step(at, RADIUS, radial), 7, onward),
                vector_times(onward, -1), 8, 3.2);
    cairo_fill(cairo);
}

/* The force at a point of the model, which is drawn at a pixel. */
static void draw_point_force(const view *view, const load *load, double factor, vector at,
                             vector pixel) {
    vector force = vector_times(loads_traction(load, 1, at, at, view->arena->report), factor);
    vector outward = vector_minus(at, box_centre(view->mesh->bounds));
    draw_arrow(view->cairo, pixel, force, 1.3 * LONGEST_ARROW, vector_dot(force, outward) > 0);
}

static void draw_body_load(const view *view, const load *load, double factor) {
    vector pixel = symbols_body_pixel(view, load->body);
    if (!box_holds(view->clip, pixel)) return;
    if (load->kind == MOMENT)
        draw_moment(view->cairo, pixel, factor * load->x.constant);
    else
        draw_point_force(view, load, factor, load->body->at, pixel);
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
    if (load->kind == NODAL) return;
    if (load->body) draw_body_load(view, load, factor);
    for (int i = 0; i < load->on.side_count; i++)
        largest =
            greater(largest, vector_length(traction_on(view, load, factor, load->on.sides[i])));
    for (int i = 0; largest > 0 && i < load->on.side_count; i++) {
        int side = load->on.sides[i];
        int stations = station_count(view, side);
        vector traction = traction_on(view, load, factor, side);
        vector normal = view_side_normal(view, side);
        /* Arrows along an edge are shorter than their spacing, or they would run together. */
        bool shears = lies_along_edge(vector_unit(traction), normal);
        double length = (shears ? SPACING - 5 : LONGEST_ARROW) * vector_length(traction) / largest;
        for (int k = 0; k < stations; k++) {
            vector at = view_along_side(view, side, (k + 0.5) / stations);
            if (box_holds(view->clip, at) && take_room(&spacer, at))
                draw_arrow(view->cairo, clear_of_edge(at, on_screen(traction), on_screen(normal)),
                           traction, length, !shears && vector_dot(traction, normal) > 0);
        }
    }
    for (int i = 0; i < load->on.node_count; i++) {
        int node = load->on.nodes[i];
        if (view_shows_node(view, node))
            draw_point_force(view, load, factor, mesh->position[node], view_node(view, node, true));
    }
}

bool view_draw_symbols(const view *view) {
    const load_case *loading = view->solution->loading;
    view_clip(view, view->clip);
    bool drawn = draw_constraints(view);
    cairo_restore(view->cairo);
    draw_supports(view);
    for (int l = 0; loading && l < view->model->load_count; l++)
        if (loading->factor[l] != 0) draw_load(view, &view->model->loads[l], loading->factor[l]);
    return drawn && report_clean(view->arena->report);
}
