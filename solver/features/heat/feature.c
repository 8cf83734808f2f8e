/* Thermal analysis: conduction is solved first, and its temperature is then known to the loads. */
#include "solver/case/keys.h"
#include "solver/features/heat/heat.h"
#include "solver/results/quantities.h"

static bool declare_temperature(arena *arena, job *job) {
    const tree *heat = tree_get(&job->root, "heat");
    return !tree_count(heat) || scope_declare(arena, &job->scope, "T", heat->key_place);
}

static void take_temperature(const job *job, const outcome *conduction, model *model,
                             report *report) {
    const variable *T = scope_variable(&job->scope, "T");
    model->setup->temperature = T->values.of_node;
    model->setup->conducted = conduction->solutions->element_stress;
    if (!T->used)
        WARN(report,
             "%s: the temperature that heat gives acts on nothing; for thermal stress, add a load "
             "such as {temperature: T - 20}, with the temperature that is free of stress",
             T->place);
}

/* The heat and its error bars join the record of the elasticity. */
static bool gather(arena *arena, outcome *whole) {
    const tree *conduction = whole->parts[1].outcome->record;
    tree *root = whole->record;
    const tree *errors = tree_get(conduction, "errors");
    tree_copy_member(arena, tree_get(conduction, "heat"), root);
    tree_copy_member(arena, tree_get(conduction, "conduction"), root);
    TREE_EACH (member, errors)
        tree_copy_member(arena, member, tree_section(arena, root, "errors"));
    TREE_EACH (own, tree_get(root, "cases"))
        TREE_EACH (probe, tree_find(conduction, "cases.default.errors.probes")) {
            tree *probes = tree_section(arena, tree_section(arena, own, "errors"), "probes");
            tree_copy_member(arena, probe->first, tree_section(arena, probes, probe->key));
        }
    return report_clean(arena->report);
}

static outcome *analyse_heat(arena *arena, job *job, const mesh *mesh, arena_type *system,
                             stopwatch *watch) {
    outcome *out, *conduction = heat_conduct(arena, job, mesh, system, watch);
    if (!conduction) return NULL;
    if (!heat_has_mechanics(job)) {
        if (!analyse_read_expectations(arena, job, conduction)) return NULL;
        return outcome_add_part(arena, conduction, conduction) ? conduction : NULL;
    }
    if (!NEW(arena, out, 1) || !case_bind(arena, job, mesh, &out->model)) return NULL;
    if (!analyse_read_expectations(arena, job, out)) return NULL;
    take_temperature(job, conduction, &out->model, arena->report);
    if (!analyse_elasticity(arena, job, out, system, watch)) return NULL;
    if (!outcome_add_part(arena, out, out) || !outcome_add_part(arena, out, conduction))
        return NULL;
    out->gather = gather;
    return gather(arena, out) ? out : NULL;
}

extern const feature_keys heat_keys;
extern const result_group heat_results[];
extern const quantity heat_quantities[];

const feature heat_feature = {
    .keys = &heat_keys,
    .results = heat_results,
    .quantities = heat_quantities,
    .open = declare_temperature,
    .analyse = analyse_heat,
    .error_bars = heat_error_bars,
};
