/* A case, solved on one mesh. */
#include "solver/analysis/analysis.h"

bool analyse_read_expectations(arena *arena, job *job, outcome *out) {
    return case_expectations(arena, job, &out->expectations) &&
           case_check_parameters(job, arena->report);
}

outcome *analyse(arena *arena, job *job, const mesh *mesh, arena_type *system, stopwatch *watch) {
    if (!mesh) return NULL;
    FEATURE_EACH (f, analyse)
        if (feature_is_used(f, &job->root)) return f->analyse(arena, job, mesh, system, watch);
    outcome *out;
    bool solved = NEW(arena, out, 1) && case_bind(arena, job, mesh, &out->model) &&
                  analyse_read_expectations(arena, job, out) &&
                  analyse_elasticity(arena, job, out, system, watch) &&
                  outcome_add_part(arena, out, out);
    return solved ? out : NULL;
}
