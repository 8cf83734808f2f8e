/* K u = f, for every load case on one factorisation. */
#include "solver/analysis/analysis.h"
#include "solver/fem/model/loads.h"
#include "solver/fem/recovery/reactions.h"
#include "solver/fem/system/equilibrium.h"

enum { BATCH = 16 }; /* load cases to a pass over the factor */

bool analyse_constraints(arena *arena, const model *model, const dirichlet_conditions *holds,
                         constraints *out) {
    if (!constraints_begin(arena, model, holds, out)) return false;
    FEATURE_EACH (f, constrain)
        if (!f->constrain(model, out)) return false;
    return constraints_close(model, out);
}

/* The forces of a load case, which scratch owns, and its prescribed displacement. */
static bool pose(arena *arena, arena_type *scratch, const outcome *out, solution *s,
                 equilibrium *state) {
    const model *model = &out->model;
    vector *force;
    if (!NEW(scratch, force, model->node_count) || !NEW(arena, s->displacement, model->node_count))
        return false;
    if (out->relief.motions.count && (!NEW(arena, s->inertia, model->node_count) ||
                                      !NEW(arena, s->acceleration, model->node_count)))
        return false;
    s->unit_density = out->relief.unit_density;
    affine_prescribe(&out->relief.map, s->loading, s->displacement);
    *state = (equilibrium){.force = force,
                           .initial = load_case_has_state(s->loading) ? s->loading : NULL,
                           .displacement = s->displacement};
    if (!loads_add_external(model, s->loading, force, arena->report)) return false;
    relief_accelerate(&out->relief, force, s->acceleration);
    double imbalance = relief_balance(&out->relief, force, s->inertia);
    if (!relief_judge(&out->relief, s->loading, imbalance, arena->report)) return false;
    return reactions_keep_loads(arena, &out->constraints, force, s);
}

static bool solve_batch(arena *arena, equations *equations, int first, outcome *out) {
    SCRATCH(scratch, arena->report);
    const load_case *cases = out->model.cases + first;
    int count = (int)lesser(BATCH, out->model.case_count - first);
    equilibrium states[BATCH];
    solution *solutions = out->solutions + first;
    for (int c = 0; c < count; c++) {
        solutions[c] = (solution){.name = cases[c].name, .loading = &cases[c]};
        if (!pose(arena, &scratch, out, &solutions[c], &states[c])) return false;
    }
    if (!equilibrium_solve(arena, equations, count, states)) return false;
    for (int c = 0; c < count; c++) {
        relief_centre(&out->relief, solutions[c].displacement);
        solutions[c].remainder = states[c].remainder;
        solutions[c].residual = states[c].residual;
    }
    return true;
}

bool analyse_static(arena *arena, arena_type *system, outcome *out, stopwatch *watch) {
    stopwatch_enter(watch, PHASE_ORDER, arena->report);
    if (!relief_prepare(arena, &out->model, &out->constraints, &out->relief)) return false;
    if (!NEW(system, out->equations, 1)) return false;
    if (!equations_factor(system, &out->relief.map, 0, watch, out->equations)) return false;
    out->unknowns = out->equations->unknowns.count;
    for (int first = 0; first < out->model.case_count; first += BATCH)
        if (!solve_batch(arena, out->equations, first, out)) return false;
    return true;
}
