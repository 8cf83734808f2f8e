/* Rigid bodies: points, edges or a region that move with one reference point. */
#include "solver/analysis/halving.h"
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/rigid/rigid.h"
#include "solver/output/plot/symbols.h"
#include "solver/results/descriptors.h"

#include <string.h>

/* Of a body's size. Its turning loses the square of this to round-off, and soon seems free. */
#define LONGEST_REACH 1e5

static bool measure_reach(const model *model, reference_point *body, report *report) {
    SCRATCH(scratch, report);
    const selection *on = &model->supports[body->support].on;
    int count, *nodes;
    box bounds = EMPTY_BOX;
    if (!selection_nodes(&scratch, model->mesh, on, &nodes, &count)) return false;
    for (int i = 0; i < count; i++)
        bounds = box_with(bounds, model->mesh->position[nodes[i]]);
    if (!(box_size(bounds) > model->mesh->tolerance))
        return FAIL_AT(report, on->place,
                       "rigid body \"%s\" has only one point, so nothing resists its turning; "
                       "select an edge, a region or several points",
                       body->name);
    if (isnan(body->at.x)) body->at = box_centre(bounds);
    for (int i = 0; i < count; i++)
        body->reach =
            greater(body->reach, vector_distance(model->mesh->position[nodes[i]], body->at));
    if (body->reach > LONGEST_REACH * box_size(bounds))
        return FAIL_AT(report, on->place,
                       "the point of rigid body \"%s\" is %.3g times its size away from it, so "
                       "round-off would hide its turning; move at nearer, or leave it out",
                       body->name, body->reach / box_size(bounds));
    return true;
}

static bool bind_rigid(binder *b, const tree *entry) {
    reference_point *body = &b->model->points[b->model->point_count++];
    *body = (reference_point){.name = entry->key, .at = {NAN, NAN}};
    support *link = bind_add_support(b, &body->support);
    if (!link) return false;
    link->link = (link_kind){"rigid body", body, .owner = body->support};
    b->model->is_linked = true;
    const tree *at = tree_get(entry, "at");
    if (at && !selector_is_named(entry) && !tree_get(entry, "where"))
        return FAIL_AT(b->report, entry->place,
                       "at is only the point that rigid body \"%s\" moves with; add group or "
                       "where, to say what is rigid",
                       body->name);
    selector_use use = {"a rigid body", ON_POINTS | ON_EDGES | ON_REGION, .owns_at = true};
    if (!bind_selection(b, entry, use, "rigid", b->model->point_count, &link->on)) return false;
    link->on.label = body->name;
    return !at || expression_point(b->scope, at, &body->at, b->report);
}

static bool bind(binder *b) {
    if (b->model->is_scalar) return true; /* they carry no heat */
    TREE_EACH (entry, tree_get(b->root, "rigid"))
        if (!bind_rigid(b, entry)) return false;
    return true;
}

static bool complete(binder *b) {
    for (int i = 0; i < b->model->point_count; i++)
        if (!measure_reach(b->model, &b->model->points[i], b->report)) return false;
    return true;
}

static void add_motions(arena *arena, const outcome *solved, const solution *s, tree *out) {
    const model *model = &solved->model;
    for (const reference_point *body = model->points; body < model->points + model->point_count;
         body++) {
        tree *entry = tree_section(arena, tree_section(arena, out, "rigid"), body->name);
        tree_add_number(arena, entry, "ux", s->displacement[body->slide].x);
        tree_add_number(arena, entry, "uy", s->displacement[body->slide].y);
        tree_add_number(arena, entry, "rotation", s->displacement[body->turn].x / body->reach);
    }
}

static void error_bars(halving *j) {
    const model *model = &j->fine->model;
    for (const reference_point *body = model->points; body < model->points + model->point_count;
         body++) {
        tree *entry =
            tree_section(j->arena, tree_section(j->arena, j->errors, "rigid"), body->name);
        const vector *u = j->solution->displacement;
        double motion =
            greater(vector_length(u[body->slide]) + fabs(u[body->turn].x), halving_least_motion(j));
        TREE_EACH (value, tree_get(tree_get(j->after, "rigid"), body->name)) {
            const tree *old =
                tree_get(tree_get(tree_get(j->before, "rigid"), body->name), value->key);
            double scale = strcmp(value->key, "rotation") != 0 ? motion : motion / body->reach;
            tree_add_number(
                j->arena, entry, value->key,
                halving_judge_integral(j, old, value, scale, "the motion of a rigid body"));
        }
    }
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
static bool draw_body(const view *view, const reference_point *body) {
    const selection *on = &view->model->supports[body->support].on;
    int *nodes, count;
    if (!selection_nodes(view->arena, view->model->mesh, on, &nodes, &count)) return false;
    vector point = symbols_body_pixel(view, body);
    vector end = furthest_node(view, nodes, count, point);
    move_to(view->cairo, end);
    line_to(view->cairo, point);
    line_to(view->cairo, furthest_node(view, nodes, count, end));
    symbols_stroke(view->cairo, 1, 0, 4);
    symbols_trace(view, on);
    symbols_stroke(view->cairo, 4, 0, 0);
    symbols_dots(view, on, 3, 0);
    symbols_dot(view->cairo, point, 4, 1);
    return true;
}

static bool draw_symbols(const view *view) {
    for (int b = 0; b < view->model->point_count; b++)
        if (!draw_body(view, &view->model->points[b])) return false;
    return true;
}

static const result_value values[] = {{"rotation", .dimension = AS_STRAIN},
                                      {.dimension = AS_DISPLACEMENT}};

static const result_group results[] = {
    {"rigid", NAMED_ROWS, "rigid", "Rigid bodies", .values = values},
    {0},
};

extern const feature_keys rigid_keys;

const feature rigid_feature = {
    .keys = &rigid_keys,
    .results = results,
    .bind = bind,
    .complete = complete,
    .constrain = rigid_constrain,
    .record = add_motions,
    .error_bars = error_bars,
    .draw_symbols = draw_symbols,
};
