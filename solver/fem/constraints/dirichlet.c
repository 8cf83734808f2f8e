#include "solver/fem/constraints/dirichlet.h"

#include "mesh/util/text.h"

#include <inttypes.h>

/* direction . displacement = value */
typedef struct {
    int node, support;
    vector direction;
    double value;
    vector bearing; /* of a roller, the direction that it really acts in; else zero */
} condition;

typedef struct {
    arena *arena;
    const model *model;
    int count;
    condition *conditions;
} collector;

static bool add(collector *c, int support, const field *field, int node, vector direction) {
    if (!field_given(field)) return true;
    double value = model_value_at_node(c->model, field, node, c->arena->report);
    condition condition = {
        .node = node, .support = support, .direction = direction, .value = value};
    return APPEND(c->arena, c->conditions, c->count, condition);
}

static bool add_axes(collector *c, int s) {
    const support *support = &c->model->supports[s];
    int count, *nodes;
    if (!field_given(&support->ux) && !field_given(&support->uy)) return true;
    if (!selection_nodes(c->arena, c->model->mesh, &support->on, &nodes, &count)) return false;
    for (int i = 0; i < count; i++)
        if (!add(c, s, &support->ux, nodes[i], (vector){1, 0}) ||
            !add(c, s, &support->uy, nodes[i], (vector){0, 1}))
            return false;
    return true;
}

/* Each edge gives its own normal; at a corner these differ, and both hold. */
static bool add_normals(collector *c, int s) {
    const mesh *mesh = c->model->mesh;
    const support *support = &c->model->supports[s];
    for (int i = 0; i < support->on.side_count; i++) {
        cell line = mesh_side(mesh, support->on.sides[i]);
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            if (!add(c, s, &support->un, line.node[k], support->normals[i].ideal[k])) return false;
            c->conditions[c->count - 1].bearing = support->normals[i].bearing[k];
        }
    }
    return true;
}

static bool collect(collector *c) {
    const mesh *mesh = c->model->mesh;
    for (int s = 0; s < c->model->support_count; s++) {
        if (!add_axes(c, s)) return false;
        if (field_given(&c->model->supports[s].un) && !add_normals(c, s)) return false;
    }
    const field zero = {.name = "ux"};
    for (int n = 0; n < mesh->node_count; n++)
        if (model_is_on_axis(c->model, n) && !add(c, NONE, &zero, n, (vector){1, 0})) return false;
    return report_clean(c->arena->report);
}

static const char *name_of(vector direction) {
    if (direction.x == 1) return "ux";
    return direction.y == 1 ? "uy" : "un";
}

/* Of two earlier supports, it blames the one whose direction is nearer. */
static bool refuse_conflict(const model *model, const dirichlet_node *hold, const condition *late,
                            report *report) {
    bool second = hold->count == 2 && fabs(vector_dot(hold->direction[1], late->direction)) >
                                          fabs(vector_dot(hold->direction[0], late->direction));
    const selection *early = &model->supports[hold->support[second ? 1 : 0]].on;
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
                   early->label, early->place, on->label, name_of(late->direction), other,
                   late->value, tag, spot(at).text);
}

/* Adds a condition to a node's hold; false if it contradicts the hold. */
static bool impose(dirichlet_node *hold, const condition *condition, double tolerance) {
    double miss = condition->value - vector_dot(hold->displacement, condition->direction);

    /* Along a direction that is held it must be met already, but for what its slant explains. */
    for (int k = 0; k < hold->count; k++) {
        double slant = fabs(vector_cross(hold->direction[k], condition->direction));
        if (slant < PARALLEL)
            return fabs(miss) <= tolerance + slant * vector_length(hold->displacement);
    }
    if (hold->count == 2) return fabs(miss) <= tolerance;

    /* It is met by a move t along a direction that is still free: t free . direction = miss. */
    vector free = condition->direction;
    double move = miss;
    if (hold->count == 1) {
        free = vector_left(hold->direction[0]);
        move = miss / vector_cross(hold->direction[0], condition->direction);
    }
    hold->displacement = vector_step(hold->displacement, move, free);
    hold->direction[hold->count] = condition->direction;
    hold->support[hold->count] = condition->support;
    hold->count++;
    return true;
}

