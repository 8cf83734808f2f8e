/* Elements are split where they matter to a value, until its error bar is expected to be narrow
   enough. The mesh is then halved everywhere, which gives the results and their error bars. If one
   is too wide after all, its goal learns by how much, and the splitting goes on. */
#include "solver/features/adapt/tolerance.h"

#include "mesh/locate.h"
#include "mesh/refine/refine.h"
#include "solver/analysis/candidates.h"
#include "solver/case/keys.h"
#include "solver/features/adapt/accuracy.h"
#include "solver/features/adapt/error_bars.h"
#include "solver/features/adapt/notes.h"
#include "solver/features/adapt/prospect.h"
#include "solver/features/adapt/steer.h"

#include <stdio.h>
#include <string.h>

#define FIRST_GAIN 0.1 /* about twice what a bound adds to an error bar */
#define MARGIN 1.3     /* a goal that failed aims this far beyond what it lacked */

/* The goals of one part of the outcome. */
typedef struct {
    const char *places; /* as the first mesh has them */
    int count;
    goal *goals;
    const int *parent_of; /* each of its elements on the halved mesh */
} aims;

typedef struct {
    study study;
    aims *parts;
    pass last;        /* the latest that was solved */
    attempt *checked; /* that pass halved, or NULL if it has not been */
    double cornered;  /* the worst excess when a check last met the smallest elements, or 0 */
} tolerance_run;

static void add_places(text *list, const tree *map) {
    TREE_EACH (entry, map)
        text_add(list, "%s %s\n", map->key, entry->key);
}

/* The places that have error bars, one on a line, as "probes NAME". */
static const char *name_places(arena *arena, const outcome *out) {
    const tree *own = tree_first(tree_get(out->record, "cases"));
    text list = {.arena = arena};
    add_places(&list, tree_get(own, "probes"));
    FEATURE_EACH (f, mark)
        add_places(&list, tree_get(own, f->keys->name));
    return text_finish(&list);
}

static bool set_goals(tolerance_run *q, const outcome *out) {
    if (!NEW(q->study.scratch, q->parts, out->part_count)) return false;
    for (int k = 0; k < out->part_count; k++) {
        aims *own = &q->parts[k];
        const model *model = &out->parts[k].outcome->model;
        own->places = name_places(q->study.scratch, out->parts[k].outcome);
        if (!own->places) return false;
        if (!goals_list(q->study.scratch, model, &own->goals, &own->count)) return false;
        for (int i = 0; i < own->count; i++)
            own->goals[i].gain = FIRST_GAIN;
    }
    return true;
}

/* The region of a stage changes with the mesh if where selects it, but the goals cannot. */
static bool has_its_places(const aims *own, const outcome *out, report *report) {
    SCRATCH(scratch, report);
    const char *now = name_places(&scratch, out);
    if (!now) return false;
    if (!strcmp(now, own->places)) return true;
    size_t line = 0; /* the first that differs, which the longer list has alone */
    for (size_t i = 0; now[i] == own->places[i]; i++)
        if (now[i] == '\n') line = i + 1;
    const char *kinds = (strlen(now) > strlen(own->places) ? now : own->places) + line;
    return FAIL(
        report, BAD_INPUT,
        "a %.*s is in stage \"%s\" on one mesh and not on the next; move it off the edge of "
        "what is removed",
        (int)strcspn(kinds, " ") - 1, kinds, out->model.cases->name);
}

static bool steer_part(tolerance_run *q, int part, report *report) {
    SCRATCH(scratch, report);
    const aims *aims = &q->parts[part];
    double tolerance = greater(q->study.job->tolerance, 20 * ROUND_OFF); /* as values are judged */
    pass own;
    if (!study_enter_part(&scratch, &q->last, part, &own)) return false;
    if (!has_its_places(aims, own.outcome, report)) return false;
    if (!steer_by_goals(&own, aims->goals, aims->count, tolerance, report)) return false;
    if (!steer_by_data(&own, tolerance, report)) return false;
    study_leave_part(&q->last, part, &own);
    return true;
}

