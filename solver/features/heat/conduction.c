/* div (k grad T) + source = 0, as the static analysis of a model that conducts. */
#include "mesh/util/sets.h"
#include "solver/analysis/record.h"
#include "solver/features/heat/flows.h"
#include "solver/features/heat/heat.h"
#include "solver/features/heat/temperatures.h"
#include "solver/fem/recovery/patches.h"
#include "solver/fem/recovery/reactions.h"
#include "solver/platform/libraries.h"
#include "solver/recovery/estimate.h"

#include <string.h>

enum { KEPT_DIGITS = 9 };

static bool solve(arena *arena, arena_type *kept, outcome *out, stopwatch *watch) {
    SCRATCH(system, arena->report);
    dirichlet_conditions held;
    if (!libraries_borrow_blas(&system) || !temperatures_hold(arena, &out->model, &held) ||
        !analyse_constraints(arena, &out->model, &held, &out->constraints) ||
        !temperatures_check_fixed(&out->model, &out->constraints.relations, arena->report) ||
        !analyse_static(arena, kept ? kept : &system, out, watch))
        return false;
    if (!kept) out->equations = NULL;
    return true;
}

static tree *record_conduction(arena *arena, const constraints *constraints, int unknowns,
                               const solution *s) {
    const model *model = s->layout->model;
    tree *root = record_begin(arena, model->method, unknowns, model->mesh);
    tree *own = tree_add(arena, tree_get(root, "cases"), s->name, TREE_MAP);
    tree_add_number(arena, own, "error_estimate", s->error_estimate);
    tree_add_number(arena, own, "residual", s->residual);
    record_probes(arena, own, s);
    return root && heat_record(arena, constraints, unknowns, s, root) ? root : NULL;
}

static bool derive_results(arena *arena, outcome *out) {
    solution *s = out->solutions;
    s->layout = &out->layout;
    for (int n = 0; n < out->model.mesh->node_count; n++)
        s->max_displacement = greater(s->max_displacement, fabs(s->displacement[n].y));
    if (!NEW(arena, s->peaks, 1)) return false;
    if (!layout_build(arena, &out->model, &out->layout)) return false;
    if (!recover_stress(arena, s)) return false;
    if (!estimate_error(arena, s)) return false;
    if (!find_reactions(arena, &out->constraints, s)) return false;
    if (!isfinite(s->error_estimate))
        return FAIL(
            arena->report, UNSOLVABLE,
            "the results overflow; choose units that keep conductivity and heat nearer to 1");
    out->record = record_conduction(arena, &out->constraints, out->unknowns, s);
    return out->record != NULL;
}

/* Where no heat flows, the scatter in T is round-off, which T - 20 would turn into a load that no
   mesh resolves. So each part takes one value: the first prescribed there, or else a round one. */
static bool level(const outcome *out, double *T, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = out->model.mesh;
    const dirichlet_conditions *holds = &out->constraints.holds;
    double largest = out->solutions->max_displacement, *value;
    double per_digit = pow(10, KEPT_DIGITS - ceil(log10(largest)));
    int *set;
    if (!(per_digit > 0 && isfinite(per_digit))) return true;
    if (!NEW(&scratch, set, mesh->node_count) || !NEW(&scratch, value, mesh->node_count))
        return false;
    for (int n = 0; n < mesh->node_count; n++) {
        set[n] = n;
        value[n] = rint(T[n] * per_digit) / per_digit;
    }
    for (const cell *own = mesh->elements; own < mesh->elements + mesh->element_count; own++)
        for (int k = 1; k < cell_types[own->kind].nodes; k++)
            sets_join(set, own->node[0], own->node[k]);
    for (int h = holds->count - 1; h >= 0; h--)
        value[sets_leader(set, holds->items[h].node)] = holds->items[h].displacement.y;
    for (int n = 0; n < mesh->node_count; n++)
        if (fabs(T[n] - value[sets_leader(set, n)]) <= 1 / per_digit)
            T[n] = value[sets_leader(set, n)];
    return true;
}

static bool publish(arena *arena, const outcome *out, variable *T) {
    const mesh *mesh = out->model.mesh;
    if (!NEW(arena, T->values.of_node, mesh->node_count)) return false;
    for (int n = 0; n < mesh->node_count; n++)
        T->values.of_node[n] = out->solutions->displacement[n].y;
    T->values.mesh = mesh;
    T->extends = true;
    if (!out->solutions->unstressed) return true;
    memset(out->solutions->element_stress, 0, /* the flux */
           (size_t)mesh->element_count * sizeof *out->solutions->element_stress);
    return level(out, T->values.of_node, arena->report);
}

outcome *heat_conduct(arena *arena, job *job, const mesh *mesh, arena_type *system,
                      stopwatch *watch) {
    variable *T = scope_variable(&job->scope, "T");
    outcome *out;
    T->values = (interpolant){0};
    if (!NEW(arena, out, 1) || !NEW(arena, out->solutions, 1) ||
        !heat_bind(arena, job, mesh, &out->model))
        return NULL;
    if (!heat_has_mechanics(job) && !tree_count(tree_get(&job->root, "cracks")) &&
        !model_warn_of_mesh(&out->model, arena->report))
        return NULL;
    out->singularities = (singularities){&out->constraints, .index.arena = arena};
    out->solution_count = 1;
    if (!solve(arena, system, out, watch)) return NULL;
    stopwatch_enter(watch, PHASE_RECOVER, arena->report);
    bool done = derive_results(arena, out) && publish(arena, out, T);
    stopwatch_stop(watch);
    return done ? out : NULL;
}
