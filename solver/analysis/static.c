/* K u = f, for every load case on one factorisation. */
#include "solver/analysis/analysis.h"
#include "solver/constraints/free_motion.h"
#include "solver/model/loads.h"
#include "solver/system/factor.h"
#include "solver/system/verify.h"

#include <string.h>

static bool is_heated(const model *model, const load_case *loading) {
    for (int l = 0; l < model->load_count; l++)
        if (model->loads[l].kind == TEMPERATURE && loading->factor[l] != 0) return true;
    return false;
}

/* The displacement starts as the prescribed one. What that leaves unbalanced is the load. */
static bool start_solution(arena *arena, const unknowns *unknowns, const load_case *loading,
                           solution *s, double *f) {
    SCRATCH(scratch, arena->report);
    const model *model = unknowns->model;
    const constraints *constraints = unknowns->constraints;
    vector *force;
    bool moved = false, heated = is_heated(model, loading);
    *s = (solution){.name = loading->name, .loading = loading};
    if (!NEW(arena, s->displacement, model->mesh->node_count) ||
        !NEW(&scratch, force, model->mesh->node_count))
        return false;
    for (int h = 0; h < constraints->count; h++) {
        s->displacement[constraints->holds[h].node] = constraints->holds[h].displacement;
        moved |= vector_length(constraints->holds[h].displacement) > 0;
    }
    if (!loads_add_external(model, loading, force, arena->report)) return false;
    if ((moved || heated) &&
        !loads_subtract_internal(model, loading, s->displacement, heated ? NULL : constraints->held,
                                 force, arena->report))
        return false;
    unknowns_gather(unknowns, force, f);
    return true;
}

/* Several at a time, since each pass over the factor costs more in memory traffic than in sums. */
static bool solve_cases(arena *arena, const factor *factor, solution *solutions) {
    enum { BATCH = 16 };
    const unknowns *unknowns = factor->unknowns;
    const model *model = unknowns->model;
    for (int first = 0; first < model->case_count; first += BATCH) {
        SCRATCH(scratch, arena->report);
        int count = model->case_count - first < BATCH ? model->case_count - first : BATCH;
        int64_t n = unknowns->count;
        double *f, *u;
        if (!NEW(&scratch, f, count * n) || !NEW(&scratch, u, count * n)) return false;
        for (int c = 0; c < count; c++)
            if (!start_solution(arena, unknowns, &model->cases[first + c], &solutions[first + c],
                                f + c * n))
                return false;
        memcpy(u, f, (size_t)(count * n) * sizeof *u);
        if (!factor_solve(factor, count, u, arena->report)) return false;
        for (int c = 0; c < count; c++) {
            if (!factor_verify(factor, f + c * n, u + c * n, &solutions[first + c].residual,
                               arena->report))
                return false;
            unknowns_scatter(unknowns, u + c * n, solutions[first + c].displacement);
        }
    }
    return true;
}

bool analyse_static(arena *arena, outcome *out, stopwatch *watch) {
    SCRATCH(system, arena->report); /* gone before recovery, which then reuses its memory */
    unknowns unknowns;
    matrix K;
    factor factor;

    stopwatch_enter(watch, PHASE_ORDER, arena->report);
    if (!free_motion_check(&out->model, &out->constraints, NULL, arena->report)) return false;
    if (!unknowns_number(&system, &out->model, &out->constraints, &unknowns)) return false;
    if (!factor_analyse(&system, &unknowns, &factor)) return false;
    out->unknowns = unknowns.count;

    stopwatch_enter(watch, PHASE_ASSEMBLE, arena->report);
    if (!matrix_assemble(&system, &unknowns, 1, 0, &K)) return false;

    stopwatch_enter(watch, PHASE_FACTOR, arena->report);
    return factor_compute(&system, &factor, &K) && solve_cases(arena, &factor, out->solutions);
}
