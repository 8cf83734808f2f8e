#include "solver/analysis/run.h"

#include "solver/analysis/doubts.h"
#include "solver/meshing/source.h"
#include "solver/results/coarseness.h"

bool run_warn_of_mesh(outcome *out, report *report) {
    for (int c = 0; c < out->model.case_count; c++)
        coarseness_warn(&out->solutions[c], report);
    for (int k = 0; k < out->part_count; k++)
        FEATURE_EACH (f, warn_of_mesh)
            if (!f->warn_of_mesh(out->parts[k].outcome, report)) return false;
    return doubts_check_expectations(out, report);
}

outcome *run_case(arena *arena, job *job, stopwatch *watch, char *shortfall) {
    stopwatch_enter(watch, PHASE_READ, arena->report);
    FEATURE_EACH (f, run)
        if (feature_is_used(f, &job->root)) return f->run(arena, job, watch, shortfall);
    outcome *out = analyse(arena, job, case_mesh(arena, job), NULL, watch);
    return out && run_warn_of_mesh(out, arena->report) ? out : NULL;
}