/* Solves on the present leaves, and marks what the goals need. */
static bool advance(tolerance_run *q) {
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
    bool steered = q->parts || set_goals(q, next.outcome);
    for (int k = 0; steered && k < next.outcome->part_count; k++)
        steered = steer_part(q, k, report);
    steered =
        steered && (s->job->accuracy == 0 || accuracy_mark(&q->last, s->job->accuracy, report));
    /* The last mesh is halved. */
    steered = steered && prospect_judge(s, &q->last, 4 * q->last.needed);
    report_forward(report, &next.attempt->report);
    return steered;
}

/* A region that where selects may gain elements whose parents it lacked. They take the nearest. */
static const int *parents_in_part(arena *arena, const outcome *coarse, const outcome *fine,
                                  int part, const int *parent_of) {
    const outcome_part *before = &coarse->parts[part];
    const outcome_part *after = &fine->parts[part];
    const mesh *parents = before->outcome->model.mesh;
    const mesh *children = after->outcome->model.mesh;
    int *index_of; /* each coarse element: one more than its index in the part, or 0 */
    int *found;
    if (!before->whole_element) return parent_of;
    if (!NEW(arena, index_of, coarse->model.mesh->element_count) ||
        !NEW(arena, found, children->element_count))
        return NULL;
    for (int e = 0; e < parents->element_count; e++)
        index_of[before->whole_element[e]] = e + 1;
    for (int e = 0; e < children->element_count; e++) {
        found[e] = index_of[parent_of[after->whole_element[e]]] - 1;
        if (found[e] == NONE)
            found[e] = locate_nearest(parents, mesh_element_centre(children, e),
                                      box_size(coarse->model.mesh->bounds), NULL, NULL)
                           .element;
    }
    return found;
}

static bool add_error_bars(tolerance_run *q, const int *parent_of) {
    attempt *a = q->checked;
    for (int k = 0; k < a->outcome->part_count; k++) {
        aims *own = &q->parts[k];
        own->parent_of = parents_in_part(&a->arena, q->last.outcome, a->outcome, k, parent_of);
        mesh_pair meshes = {q->last.outcome->parts[k].outcome, a->outcome->parts[k].outcome,
                            own->parent_of, q->study.job->tolerance};
        if (!own->parent_of || !has_its_places(own, meshes.fine, &a->report) ||
            !error_bars_add(&a->arena, &meshes, own->goals, own->count))
            return false;
    }
    return outcome_gather(&a->arena, a->outcome);
}

/* Solves on the last pass halved, and gives each goal its excess. */
static bool check(tolerance_run *q) {
    study *s = &q->study;
    attempt *a = q->checked = attempt_begin(s->scratch);
    if (!a) return false;
    mesh *fine;
    int *parent_of = NULL;
    stopwatch_enter(s->watch, PHASE_READ, &a->report);
    if (NEW(&a->arena, fine, 1) && mesh_refine(&a->arena, q->last.outcome->model.mesh,
                                               s->job->smooth, CELL_KINDS, fine, &parent_of))
        a->outcome = analyse(&a->arena, s->job, fine, NULL, s->watch);
    if (a->outcome && parent_of && add_error_bars(q, parent_of)) return study_take(s, a);
    attempt_keep(s->arena, a); /* with no error bars there is no result */
    return false;
}

/* Sets *part to the one that has it. */
static const goal *worst_goal(const tolerance_run *q, int *part) {
    const goal *worst = q->parts->goals;
    *part = 0;
    for (int k = 0; k < q->last.outcome->part_count; k++)
        for (const goal *g = q->parts[k].goals; g < q->parts[k].goals + q->parts[k].count; g++) {
            if (g->excess <= worst->excess) continue;
            worst = g;
            *part = k;
        }
    return worst;
}

/* Whether a goal's gain has any say over an element. A peak that only the halved mesh has, such as
   a ripple on the slope of a singularity, tells nothing of the bound at another. */
