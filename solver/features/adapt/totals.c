/* These values are integrals, whose errors fall as the energy's does. Each is given twice its
   change between the two meshes, and the squared estimate of its scale. */
#include "solver/features/adapt/totals.h"

#include <string.h>

typedef struct {
    arena *arena;
    const mesh_pair *meshes;
    goal *goal;
    const solution *fine;
    double floor;   /* relative to a scale */
    bool unbounded; /* a point support carries force */
} judge;

static double bar_of(const judge *j, const tree *before, const tree *after, double scale) {
    return j->unbounded ? NAN : 2 * fabs(after->number - before->number) + j->floor * scale;
}

/* The same for a value that the tolerance applies to. */
static double governing_bar(const judge *j, const tree *before, const tree *after, double scale,
                            const char *name) {
    double bar = bar_of(j, before, after, scale);
    double allowed = greater(j->meshes->tolerance, 20 * ROUND_OFF) * scale;
    if (scale > 0) goal_note_bar(j->goal, bar, allowed, name);
    return bar;
}

static double largest_of(const tree *map) {
    double largest = 0;
    TREE_EACH (value, map)
        largest = greater(largest, fabs(value->number));
    return largest;
}

/* The least that a motion is judged against. Round-off must pass, even if nothing else moves. */
static double least_motion(const judge *j) {
    return greater(0.01 * j->fine->max_displacement,
                   20 * j->fine->noise.displacement / j->meshes->tolerance);
}

static void judge_bodies(const judge *j, const tree *before, const tree *after, tree *errors) {
    const model *model = &j->meshes->fine->model;
    for (const rigid_body *body = model->bodies; body < model->bodies + model->body_count; body++) {
        tree *entry = tree_section(j->arena, tree_section(j->arena, errors, "rigid"), body->name);
        const vector *u = j->fine->displacement;
        double motion =
            greater(vector_length(u[body->slide]) + fabs(u[body->turn].x), least_motion(j));
        TREE_EACH (value, tree_get(tree_get(after, "rigid"), body->name)) {
            const tree *old = tree_get(tree_get(tree_get(before, "rigid"), body->name), value->key);
            double scale = strcmp(value->key, "rotation") != 0 ? motion : motion / body->reach;
            tree_add_number(j->arena, entry, value->key,
                            governing_bar(j, old, value, scale, "the motion of a rigid body"));
        }
    }
}

/* The corner of a sliding punch is regular in itself, and singular in what it presses on. */
static bool end_is_singular(const judge *j, const gauge *g) {
    outcome *out = j->meshes->fine;
    int nodes[] = {g->node, g->node, g->node};
    for (int end = START; g->opposite != NONE && end <= END; end++)
        nodes[end] = mesh_side(out->model.mesh, g->opposite).node[end];
    const char *cause = NULL;
    for (int k = 0; !cause && k < 3; k++)
        if (!singularity_at(&out->singularities, j->fine, nodes[k], &cause)) return true;
    return cause != NULL;
}

/* Pressure has no limit at a singular end of a tie. */
static bool tie_is_singular(const judge *j, const char *label) {
    outcome *out = j->meshes->fine;
    const gauges *all = &out->constraints.gauges;
    for (const gauge *g = all->items; g < all->items + all->count; g++)
        if (g->at_end && !strcmp(out->model.supports[g->joint->support[0]].on.label, label) &&
            end_is_singular(j, g))
            return true;
    return false;
}

/* A pressure is a stress, and errs as the estimate itself does. */
static void judge_ties(const judge *j, const tree *before, const tree *after, tree *errors) {
    TREE_EACH (tie, tree_get(after, "ties")) {
        tree *entry = tree_section(j->arena, tree_section(j->arena, errors, "ties"), tie->key);
        bool singular = tie_is_singular(j, tie->key);
        double force = hypot(tree_get(tie, "fx")->number, tree_get(tie, "fy")->number);
        double pressure = greater(fabs(tree_get(tie, "min_pressure")->number),
                                  fabs(tree_get(tie, "max_pressure")->number));
        TREE_EACH (value, tie) {
            double change =
                fabs(value->number -
                     tree_get(tree_get(tree_get(before, "ties"), tie->key), value->key)->number);
            bool is_force = !strcmp(value->key, "fx") || !strcmp(value->key, "fy");
            double floor = singular ? NAN : (j->fine->error_estimate + j->floor) * pressure;
            if (is_force) floor = ROUND_OFF * force;
            tree_add_number(j->arena, entry, value->key, 2 * change + floor);
        }
    }
}

