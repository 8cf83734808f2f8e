/* Adaptive refinement: to an accuracy in the energy norm, or to a tolerance on each value. */
#include "solver/analysis/run.h"
#include "solver/case/keys.h"
#include "solver/features/adapt/accuracy.h"
#include "solver/features/adapt/tolerance.h"
#include "solver/results/descriptors.h"

static outcome *run(arena *arena, job *job, stopwatch *watch, char *shortfall) {
    if (job->tolerance > 0) return adapt_to_tolerance(arena, job, watch, shortfall);
    outcome *out = adapt_to_accuracy(arena, job, watch, shortfall);
    return out && run_warn_of_mesh(out, arena->report) ? out : NULL;
}

extern const feature_keys adapt_keys;
extern const result_group adapt_results[];

const feature adapt_feature = {
    .keys = &adapt_keys,
    .results = adapt_results,
    .run = run,
};
