/* A model that is bound, solved for its load cases and modes, with all that follows. */
#include "solver/analysis/analysis.h"
#include "solver/analysis/record.h"
#include "solver/fem/recovery/patches.h"
#include "solver/fem/recovery/reactions.h"
#include "solver/platform/libraries.h"
#include "solver/recovery/boundary.h"
#include "solver/recovery/estimate.h"
#include "solver/recovery/exactness.h"
#include "solver/results/noise.h"
#include "solver/results/peaks.h"

/* Derives everything else from the layout, loading and displacement. */
static bool derive_results(arena *arena, outcome *out, outline_state *outline, solution *s) {
    report *report = arena->report;
    if (!recover_stress(arena, s)) return false;
    if (!recover_boundary(&out->constraints, outline, s, report)) return false;
    if (!keep_exact_stress(s, report)) return false;
    if (!estimate_error(arena, s)) return false;
    if (!find_reactions(arena, &out->constraints, s)) return false;
    FEATURE_EACH (f, derive)
        if (!f->derive(arena, s)) return false;
    noise_measure(s);
    if (!find_peaks(arena, &out->singularities, s)) return false;
    if (!isfinite(s->strain_energy + s->error_estimate + s->max_von_mises + s->max_displacement))
        return FAIL(report, UNSOLVABLE,
                    "the results overflow; choose units that keep moduli and loads nearer to 1");
    return true;
}

static bool complete(arena *arena, outcome *out, stopwatch *watch) {
    stopwatch_enter(watch, PHASE_RECOVER, arena->report);
    SCRATCH(scratch, arena->report);
    outline_state outline;
    if (!layout_build(arena, &out->model, &out->layout) ||
        !conditions_survey(&scratch, &out->model, &outline))
        return false;
    for (int i = 0; i < out->solution_count; i++) {
        out->solutions[i].layout = &out->layout;
        if (!derive_results(arena, out, &outline, &out->solutions[i])) return false;
    }
    out->record = record_results(arena, out);
    return out->record != NULL;
}

static bool solve(arena *arena, arena_type *kept, outcome *out, stopwatch *watch) {
    SCRATCH(system, arena->report);
    dirichlet_conditions held;
    if (!dirichlet_find(arena, &out->model, &held)) return false;
    if (!analyse_constraints(arena, &out->model, &held, &out->constraints)) return false;
    if (out->model.case_count && !analyse_static(arena, kept ? kept : &system, out, watch))
        return false;
    if (out->relief.motions.count && !kept)
        arena_close(&system); /* the modes need other equations */
    FEATURE_EACH (f, solve)
        if (!f->solve(arena, out, watch)) return false;
    if (!kept) out->equations = NULL;
    return true;
}

bool analyse_elasticity(arena *arena, const job *job, outcome *out, arena_type *system,
                        stopwatch *watch) {
    SCRATCH(loan, arena->report);
    const model *model = &out->model;
    out->singularities =
        (singularities){&out->constraints, job->tolerance > 0, .index.arena = arena};
    out->solution_count = model->case_count + model->setup->modes;
    bool done = NEW(arena, out->solutions, out->solution_count) && libraries_borrow_blas(&loan) &&
                solve(arena, system, out, watch) && complete(arena, out, watch);
    stopwatch_stop(watch);
    return done && report_clean(arena->report);
}
