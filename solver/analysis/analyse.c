/* Which solves a case needs. */
#include "solver/analysis/analysis.h"
#include "solver/analysis/record.h"

static bool add_part(arena *arena, outcome *out, outcome *part) {
    return !part || APPEND(arena, out->parts, out->part_count, ((outcome_part){part, NULL}));
}

static bool read_the_rest(arena *arena, job *job, outcome *out) {
    return case_expectations(arena, job, &out->expectations) &&
           case_check_parameters(job, arena->report);
}

static void take_temperature(const job *job, const outcome *conduction, model *model,
                             report *report) {
    const variable *T = scope_variable(&job->scope, "T");
    model->temperature = T->values.of_node;
    model->conducted = conduction->solutions->element_stress;
    if (!T->used)
        WARN(report,
             "%s: the temperature that heat gives acts on nothing; for thermal stress, add a load "
             "such as {temperature: T - 20}, with the temperature that is free of stress",
             T->place);
}

outcome *analyse(arena *arena, job *job, const mesh *mesh, arena_type *system, stopwatch *watch) {
    outcome *out, *conduction = NULL;
    if (!mesh) return NULL;
    if (tree_count(tree_get(&job->root, "stages"))) {
        out = analyse_stages(arena, job, mesh, system, watch);
        if (!out || !read_the_rest(arena, job, out)) return NULL;
        return outcome_gather(arena, out) ? out : NULL;
    }
    if (tree_count(tree_get(&job->root, "heat"))) {
        conduction = analyse_conduction(arena, job, mesh, system, watch);
        if (!conduction) return NULL;
        if (!case_has_mechanics(job)) {
            if (!read_the_rest(arena, job, conduction)) return NULL;
            return add_part(arena, conduction, conduction) ? conduction : NULL;
        }
    }

    if (!NEW(arena, out, 1) || !case_bind(arena, job, mesh, &out->model)) return NULL;
    if (!read_the_rest(arena, job, out)) return NULL;
    if (conduction) take_temperature(job, conduction, &out->model, arena->report);
    if (!analyse_elasticity(arena, job, out, system, watch)) return NULL;
    if (!add_part(arena, out, out) || !add_part(arena, out, conduction)) return NULL;
    return outcome_gather(arena, out) ? out : NULL;
}

bool outcome_gather(arena *arena, outcome *out) {
    if (out->parts->outcome == out)
        return out->part_count == 1 ||
               record_add_conduction(arena, out->parts[1].outcome->record, out->record);
    out->record =
        record_stages(arena, out->parts->outcome->model.method, out->unknowns, out->model.mesh);
    for (int k = 0; out->record && k < out->part_count; k++)
        if (!record_add_stage(arena, out->parts[k].outcome->record, k + 1 == out->part_count,
                              out->record))
            return false;
    return out->record != NULL;
}
