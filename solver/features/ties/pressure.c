/* The force and the pressure across each tie. */
#include "solver/analysis/halving.h"
#include "solver/features/ties/ties.h"
#include "solver/fem/model/loads.h"
#include "solver/model/attachments.h"

#include <string.h>

#define INSET 1e-9          /* in xi: clear of a step in a load at a node */
#define SLIGHT_TENSION 1e-3 /* of the largest pressure */

/* Whether only this tie, loads and foundations act on a face, so that its stress can give the
 * pressure. */
static bool is_plain(const model *model, const joint *tie, int side) {
    attachments list = attachments_of(model, side);
    for (const attachment *own = list.items; own < list.items + list.count; own++) {
        const support *by = own->support;
        if (own->load || (by && by->link.across && by->link.owner == tie->support[0])) continue;
        if (!by || !support_is_foundation(by) || field_given(&by->ux) || field_given(&by->uy) ||
            field_given(&by->un) || by->uniform[0] || by->uniform[1])
            return false;
    }
    return !overlay_at(model->held, side_element(side));
}

/* The force per area with which loads and foundations pull a face outwards. One that has no value
   at the point, as a sound one may not, counts as 0. */
static double applied_pull(const solution *s, int side, vector at, vector normal, vector moved) {
    const model *model = s->layout->model;
    report trial = {0};
    const edge_point point = {at, .tangent = vector_left(normal)};
    double pull =
        vector_dot(attached_traction(model, s->loading, side, at, normal, &trial), normal);
    attachments list = attachments_of(model, side);
    for (const attachment *own = list.items; own < list.items + list.count; own++)
        if (own->support)
            pull -= loads_on_face(model, &own->support->kn, side, &point, &trial) *
                    vector_dot(moved, normal);
    return report_clean(&trial) ? pull : 0;
}

/* The tie's pressure on a face is that of its stress, less what else acts on it. A rigid region has
 * no stress to tell it. */
static double pressure_on_face(const solution *s, contact face, vector normal) {
    const mesh *mesh = s->layout->model->mesh;
    if (model_leader_of(s->layout->model, side_element(face.side))) return NAN;
    cell line = mesh_side(mesh, face.side);
    shape shape;
    cell_types[line.kind].shape((vector){face.xi, 0}, &shape);
    vector traction = {0, 0}, moved = {0, 0};
    for (int k = 0; k < cell_types[line.kind].nodes; k++) {
        int point = layout_point(s->layout, side_element(face.side), line.node[k]);
        traction = vector_step(traction, shape.value[k],
                               stress_traction(s->tensors[point].stress, normal));
        moved = vector_step(moved, shape.value[k], s->displacement[line.node[k]]);
    }
    vector at = side_map(mesh, face.side, (1 - INSET) * face.xi).position;
    return applied_pull(s, face.side, at, normal, moved) - vector_dot(traction, normal);
}

/* The point of the other face that lies against a pressure point, on the side that lies against its
 * own. */
static contact opposite_of(const pressure_point *g) {
    contact beside = facing_from_side(g->across, g->side, NEAR_SIDE_END * g->xi);
    contact exact = facing_from_side(g->across, g->side, g->xi);
    if (exact.side == beside.side) return exact;
    beside.xi = round(beside.xi);
    return beside;
}

/* A row that supports made redundant has no multiplier of its own. */
static bool is_redundant(const affine *map, const pressure_point *g) {
    for (int k = 0; k < g->count; k++)
        if (map->rows[g->rows[k]].pivot == NONE) return true;
    return false;
}

static double pressure_of_rows(const solution *s, const pressure_point *g) {
    double pressure = 0;
    for (int k = 0; k < g->count; k++)
        pressure += g->factors[k] * s->multipliers[g->rows[k]];
    return pressure;
}

/* The multipliers give the pressure, unless the stress is exact. But where some rows on a supported
   face are redundant, the others carry their force too. */
static double read_pressure_point(const affine *map, const solution *s, const pressure_point *g,
                                  bool redundant) {
    const model *model = s->layout->model;
    bool plain = is_plain(model, g->joint, g->side);
    bool sound = g->count > 0 && !is_redundant(map, g) && (plain || !redundant);
    if (sound && !s->held_exactly) return pressure_of_rows(s, g);

    contact own = {g->side, .xi = g->xi}, other = opposite_of(g);
    if (other.side == NONE) other = own;
    bool crosses = !plain && is_plain(model, g->joint, other.side);
    if (sound && !plain && !crosses) return pressure_of_rows(s, g);
    double thickness = model_material(model, side_element(own.side))->thickness;
    double beyond = model_material(model, side_element(other.side))->thickness;
    double per_length = crosses ? beyond * pressure_on_face(s, other, vector_times(g->normal, -1))
                                : thickness * pressure_on_face(s, own, g->normal);
    return per_length / lesser(thickness, beyond);
}

