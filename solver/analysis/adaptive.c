/* Solve, estimate, size, mesh again, until the estimate meets the accuracy asked for. */
#include "solver/analysis/attempt.h"
#include "solver/analysis/sizing.h"

#include <stdio.h>
#include <string.h>

/* The load cases; the modes only where there is no load case. */
static int judged(const outcome *out) {
    return out->model.case_count ? out->model.case_count : out->solution_count;
}

static double estimate_of(const outcome *out) {
    double worst = 0;
    for (int i = 0; i < judged(out); i++)
        if (out->solutions[i].loading || out->solutions[i].frequency > 0)
            worst = greater(worst, out->solutions[i].error_estimate);
    return worst;
}

static bool note_pass(arena *arena, tree *passes, const outcome *out) {
    tree *pass = tree_add(arena, passes, NULL, TREE_MAP);
    tree_add_number(arena, pass, "unknowns", out->unknowns);
    tree_add_number(arena, pass, "error_estimate", estimate_of(out));
    tree *cases = tree_add(arena, pass, "cases", TREE_MAP);
    TREE_EACH (each, tree_get(out->record, "cases")) {
        tree *probes =
            tree_add(arena, tree_add(arena, cases, each->key, TREE_MAP), "probes", TREE_MAP);
        if (!probes || !tree_copy(arena, tree_get(each, "probes"), probes)) return false;
    }
    report_notice(arena->report, NOTICE_PASS, "pass %d: %d unknowns, estimate %.3g%%",
                  passes->count, out->unknowns, 100 * estimate_of(out));
    return report_clean(arena->report);
}

static bool has_point_force(const outcome *out) {
    bool found = false;
    for (int l = 0; l < out->model.load_count; l++)
        found |= out->model.loads[l].on.node_count > 0;
    for (int i = 0; i < judged(out); i++)
        found |= out->solutions[i].peaks->singularity &&
                 singularity_of_force(&out->constraints, &out->solutions[i],
                                      out->solutions[i].peaks->cause);
    return found;
}

typedef struct {
    attempt *best, *last;
    int stalled; /* passes in a row that gained nothing */
    bool ignores_sizes;
    const char *stop; /* why it cannot go on, or NULL */
} study;

/* Takes in a new pass, and frees what is neither the best nor the last. */
static void advance(study *s, attempt *next) {
    const mesh *before = s->last->outcome->model.mesh, *after = next->outcome->model.mesh;
    double estimate = estimate_of(next->outcome), best = estimate_of(s->best->outcome);
    s->ignores_sizes =
        before->node_count == after->node_count &&
        !memcmp(before->position, after->position, (size_t)after->node_count * sizeof(vector));
    s->stalled = estimate < 0.9 * best ? 0 : s->stalled + 1;
    if (s->last != s->best) arena_close(&s->last->arena);
    s->last = next;
    if (estimate >= best) return;
    arena_close(&s->best->arena);
    s->best = next;
}

static const char *reason_to_stop(arena *arena, const study *s, int passes, double unknowns) {
    if (s->ignores_sizes) return "Gmsh gave the same mesh again";
    if (s->stalled >= 3) return "three passes in a row gained nothing";
    if (passes == MAX_PASSES) return text_format(arena, "the limit is %d passes", MAX_PASSES);
    if (unknowns <= MAX_ADAPTED_UNKNOWNS) return NULL;
    return text_format(arena, "the next mesh would pass the limit of %d unknowns",
                       MAX_ADAPTED_UNKNOWNS);
}

static const char *remedy(const study *s, const job *job) {
    if (has_point_force(s->best->outcome))
        return "a point load or point support has unbounded energy, so spread it along an edge";
    if (s->ignores_sizes || s->stalled)
        return "Gmsh is not following the sizes, so remove any Transfinite or Extrude with Layers "
               "from the .geo";
    return job->order == 2 ? "ask for less" : "ask for less, or use \"order: 2\"";
}

/* Runs one more pass, or says in s->stop why not. False on a failure that ends the run. */
static bool refine(arena *arena, arena_type *attempts, job *job, stopwatch *watch, tree *passes,
                   study *s) {
    SCRATCH(scratch, arena->report);
    const outcome *last = s->last->outcome;
    double elements;
    const double *sizes =
        sizes_for_accuracy(&scratch, last->solutions, judged(last), job->accuracy, &elements);
    if (!sizes) return false;
    s->stop = reason_to_stop(arena, s, passes->count,
                             last->unknowns * elements / last->model.mesh->element_count);
    if (s->stop || !report_clean(arena->report)) return report_clean(arena->report);
    attempt *next =
        attempt_run(attempts, job, (meshing){.sized = last->model.mesh, .sizes = sizes}, watch);
    if (!next || next->report.status == NO_RESOURCES) return attempt_keep(arena, next) != NULL;
    if (!next->outcome)
        return (s->stop = text_format(arena, "the next pass failed (%.400s)",
                                      next->report.message)) != NULL;
    if (!note_pass(arena, passes, next->outcome)) return false;
    advance(s, next);
    return true;
}

outcome *analyse_adaptively(arena *arena, job *job, stopwatch *watch, char *shortfall) {
    SCRATCH(attempts, arena->report);
    tree passes = {.kind = TREE_LIST};
    study s = {.best = attempt_run(&attempts, job, (meshing){0}, watch)};
    if (!s.best || !s.best->outcome) return attempt_keep(arena, s.best);
    s.last = s.best;
    if (!note_pass(arena, &passes, s.best->outcome)) return NULL;
    while (estimate_of(s.best->outcome) > job->accuracy && !s.stop)
        if (!refine(arena, &attempts, job, watch, &passes, &s)) return NULL;
    outcome *best = attempt_keep(arena, s.best);
    tree *kept = tree_add(arena, best->record, "passes", TREE_LIST);
    if (!kept || !tree_copy(arena, &passes, kept)) return NULL;
    if (s.stop)
        (void)snprintf(shortfall, MESSAGE_SIZE,
                       "the accuracy of %g was not reached: the best estimate is %.3g after %d "
                       "passes, and %s; %s",
                       job->accuracy, estimate_of(best), passes.count, s.stop, remedy(&s, job));
    return best;
}
