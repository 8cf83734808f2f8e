#include "solver/constraints/constraints.h"
#include "mesh/util/text.h"

#include "mesh/outline.h"
#include "solver/model/evaluate.h"

#include <inttypes.h>

/* Normals estimated from the two sides of a smooth curve differ by less than this. */
#define PARALLEL (1 * DEGREE)

/* direction . displacement = value */
typedef struct {
    int node, support;
    vector direction;
    double value;
    bool normal; /* from un */
} condition;

typedef struct {
    arena *arena;
    const model *model;
    int count;
    condition *conditions;
} collector;

static bool add(collector *c, int support, const field *field, int node, vector direction) {
    if (!field_given(field)) return true;
    condition condition = {node, support, direction,
                           field_at(field, c->model->mesh->position[node], c->arena->report),
                           support != NONE && field == &c->model->supports[support].un};
    return APPEND(c->arena, c->conditions, c->count, condition);
}

static bool add_node(collector *c, int s, int node) {
    const support *support = &c->model->supports[s];
    return add(c, s, &support->ux, node, (vector){1, 0}) &&
           add(c, s, &support->uy, node, (vector){0, 1});
}

static bool add_cell(collector *c, int s, const cell *cell) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        if (!add_node(c, s, cell->node[i])) return false;
    return true;
}

/* Each edge gives its own normal; at a corner these differ, and both hold. */
static bool add_normals(collector *c, int s) {
    const mesh *mesh = c->model->mesh;
    const support *support = &c->model->supports[s];
    bool *member;
    if (!NEW(c->arena, member, mesh->outline_count)) return false;
    for (int i = 0; i < support->on.side_count; i++)
        member[outline_find(mesh, support->on.sides[i])] = true;
    for (int edge = 0; edge < mesh->outline_count; edge++) {
        cell line = mesh_side(mesh, mesh->outline[edge].side);
        for (int i = 0; member[edge] && i < cell_types[line.kind].nodes; i++)
            if (!add(c, s, &support->un, line.node[i], outline_normal(mesh, edge, i, member)))
                return false;
    }
    return true;
}

static bool collect(collector *c) {
    const mesh *mesh = c->model->mesh;
    for (int s = 0; s < c->model->support_count; s++) {
        const selection *on = &c->model->supports[s].on;
        for (int i = 0; i < on->node_count; i++)
            if (!add_node(c, s, on->nodes[i])) return false;
        for (int i = 0; i < on->side_count; i++) {
            cell line = mesh_side(mesh, on->sides[i]);
            if (!add_cell(c, s, &line)) return false;
        }
        for (int e = 0; on->covers && e < mesh->element_count; e++)
            if (on->covers[e] && !add_cell(c, s, &mesh->elements[e])) return false;
        if (field_given(&c->model->supports[s].un) && !add_normals(c, s)) return false;
    }
    const field zero = {.name = "ux"};
    for (int n = 0; n < mesh->node_count; n++)
        if (model_is_on_axis(c->model, n) && !add(c, NONE, &zero, n, (vector){1, 0})) return false;
    return report_clean(c->arena->report);
}

static bool refuse_conflict(const model *model, const hold *hold, const condition *late,
                            report *report) {
    bool second = hold->count == 2 && fabs(vector_dot(hold->direction[1], late->direction)) >
                                          fabs(vector_dot(hold->direction[0], late->direction));
    const selection *early = &model->supports[hold->support[second]].on;
    vector at = model->mesh->position[hold->node];
    uint64_t tag = model->mesh->node_tag[hold->node];
    double other = vector_dot(hold->displacement, late->direction);
    if (late->support == NONE)
        return FAIL_AT(report, early->place,
                       "support \"%s\" moves node %" PRIu64
                       " at %s off the axis by %g; ux must be 0 there",
                       early->label, tag, spot(at).text, other);
    const selection *on = &model->supports[late->support].on;
    return FAIL_AT(report, on->place,
                   "supports \"%s\" (%s) and \"%s\" prescribe different values of %s, %g and %g, "
                   "to node %" PRIu64 " at %s; make them agree there, or end one short of it",
                   early->label, early->place, on->label,
                   late->direction.x == 1   ? "ux"
                   : late->direction.y == 1 ? "uy"
                                            : "un",
                   other, late->value, tag, spot(at).text);
}

