/* Elements are split where they matter to a value, until its error bar is expected to be narrow
   enough. The mesh is then halved everywhere, which gives the results and their error bars. If one
   is too wide after all, its goal learns by how much, and the splitting goes on. */
#include "solver/analysis/adapt/tolerance.h"

#include "mesh/refine/refine.h"
#include "solver/analysis/adapt/accuracy.h"
#include "solver/analysis/adapt/error_bars.h"
#include "solver/analysis/adapt/notes.h"
#include "solver/analysis/adapt/steer.h"

#include <stdio.h>

#define FIRST_GAIN 0.1 /* about twice what a bound adds to an error bar */
#define MARGIN 1.3     /* a goal that failed aims this far beyond what it lacked */

typedef struct {
    study study;
    int goal_count;
    goal *goals;
    pass last;        /* the latest that was solved */
    attempt *checked; /* that pass halved, or NULL if it has not been */
    int *parent_of;   /* each element of that */
} quest;

static bool set_goals(quest *q, const model *model) {
    if (!goals_list(q->study.scratch, model, &q->goals, &q->goal_count)) return false;
    for (int i = 0; i < q->goal_count; i++)
        q->goals[i].gain = FIRST_GAIN;
    return true;
}

/* Solves on the present leaves, and marks what the goals need. */
static bool advance(quest *q) {
    study *s = &q->study;
    report *report = s->arena->report;
    SCRATCH(system, report);
    pass next;
    if (!study_solve(s, &system, &next)) return false;
    if (!next.outcome) return true;
    if (q->last.attempt) arena_close(&q->last.attempt->arena);
    if (q->checked) arena_close(&q->checked->arena);
    q->last = next;
    q->checked = NULL;
    s->smallest = NONE;
    stopwatch_enter(s->watch, PHASE_RECOVER, report);
    bool steered = (q->goals || set_goals(q, &next.outcome->model)) &&
                   steer_by_goals(&next, q->goals, q->goal_count, s->job->tolerance, report) &&
                   steer_by_data(&next, s->job->tolerance, report) &&
                   (s->job->accuracy == 0 || accuracy_mark(&next, s->job->accuracy, report));
    report_forward(report, &next.attempt->report);
    return steered;
}

/* Solves on the last pass halved, and gives each goal its excess. */
static bool check(quest *q) {
    study *s = &q->study;
    attempt *a = q->checked = attempt_begin(s->scratch);
    if (!a) return false;
    mesh *fine;
    stopwatch_enter(s->watch, PHASE_READ, &a->report);
    if (NEW(&a->arena, fine, 1) && mesh_refine(&a->arena, q->last.outcome->model.mesh,
                                               s->job->smooth, CELL_KINDS, fine, &q->parent_of))
        a->outcome = analyse(&a->arena, s->job, fine, NULL, s->watch);
    if (a->outcome &&
        error_bars_add(&a->arena,
                       &(mesh_pair){q->last.outcome, a->outcome, q->parent_of, s->job->tolerance},
                       q->goals, q->goal_count))
        return study_take(s, a);
    attempt_keep(s->arena, a); /* with no error bars there is no result */
    return false;
}

static const goal *worst_goal(const quest *q) {
    const goal *worst = q->goals;
    for (int i = 1; i < q->goal_count; i++)
        if (q->goals[i].excess > worst->excess) worst = &q->goals[i];
    return worst;
}

/* Raises the gain of each goal that failed, so that the next passes aim lower. Its own elements are
   split at once, and so is the culprit: the halved mesh may show a peak that the other lacks. */
static bool learn(quest *q) {
    for (goal *g = q->goals; g < q->goals + q->goal_count; g++) {
        site at;
        if (g->excess <= 1) continue;
        if (!site_of(q->last.outcome, g, q->study.job->tolerance, &at)) return false;
        if (g->bound > 0)
            g->gain = greater(MARGIN * g->gain, MARGIN * g->excess * at.allowed / g->bound);
        steer_mark_site(&q->last, &at);
        if (g->culprit != NONE) q->last.marked[q->parent_of[g->culprit]] = true;
    }
    return true;
}

static void explain_shortfall(const quest *q, char *shortfall) {
    const study *s = &q->study;
    const goal *worst = worst_goal(q);
    const model *model = &q->checked->outcome->model;
    bool named = worst->kind != FREQUENCY && model->case_count > 1;
    char lack[MESSAGE_SIZE / 4];
    if (worst->excess > 1)
        (void)snprintf(lack, sizeof lack, "%.80s%s%.80s is known only to %.2g%%", worst->path,
                       named ? " of " : "", named ? model->cases[worst->solution].name : "",
                       100 * worst->excess * s->job->tolerance);
    else
        (void)snprintf(
            lack, sizeof lack,
            "the error bars are narrow enough, but the mesh is not yet fine enough to trust them");
    (void)snprintf(shortfall, MESSAGE_SIZE,
                   "the tolerance of %g was not reached: after %d passes %s, and %s; %s",
                   s->job->tolerance, s->passes.count, lack, s->stop,
                   notes_remedy(s, q->last.outcome));
}

outcome *adapt_to_tolerance(arena *arena, job *job, stopwatch *watch, char *shortfall) {
    SCRATCH(scratch, arena->report);
    quest q = {0};
    if (!study_begin(arena, &scratch, job, watch, &q.study) || !advance(&q)) return NULL;
    for (;;) {
        bool content = !study_has_marks(&q.study, &q.last);
        if (!q.checked && (content || q.study.stop)) {
            if (!check(&q)) return NULL;
            if (content && worst_goal(&q)->excess <= 1) break;
            bool cornered = content && q.study.smallest != NONE;
            if (!(cornered ? study_stop_at_smallest(&q.study, &q.last) : learn(&q))) return NULL;
        }
        if (q.study.stop) {
            explain_shortfall(&q, shortfall);
            break;
        }
        if (!study_split(&q.study, &q.last) || (!q.study.stop && !advance(&q))) return NULL;
    }
    outcome *out = study_end(&q.study, q.checked);
    return out && notes_add(arena, job, out, q.goals, q.goal_count) ? out : NULL;
}