/* Conditions are compared along the true normals. A node that only rollers hold, and in one
   direction, then takes their bearing. One on a link does not: the bearings at the two sides of
   a joint lean opposite ways, and between them would clamp it. */
static bool turn_to_bearings(const collector *c, dirichlet_conditions *out) {
    bool *keeps; /* each node: its direction is settled */
    if (!NEW(c->arena, keeps, c->model->mesh->node_count)) return false;
    if (!model_mark_links(c->model, keeps, c->arena->report)) return false;
    for (dirichlet_node *h = out->items; h < out->items + out->count; h++) {
        h->ideal = h->direction[0];
        if (h->count == 2) keeps[h->node] = true;
    }
    for (int i = 0; i < c->count; i++) {
        bool is_roller = vector_length(c->conditions[i].bearing) != 0;
        if (!is_roller) keeps[c->conditions[i].node] = true;
    }
    for (int i = 0; i < c->count; i++) {
        const condition *roller = &c->conditions[i];
        if (keeps[roller->node]) continue;
        keeps[roller->node] = true;
        dirichlet_node *turned = &out->items[out->of_node[roller->node]];
        turned->direction[0] = roller->bearing;
        turned->displacement = vector_times(roller->bearing, roller->value);
    }
    return true;
}

/* u = parts[0] d[0] + t left(d[0]), where t makes u . d[1] = parts[1]. */
vector dirichlet_compose(const dirichlet_node *hold, const double parts[2]) {
    const vector *d = hold->direction;
    vector first = vector_times(d[0], parts[0]);
    if (hold->count == 1) return first;
    double t = (parts[1] - vector_dot(first, d[1])) / vector_cross(d[0], d[1]);
    return vector_step(first, t, vector_left(d[0]));
}

vector dirichlet_held_part(const dirichlet_node *hold, vector u) {
    const double parts[] = {vector_dot(u, hold->direction[0]), vector_dot(u, hold->direction[1])};
    return dirichlet_compose(hold, parts);
}

/* Adds to what each hold prescribes the part of its datum that lies along its directions. */
static void count_from(const vector *datum, dirichlet_conditions *out) {
    for (dirichlet_node *h = out->items; h < out->items + out->count; h++)
        h->displacement = vector_step(h->displacement, 1, dirichlet_held_part(h, datum[h->node]));
}

bool dirichlet_find(arena *arena, const model *model, dirichlet_conditions *out) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    collector c = {.arena = &scratch, .model = model};
    *out = (dirichlet_conditions){0};
    if (!collect(&c) || !NEW(arena, out->of_node, mesh->node_count)) return false;
    for (int n = 0; n < mesh->node_count; n++)
        out->of_node[n] = NONE;
    double tolerance = 1e-15 * box_size(mesh->bounds);
    for (int i = 0; i < c.count; i++)
        tolerance = greater(tolerance, SAME_VALUE * fabs(c.conditions[i].value));
    for (int i = 0; i < c.count; i++) {
        int node = c.conditions[i].node;
        if (out->of_node[node] == NONE) {
            out->of_node[node] = out->count;
            if (!APPEND(arena, out->items, out->count, (dirichlet_node){.node = node}))
                return false;
        }
        dirichlet_node *hold = &out->items[out->of_node[node]];
        if (!impose(hold, &c.conditions[i], tolerance))
            return refuse_conflict(model, hold, &c.conditions[i], arena->report);
    }
    if (!turn_to_bearings(&c, out)) return false;
    if (model->datum) count_from(model->datum, out);
    return true;
}

bool dirichlet_relate(const dirichlet_conditions *holds, relations *rows) {
    for (const dirichlet_node *h = holds->items; h < holds->items + holds->count; h++)
        for (int k = 0; k < h->count; k++) {
            double value = vector_dot(h->direction[k], h->displacement);
            if (!relation_on_node(rows, h->support[k], h->node, h->direction[k], value))
                return false;
        }
    return true;
}
