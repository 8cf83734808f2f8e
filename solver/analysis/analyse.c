#include "solver/analysis/analysis.h"
#include "solver/base/libraries.h"
#include "solver/results/record.h"

static bool complete(arena *arena, outcome *out, stopwatch *watch) {
    stopwatch_enter(watch, PHASE_RECOVER, arena->report);
    if (!layout_build(arena, &out->model, &out->layout)) return false;
    for (int i = 0; i < out->solution_count; i++) {
        out->solutions[i].layout = &out->layout;
        if (!solution_complete(arena, &out->constraints, &out->solutions[i])) return false;
    }
    return (out->record = record_results(arena, &out->model, out->unknowns, out->solutions)) !=
           NULL;
}

outcome *analyse(arena *arena, job *job, meshing meshing, stopwatch *watch) {
    SCRATCH(loan, arena->report);
    outcome *out;
    stopwatch_enter(watch, PHASE_READ, arena->report);
    if (!NEW(arena, out, 1)) return NULL;
    const mesh *mesh = case_mesh(arena, job, meshing, job->accuracy > 0 ? &out->msh : NULL);
    const model *model = &out->model;
    if (!mesh || !case_bind(arena, job, mesh, &out->model) ||
        !case_expectations(arena, job, &out->expectations) ||
        !case_check_parameters(job, arena->report))
        return NULL;
    out->solution_count = model->case_count + model->modes;
    bool done = NEW(arena, out->solutions, out->solution_count) && libraries_borrow_blas(&loan) &&
                constraints_build(arena, model, &out->constraints) &&
                (!model->case_count || analyse_static(arena, out, watch)) &&
                (!model->modes || analyse_modes(arena, out, watch)) && complete(arena, out, watch);
    stopwatch_stop(watch);
    return done && report_clean(arena->report) ? out : NULL;
}
