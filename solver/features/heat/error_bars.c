/* Each value is given twice its change between the two meshes, and the squared estimate of its
 * scale. */
#include "solver/analysis/halving.h"
#include "solver/features/heat/heat.h"

#include <string.h>

enum { STEPS = 8 }; /* across an element, in the search for what rises between its nodes */

static double number(const tree *record, const char *path) {
    return tree_find(record, path)->number;
}

/* Through a step in temperature, the heat has no limit. */
static bool meets_a_step(const outcome *out, const char *label) {
    const dirichlet_conditions *holds = &out->constraints.holds;
    for (const dirichlet_node *h = holds->items; h < holds->items + holds->count; h++)
        for (int k = 0; h->support[1] != NONE && k < 2; k++)
            if (!strcmp(out->model.supports[h->support[k]].on.label, label)) return true;
    for (const support *s = out->model.supports; s < out->model.supports + out->model.support_count;
         s++)
        for (int i = 0; field_given(&s->uy) && !strcmp(s->on.label, label) && i < s->on.side_count;
             i++) {
            cell line = mesh_side(out->model.mesh, s->on.sides[i]); /* a third at the same node */
            if (dirichlet_at(holds, line.node[START])->support[1] != NONE ||
                dirichlet_at(holds, line.node[END])->support[1] != NONE)
                return true;
        }
    return false;
}

/* How far sign times the temperature rises above its value at the nodes, beside one that has it. */
static double rise_between_nodes(const solution *s, double extreme, double sign) {
    const mesh *mesh = s->layout->model->mesh;
    int node = 0;
    double rise = 0;
    while (s->displacement[node].y != extreme)
        node++;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        bool is_quad = cell_types[mesh->elements[mesh->around[i]].kind].corners == 4;
        for (int a = 0; a <= STEPS; a++)
            for (int b = 0; b <= (is_quad ? STEPS : STEPS - a); b++) {
                vector at = {(double)a / STEPS, (double)b / STEPS};
                probe place = {.element = mesh->around[i],
                               .reference = is_quad ? (vector){2 * at.x - 1, 2 * at.y - 1} : at};
                rise = greater(rise, sign * (solution_read(s, &place).temperature - extreme));
            }
    }
    return rise;
}

static void judge_range(halving *meshes, double floor, tree *errors) {
    enum { LEAST, MOST };
    arena *arena = meshes->arena;
    static const char *const paths[] = {"conduction.min_T", "conduction.max_T"};
    const outcome *fine = meshes->fine;
    double range = number(fine->record, paths[MOST]) - number(fine->record, paths[LEAST]);
    double noise = ROUND_OFF * fine->solutions->max_displacement;
    for (int i = LEAST; i <= MOST; i++) {
        double value = number(fine->record, paths[i]);
        double change = fabs(value - number(meshes->coarse->record, paths[i]));
        bool given = false;
        for (int h = 0; h < fine->constraints.holds.count; h++)
            given |= fine->constraints.holds.items[h].displacement.y == value;
        double bar = 2 * change;
        if (!given) {
            double missed = rise_between_nodes(fine->solutions, value, i == MOST ? 1 : -1);
            bar += floor * range + noise + 1.2 * missed;
        }
        halving_note(meshes, bar, meshes->tolerance * range + 20 * noise, paths[i]);
        tree_add_number(arena, errors, strchr(paths[i], '.') + 1, bar);
    }
}

void heat_error_bars(halving *meshes) {
    if (!meshes->fine->model.is_scalar) return;
    arena *arena = meshes->arena;
    double doubt = meshes->doubt;
    const outcome *fine = meshes->fine;
    const tree *before = tree_get(meshes->coarse->record, "heat");
    tree *errors = tree_section(arena, fine->record, "errors");
    double floor = pow(fine->solutions->error_estimate, 2) + doubt;
    double scale = 0;
    double noise = 100 * fabs(number(fine->record, "conduction.imbalance"));
    TREE_EACH (entry, tree_get(fine->record, "heat"))
        scale = greater(scale, fabs(entry->first->number));

    bool has_step = false;
    TREE_EACH (entry, tree_get(fine->record, "heat"))
        has_step |= meets_a_step(fine, entry->key);
    if (has_step) floor = doubt; /* the estimate then never falls */
    TREE_EACH (entry, tree_get(fine->record, "heat")) {
        double change = fabs(entry->first->number - tree_get(before, entry->key)->first->number);
        double bar = meshes->unbounded || meets_a_step(fine, entry->key)
                         ? NAN
                         : 2 * change + (floor + ROUND_OFF) * scale + noise;
        if (!fine->solutions->unstressed)
            halving_note(meshes, bar, meshes->tolerance * scale + 20 * noise,
                         "the heat through an entry");
        tree_add_number(arena, tree_section(arena, tree_section(arena, errors, "heat"), entry->key),
                        "inflow", bar);
    }
    judge_range(meshes, meshes->unbounded ? NAN : floor, tree_section(arena, errors, "conduction"));
}
