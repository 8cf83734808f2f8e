#include "solver/results/links.h"

#define SLIGHT_TENSION 1e-3 /* of the largest pressure */

/* A row that supports made redundant has no multiplier of its own. */
static double read_gauge(const affine *map, const solution *s, const gauge *g) {
    bool sound = g->count > 0;
    double pressure = 0;
    for (int k = 0; k < g->count; k++) {
        sound &= map->rows[g->rows[k]].pivot != NONE;
        pressure += g->factors[k] * s->multipliers[g->rows[k]];
    }
    const double *stress = s->tensors[layout_point(s->layout, g->element, g->node)].stress;
    return sound && !s->held_exactly
               ? pressure
               : -g->narrowing * vector_dot(stress_traction(stress, g->normal), g->normal);
}

typedef struct {
    vector force;
    double least, most;
    int weakest; /* the node with the least pressure */
} tie_state;

/* Of each joint. */
static tie_state *read_ties(arena *arena, const constraints *constraints, const solution *s) {
    const model *model = s->layout->model;
    tie_state *states;
    if (!NEW(arena, states, model->joint_count)) return NULL;
    for (int j = 0; j < model->joint_count; j++)
        states[j] =
            (tie_state){s->support[model->joints[j].support[0]].force, INFINITY, -INFINITY, 0};
    for (int i = 0; i < constraints->gauges.count; i++) {
        const gauge *g = &constraints->gauges.items[i];
        tie_state *state = &states[g->joint - model->joints];
        double pressure = read_gauge(&constraints->map, s, g);
        if (pressure < state->least) state->weakest = g->node;
        state->least = lesser(state->least, pressure);
        state->most = greater(state->most, pressure);
    }
    return states;
}

static void warn_of_opening(const solution *s, const joint *tie, tie_state own, report *report) {
    const model *model = s->layout->model;
    const selection *on = &model->supports[tie->support[0]].on;
    double noticed =
        greater(SLIGHT_TENSION * own.most, greater(1e-6 * s->max_von_mises, 100 * s->stress_noise));
    if (own.least < -noticed && !s->unstressed)
        WARN(report,
             "%s: in load case \"%s\" the sliding tie \"%s\" is in tension, of up to %.4g at %s, "
             "so it would open; a tie cannot, so leave that part of the edge out of it",
             on->place, s->name, on->label, -own.least,
             spot(model->mesh->position[own.weakest]).text);
}

/* Ties with one label are reported together. */
static void record_tie(arena *arena, const solution *s, const joint *tie, tie_state own,
                       tree *out) {
    const model *model = s->layout->model;
    tree *entry = tree_section(arena, tree_section(arena, out, "ties"),
                               model->supports[tie->support[0]].on.label);
    tree *fx = tree_number(arena, entry, "fx", 0);
    tree *fy = tree_number(arena, entry, "fy", 0);
    tree *least = tree_number(arena, entry, "min_pressure", INFINITY);
    tree *most = tree_number(arena, entry, "max_pressure", -INFINITY);
    if (!fx || !fy || !least || !most) return;
    fx->number += own.force.x;
    fy->number += own.force.y;
    least->number = lesser(least->number, own.least);
    most->number = greater(most->number, own.most);
    if (tie->slides) warn_of_opening(s, tie, own, arena->report);
}

static void record_imbalance(arena *arena, const solution *s, tree *out) {
    const model *model = s->layout->model;
    resultant net = {{0, 0}, 0};
    for (int n = 0; s->inertia && n < model->node_count; n++)
        resultant_add(&net, model, n, vector_times(s->inertia[n], -1), (vector){0, 0});
    tree *entry = tree_add(arena, out, "imbalance", TREE_MAP);
    tree_add_number(arena, entry, "fx", net.force.x);
    tree_add_number(arena, entry, "fy", net.force.y);
    tree_add_number(arena, entry, "mz",
                    model->method.idealisation == AXISYMMETRIC ? 0 : net.moment);
}

void links_record(arena *arena, const constraints *constraints, const solution *s, tree *out) {
    const model *model = s->layout->model;
    SCRATCH(scratch, arena->report);
    const tie_state *ties = read_ties(&scratch, constraints, s);
    for (int j = 0; ties && j < model->joint_count; j++)
        if (!model->joints[j].periodic) record_tie(arena, s, &model->joints[j], ties[j], out);
    for (const rigid_body *body = model->bodies; body < model->bodies + model->body_count; body++) {
        tree *entry = tree_section(arena, tree_section(arena, out, "rigid"), body->name);
        tree_add_number(arena, entry, "ux", s->displacement[body->slide].x);
        tree_add_number(arena, entry, "uy", s->displacement[body->slide].y);
        tree_add_number(arena, entry, "rotation", s->displacement[body->turn].x / body->reach);
    }
    if (model->free) record_imbalance(arena, s, out);
    if (model->stretch_node != NONE) tree_add_number(arena, out, "ezz", solution_ezz(s));
}
