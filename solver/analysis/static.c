/* K u = f, for every load case on one factorisation. */
#include "solver/analysis/analysis.h"
#include "solver/constraints/free_motion.h"
#include "solver/model/loads.h"
#include "solver/system/equilibrium.h"

enum { BATCH = 16 }; /* load cases to a pass over the factor */

/* The forces of a load case, which scratch owns, and its prescribed displacement. */
static bool pose(arena *arena, arena_type *scratch, const outcome *out, const load_case *loading,
                 equilibrium *state) {
    const model *model = &out->model;
    const constraints *constraints = &out->constraints;
    vector *force, *displacement;
    if (!NEW(scratch, force, model->mesh->node_count)) return false;
    if (!NEW(arena, displacement, model->mesh->node_count)) return false;
    for (int h = 0; h < constraints->count; h++)
        displacement[constraints->holds[h].node] = constraints->holds[h].displacement;
    *state = (equilibrium){.force = force,
                           .heating = load_case_is_heated(model, loading) ? loading : NULL,
                           .displacement = displacement};
    return loads_add_external(model, loading, force, arena->report);
}

static bool solve_batch(arena *arena, const equations *equations, int first, outcome *out) {
    SCRATCH(scratch, arena->report);
    const load_case *cases = out->model.cases + first;
    int count = (int)lesser(BATCH, out->model.case_count - first);
    equilibrium states[BATCH];
    for (int c = 0; c < count; c++)
        if (!pose(arena, &scratch, out, &cases[c], &states[c])) return false;
    if (!equilibrium_solve(arena, equations, count, states)) return false;
    for (int c = 0; c < count; c++)
        out->solutions[first + c] = (solution){.name = cases[c].name,
                                               .loading = &cases[c],
                                               .displacement = states[c].displacement,
                                               .remainder = states[c].remainder,
                                               .residual = states[c].residual};
    return true;
}

bool analyse_static(arena *arena, arena_type *system, outcome *out, stopwatch *watch) {
    stopwatch_enter(watch, PHASE_ORDER, arena->report);
    if (!free_motion_check(&out->model, &out->constraints, NULL, arena->report)) return false;
    if (!NEW(system, out->equations, 1)) return false;
    if (!equations_for_statics(system, &out->model, &out->constraints, watch, out->equations))
        return false;
    out->unknowns = out->equations->unknowns.count;
    for (int first = 0; first < out->model.case_count; first += BATCH)
        if (!solve_batch(arena, out->equations, first, out)) return false;
    return true;
}
