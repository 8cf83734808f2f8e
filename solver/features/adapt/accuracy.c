#include "solver/features/adapt/accuracy.h"

#include "solver/analysis/sites.h"
#include "solver/features/adapt/prospect.h"

#include <stdio.h>

#define BULK 0.6 /* the most of the squared error that one pass splits (Doerfler's marking) */

/* Aim this far below the accuracy, or the last passes would only creep up to it. */
#define MARGIN 0.9

enum { PATIENCE = 6 }; /* passes in which the estimate must fall by a fifth */

static bool mark_part(pass *p, double accuracy, report *report) {
    SCRATCH(scratch, report);
    const outcome *out = p->outcome;
    const mesh *mesh = out->model.mesh;
    double *share;
    if (!NEW(&scratch, share, mesh->element_count)) return false;
    /* Splitting an element of order p removes all but 4^-p of its squared error. */
    double removed = 1 - pow(4, -cell_types[mesh->elements->kind].order);
    for (int i = 0; i < out->solution_count; i++) {
        const solution *s = &out->solutions[i];
        if (s->error_estimate <= accuracy || !(s->loading || s->frequency > 0)) continue;
        for (int e = 0; e < mesh->element_count; e++)
            share[e] = s->indicator[e] * s->indicator[e];
        p->needed = greater(p->needed, prospect_unknowns(out, share, accuracy * accuracy));
        double total = s->error_estimate * s->error_estimate;
        double surplus = total - pow(MARGIN * accuracy, 2);
        if (!study_mark_largest(p, share, lesser(BULK * total, surplus / removed), report))
            return false;
    }
    return true;
}

bool accuracy_mark(pass *p, double accuracy, report *report) {
    for (int k = 0; k < p->outcome->part_count; k++) {
        SCRATCH(scratch, report);
        pass own;
        if (!study_enter_part(&scratch, p, k, &own) || !mark_part(&own, accuracy, report))
            return false;
        study_leave_part(p, k, &own);
    }
    return true;
}

static const char *remedy(const outcome *out) {
    for (int c = 0; c < out->model.case_count; c++)
        if (sites_point_force(out, &out->solutions[c], true))
            return "a hinge, point load or point support has unbounded energy, so spread it along "
                   "an edge";
    return cell_types[out->model.mesh->elements->kind].order == 2
               ? "ask for less"
               : "ask for less, or use \"order: 2\"";
}

/* Whether a border is a part of a straight edge that was split. */
static bool was_straight(const border *b) {
    if (b->given_count < 3) return b->given_count == 2;
    vector middle = vector_between(b->given[START], 0.5, b->given[END]);
    return vector_distance(middle, b->given[MIDDLE]) <
           1e-7 * vector_distance(middle, b->given[END]);
}

/* Refinement finds the corners between facets, and stress there grows without limit. */
static void warn_of_facets(const mesh *mesh, report *report) {
    finding split = {0};
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++)
        if (b->curve && was_straight(b))
            finding_note(&split, side_element(b->side), b->given[START]);
    if (split.count)
        WARN(report,
             "the mesh was refined on the straight facets of a curve, as at %s, so stress there is "
             "that of a polygon and may be far too high; set \"curves: smooth\"",
             spot(split.at).text);
}

outcome *adapt_to_accuracy(arena *arena, job *job, stopwatch *watch, char *shortfall) {
    SCRATCH(scratch, arena->report);
    study s;
    pass last;
    if (!study_begin(arena, &scratch, job, watch, &s) || !study_solve(&s, NULL, &last)) return NULL;
    attempt *best = last.attempt;
    double milestone = study_estimate(last.outcome);
    for (int stalled = 0; study_estimate(best->outcome) > job->accuracy && !s.stop;) {
        if (!accuracy_mark(&last, job->accuracy, arena->report) ||
            !prospect_judge(&s, &last, last.needed))
            return NULL;
        if (!s.stop && !study_split(&s, &last)) return NULL;
        if (s.stop) break;
        if (last.attempt != best) arena_close(&last.attempt->arena);
        if (!study_solve(&s, NULL, &last)) return NULL;
        if (!last.outcome) break;
        double estimate = study_estimate(last.outcome);
        if (estimate < study_estimate(best->outcome)) {
            arena_close(&best->arena);
            best = last.attempt;
        }
        stalled = estimate < 0.8 * milestone ? 0 : stalled + 1;
        if (stalled == 0) milestone = estimate;
        if (stalled == PATIENCE && estimate > job->accuracy)
            s.stop = "further passes gain next to nothing";
    }
    if (s.stop)
        (void)snprintf(shortfall, MESSAGE_SIZE,
                       "the accuracy of %g was not reached: the best estimate is %.3g after %d "
                       "passes, and %s; %s",
                       job->accuracy, study_estimate(best->outcome), s.passes.count, s.stop,
                       remedy(best->outcome));
    if (!job->smooth) warn_of_facets(best->outcome->model.mesh, arena->report);
    return study_end(&s, best);
}