typedef struct {
    vector force;
    double least, most;
    int weakest;    /* the node with the least pressure */
    bool redundant; /* some of its rows are */
} tie_state;

/* Of each joint. */
static tie_state *read_ties(arena *arena, const constraints *constraints, const solution *s) {
    const model *model = s->layout->model;
    const joint_list joints = joints_of(model);
    tie_state *states;
    if (!NEW(arena, states, joints.count)) return NULL;
    for (int j = 0; j < joints.count; j++)
        states[j] =
            (tie_state){s->support[joints.items[j].support[0]].force, INFINITY, .most = -INFINITY};
    const pressure_points *all = &joints.pressure_points;
    for (const pressure_point *g = all->items; g < all->items + all->count; g++)
        states[g->joint - joints.items].redundant |= is_redundant(&constraints->map, g);
    for (const pressure_point *g = all->items; g < all->items + all->count; g++) {
        tie_state *state = &states[g->joint - joints.items];
        double pressure = read_pressure_point(&constraints->map, s, g, state->redundant);
        if (isnan(pressure)) continue;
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
    tree *least = tree_number(arena, entry, "min_pressure", NAN);
    tree *most = tree_number(arena, entry, "max_pressure", NAN);
    if (!fx || !fy || !least || !most) return;
    fx->number += own.force.x;
    fy->number += own.force.y;
    if (own.least > own.most) return; /* it has no pressure anywhere */
    least->number = fmin(least->number, own.least);
    most->number = fmax(most->number, own.most);
    if (tie->slides) warn_of_opening(s, tie, own, arena->report);
}

void ties_record(arena *arena, const outcome *solved, const solution *s, tree *out) {
    SCRATCH(scratch, arena->report);
    const joint_list all = joints_of(&solved->model);
    const tie_state *ties = read_ties(&scratch, &solved->constraints, s);
    for (int j = 0; ties && j < all.count; j++)
        if (!all.items[j].periodic) record_tie(arena, s, &all.items[j], ties[j], out);
}

/* The corner of a sliding punch is regular in itself, and singular in what it presses on. */
static bool end_is_singular(halving *j, const pressure_point *g) {
    outcome *out = j->fine;
    int nodes[] = {g->node, g->node, g->node};
    for (int end = START; g->opposite != NONE && end <= END; end++)
        nodes[end] = mesh_side(out->model.mesh, g->opposite).node[end];
    const char *cause = NULL;
    for (int k = 0; !cause && k < 3; k++)
        if (!singularity_at(&out->singularities, j->solution, nodes[k], &cause)) return true;
    return cause != NULL;
}

/* Pressure has no limit at a singular end of a tie. */
static bool tie_is_singular(halving *j, const char *label) {
    outcome *out = j->fine;
    const joint_list joints = joints_of(&out->model);
    const pressure_points *all = &joints.pressure_points;
    for (const pressure_point *g = all->items; g < all->items + all->count; g++)
        if (g->at_end && !strcmp(out->model.supports[g->joint->support[0]].on.label, label) &&
            end_is_singular(j, g))
            return true;
    return false;
}

/* A pressure is a stress, and errs as the estimate itself does. */
void ties_error_bars(halving *j) {
    TREE_EACH (tie, tree_get(j->after, "ties")) {
        tree *entry = tree_section(j->arena, tree_section(j->arena, j->errors, "ties"), tie->key);
        bool singular = tie_is_singular(j, tie->key);
        double force = hypot(tree_get_number(tie, "fx"), tree_get_number(tie, "fy"));
        double pressure = greater(fabs(tree_get_number(tie, "min_pressure")),
                                  fabs(tree_get_number(tie, "max_pressure")));
        TREE_EACH (value, tie) {
            double change =
                fabs(value->number -
                     tree_get(tree_get(tree_get(j->before, "ties"), tie->key), value->key)->number);
            bool is_force = !strcmp(value->key, "fx") || !strcmp(value->key, "fy");
            double floor =
                singular ? NAN : (j->solution->error_estimate + halving_floor(j)) * pressure;
            if (is_force) floor = ROUND_OFF * force;
            tree_add_number(j->arena, entry, value->key, 2 * change + floor);
        }
    }
}