static bool gain_reaches(outcome *out, const goal *g, int element) {
    const solution *s = &out->solutions[g->solution];
    if (g->kind != HIGHEST_PEAK || !sites_finite_peak(s)) return true;
    double top = 0;
    candidates_climb(s, g->node, INFINITY, &top);
    return candidates_includes(&out->singularities, s, element, top,
                               candidates_element_error(s, element));
}

/* Raises the gain of each goal that failed, so that the next passes aim lower. Its own elements are
   split at once, and so is the culprit: the halved mesh may show a peak that the other lacks. */
static bool learn_part(tolerance_run *q, int part) {
    SCRATCH(scratch, q->study.arena->report);
    const aims *aims = &q->parts[part];
    pass own;
    if (!study_enter_part(&scratch, &q->last, part, &own)) return false;
    for (goal *g = aims->goals; g < aims->goals + aims->count; g++) {
        site at;
        if (g->excess <= 1) continue;
        if (!site_to_refine(own.outcome, g, q->study.job->tolerance, &at)) return false;
        int culprit = g->culprit == NONE ? NONE : aims->parent_of[g->culprit];
        if (g->bound > 0 && (culprit == NONE || gain_reaches(own.outcome, g, culprit)))
            g->gain = greater(MARGIN * g->gain, MARGIN * g->excess * at.allowed / g->bound);
        steer_mark_site(&own, &at);
        if (culprit != NONE) own.marked[culprit] = true;
    }
    study_leave_part(&q->last, part, &own);
    return true;
}

static bool learn(tolerance_run *q) {
    for (int k = 0; k < q->last.outcome->part_count; k++)
        if (!learn_part(q, k)) return false;
    return true;
}

/* Elements that can be made no smaller need not be what the worst goal lacks, so it may go on for
   as long as it gains. */
static bool is_cornered(tolerance_run *q, double excess) {
    if (q->study.smallest == NONE) return false;
    bool stalled = q->cornered > 0 && MARGIN * excess > q->cornered;
    q->cornered = excess;
    return stalled;
}

static void explain_shortfall(const tolerance_run *q, char *shortfall) {
    const study *s = &q->study;
    int part;
    const goal *worst = worst_goal(q, &part);
    const model *model = &q->checked->outcome->parts[part].outcome->model;
    bool named = worst->kind != FREQUENCY && (model->case_count > 1 || model->setup->is_stage);
    char lack[MESSAGE_SIZE / 4];
    if (worst->excess > 1)
        (void)snprintf(lack, sizeof lack, "%.80s%s%.80s is known only to %s", worst->path,
                       named ? " of " : "", named ? model->cases[worst->solution].name : "",
                       percent(worst->excess * s->job->tolerance, 2).text);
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
    tolerance_run q = {0};
    if (!study_begin(arena, &scratch, job, watch, &q.study) || !advance(&q)) return NULL;
    for (;;) {
        bool content = !study_has_marks(&q.study, &q.last);
        if (!q.checked && (content || q.study.stop)) {
            if (!check(&q)) return NULL;
            int part;
            if (content && worst_goal(&q, &part)->excess <= 1) break;
            bool cornered = content && is_cornered(&q, worst_goal(&q, &part)->excess);
            if (cornered && !study_stop_at_smallest(&q.study, &q.last)) return NULL;
            if (!cornered && !learn(&q)) return NULL;
        }
        if (q.study.stop) {
            explain_shortfall(&q, shortfall);
            break;
        }
        if (!study_split(&q.study, &q.last)) return NULL;
        if (!q.study.stop && !advance(&q)) return NULL;
    }
    outcome *out = study_end(&q.study, q.checked);
    for (int k = 0; out && k < out->part_count; k++)
        if (!notes_warn_of_goals(out->parts[k].outcome, q.parts[k].goals, q.parts[k].count,
                                 arena->report))
            return NULL;
    return out && notes_add(arena, job, out) ? out : NULL;
}