static void judge_map(const judge *j, const tree *before, const tree *after, const char *key,
                      double least_scale, tree *errors) {
    const tree *map = tree_get(after, key);
    double scale = greater(largest_of(map), least_scale);
    TREE_EACH (value, map)
        tree_add_number(
            j->arena, tree_section(j->arena, errors, key), value->key,
            governing_bar(j, tree_get(tree_get(before, key), value->key), value, scale, key));
}

/* Each is judged against itself, a ratio against 1, and a stiffness against the largest in its row.
 */
static void judge_homogenised(const judge *j, tree *record) {
    const tree *before = tree_get(j->meshes->coarse->record, "homogenised");
    const tree *after = tree_get(record, "homogenised");
    tree *errors = tree_section(j->arena, tree_section(j->arena, record, "errors"), "homogenised");
    tree *rows = tree_add(j->arena, errors, "stiffness", TREE_LIST);
    const tree *old_row = tree_first(tree_get(before, "stiffness"));
    TREE_EACH (row, tree_get(after, "stiffness")) {
        tree *bars = tree_add(j->arena, rows, NULL, TREE_LIST);
        for (const tree *value = row->first, *old = old_row->first; value;
             value = value->next, old = old->next)
            tree_add_number(j->arena, bars, NULL, bar_of(j, old, value, largest_of(row)));
        old_row = old_row->next;
    }
    TREE_EACH (value, after) {
        if (value->kind != TREE_NUMBER) continue;
        double scale = strcmp(value->key, "nu_xy") != 0 ? fabs(value->number) : 1;
        tree_add_number(
            j->arena, errors, value->key,
            governing_bar(j, tree_get(before, value->key), value, scale, "a homogenised constant"));
    }
}

void totals_judge(arena *arena, const mesh_pair *meshes, goal *g, const site *at, double doubt,
                  tree *errors) {
    const model *model = &meshes->fine->model;
    const solution *s = &meshes->fine->solutions[g->solution];
    const tree *before = tree_get(tree_get(meshes->coarse->record, "cases"), s->name);
    const tree *after = tree_get(tree_get(meshes->fine->record, "cases"), s->name);
    judge j = {.arena = arena,
               .meshes = meshes,
               .goal = g,
               .fine = s,
               .floor = pow(s->error_estimate, 2) + doubt + ROUND_OFF,
               .unbounded = at->singularity != NULL};
    double strain = least_motion(&j) / box_size(model->mesh->bounds);
    double stress = sites_least_stress(s);
    judge_bodies(&j, before, after, errors);
    judge_ties(&j, before, after, errors);
    judge_map(&j, before, after, "mean_stress", stress, errors);
    const tree *ezz = tree_get(after, "ezz");
    if (ezz)
        tree_add_number(arena, errors, "ezz",
                        governing_bar(&j, tree_get(before, "ezz"), ezz,
                                      greater(fabs(ezz->number), strain), "ezz"));
    if (!model->unit_cases || g->solution < model->case_count - 1) return;
    for (int c = model->case_count - model->unit_cases; c < model->case_count; c++)
        j.floor = greater(j.floor, pow(meshes->fine->solutions[c].error_estimate, 2));
    judge_homogenised(&j, meshes->fine->record);
}

void totals_share_excess(const model *model, goal *goals, int count) {
    const goal *last = NULL;
    for (goal *g = goals + count - 1; g >= goals; g--) {
        if (g->kind != TOTALS || g->solution < model->case_count - model->unit_cases) continue;
        if (!last) last = g;
        if (last->excess <= g->excess) continue;
        g->excess = last->excess;
        g->path = last->path;
    }
}
