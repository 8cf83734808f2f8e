/* div (k grad T) + source = 0, as the static analysis of a model that conducts. */
#include "solver/analysis/analysis.h"
#include "solver/platform/libraries.h"
#include "solver/recovery/estimate.h"
#include "solver/recovery/patches.h"
#include "solver/results/reactions.h"
#include "solver/results/record.h"

static bool solve(arena *arena, arena_type *kept, outcome *out, stopwatch *watch) {
    SCRATCH(system, arena->report);
    if (!libraries_borrow_blas(&system) ||
        !constraints_build(arena, &out->model, &out->constraints) ||
        !analyse_static(arena, kept ? kept : &system, out, watch))
        return false;
    if (!kept) out->equations = NULL;
    return true;
}

static bool derive_results(arena *arena, outcome *out) {
    solution *s = out->solutions;
    s->layout = &out->layout;
    for (int n = 0; n < out->model.mesh->node_count; n++)
        s->max_displacement = greater(s->max_displacement, fabs(s->displacement[n].y));
    if (!NEW(arena, s->peaks, 1) || !layout_build(arena, &out->model, &out->layout) ||
        !recover_stress(arena, s) || !estimate_error(arena, s) ||
        !find_reactions(arena, &out->constraints, s))
        return false;
    out->record = record_conduction(arena, &out->constraints, out->unknowns, s);
    return out->record != NULL;
}

static bool publish(arena *arena, const outcome *out, variable *T) {
    const mesh *mesh = out->model.mesh;
    if (!NEW(arena, T->values.of_node, mesh->node_count)) return false;
    for (int n = 0; n < mesh->node_count; n++)
        T->values.of_node[n] = out->solutions->displacement[n].y;
    T->values.mesh = mesh;
    T->extends = true;
    return true;
}

outcome *analyse_conduction(arena *arena, job *job, const mesh *mesh, arena_type *system,
                            stopwatch *watch) {
    variable *T = scope_variable(&job->scope, "T");
    outcome *out;
    T->values = (interpolant){0};
    if (!NEW(arena, out, 1) || !NEW(arena, out->solutions, 1) ||
        !case_bind_heat(arena, job, mesh, &out->model))
        return NULL;
    if (!case_has_mechanics(job) && !tree_count(tree_get(&job->root, "cracks")) &&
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