/* Adds a condition to a node's hold; false if it contradicts the hold. */
static bool impose(hold *hold, const condition *condition, double tolerance) {
    double miss = condition->value - vector_dot(hold->displacement, condition->direction);
    double sine = hold->count ? vector_cross(hold->direction[0], condition->direction) : 1;
    if (hold->count == 2 || fabs(sine) < PARALLEL) {
        double slant = fabs(sine) < PARALLEL
                           ? fabs(sine)
                           : fabs(vector_cross(hold->direction[1], condition->direction));
        return fabs(miss) <=
               tolerance + (slant < PARALLEL ? slant * vector_length(hold->displacement) : 0);
    }
    vector free = hold->count ? vector_left(hold->direction[0]) : condition->direction;
    hold->displacement = vector_step(hold->displacement, miss / sine, free);
    hold->direction[hold->count] = condition->direction;
    hold->support[hold->count++] = condition->support;
    return true;
}

/* A roller must pass no material: its normal at a node is the integral of N n over its edges. With
   the normal of the true curve, a nearly incompressible body would leak between the nodes. */
static bool seal_rollers(const collector *c, constraints *out) {
    const model *model = c->model;
    vector *flux;
    bool *counted;
    if (!NEW(c->arena, flux, out->count) || !NEW(c->arena, counted, model->mesh->outline_count))
        return false;
    for (int s = 0; s < model->support_count; s++)
        for (int i = 0; field_given(&model->supports[s].un) && i < model->supports[s].on.side_count;
             i++) {
            int side = model->supports[s].on.sides[i], outer = outline_find(model->mesh, side);
            edge edge;
            cell line = model_edge(model, side, FOR_MASS, &edge);
            for (int k = 0; !counted[outer] && k < edge.nodes; k++)
                for (int q = 0; q < edge.count; q++) {
                    vector *sum = &flux[out->hold_of[line.node[k]]];
                    *sum = vector_step(*sum, edge.points[q].area * edge.points[q].value[k],
                                       vector_right(edge.points[q].tangent));
                }
            counted[outer] = true;
        }
    for (int i = 0; i < c->count; i++) /* ux and uy keep their own direction */
        if (!c->conditions[i].normal) flux[out->hold_of[c->conditions[i].node]] = (vector){0, 0};
    for (int h = 0; h < out->count; h++) {
        hold *hold = &out->holds[h];
        vector sealed = vector_unit(flux[h]);
        hold->ideal = hold->direction[0];
        if (hold->count == 2 || vector_dot(sealed, hold->ideal) < 0.8) continue;
        hold->displacement = vector_times(sealed, vector_dot(hold->displacement, hold->ideal));
        hold->direction[0] = sealed;
    }
    return true;
}

bool constraints_build(arena *arena, const model *model, constraints *out) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    collector c = {.arena = &scratch, .model = model};
    *out = (constraints){0};
    if (!collect(&c) || !NEW(arena, out->hold_of, mesh->node_count) ||
        !NEW(arena, out->held, mesh->node_count))
        return false;
    for (int n = 0; n < mesh->node_count; n++)
        out->hold_of[n] = NONE;
    double tolerance = 1e-15 * box_size(mesh->bounds);
    for (int i = 0; i < c.count; i++)
        tolerance = greater(tolerance, 1e-7 * fabs(c.conditions[i].value));
    for (int i = 0; i < c.count; i++) {
        int node = c.conditions[i].node;
        if (!out->held[node]) {
            out->held[node] = true;
            out->hold_of[node] = out->count;
            if (!APPEND(arena, out->holds, out->count, (hold){.node = node})) return false;
        }
        hold *hold = &out->holds[out->hold_of[node]];
        if (!impose(hold, &c.conditions[i], tolerance))
            return refuse_conflict(model, hold, &c.conditions[i], arena->report);
    }
    return seal_rollers(&c, out);
}
