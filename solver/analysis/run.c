#include "solver/analysis/run.h"

#include "solver/analysis/adapt/accuracy.h"
#include "solver/analysis/adapt/integrals.h"
#include "solver/analysis/adapt/notes.h"
#include "solver/analysis/adapt/tolerance.h"
#include "solver/meshing/source.h"
#include "solver/results/coarseness.h"
#include "solver/results/cracks.h"

outcome *run_case(arena *arena, job *job, stopwatch *watch, char *shortfall) {
    stopwatch_enter(watch, PHASE_READ, arena->report);
    if (job->tolerance > 0) return adapt_to_tolerance(arena, job, watch, shortfall);
    outcome *out = job->accuracy > 0 ? adapt_to_accuracy(arena, job, watch, shortfall)
                                     : analyse(arena, job, case_mesh(arena, job), NULL, watch);
    for (int c = 0; out && c < out->model.case_count; c++)
        coarseness_warn(&out->solutions[c], arena->report);
    for (int k = 0; out && k < out->part_count; k++) {
        cracks_warn_of_mesh(&out->parts[k].outcome->model, arena->report);
        if (!integrals_warn_of_sections(out->parts[k].outcome, arena->report)) return NULL;
    }
    return out && notes_check_expectations(out, arena->report) ? out : NULL;
}
