#include "solver/features/adapt/study.h"

#include "mesh/curves/facing.h"
#include "mesh/refine/refine.h"
#include "solver/meshing/source.h"

#include <stdlib.h>

/* Of the largest coordinate or the mesh's size. Below this, the digits of a shape run out. */
#define SMALLEST 1e-7

/* Across a joint from a side that is to be split, one that is this many times as long is split too.
 */
#define COARSER 1.5

bool study_begin(arena *arena, arena_type *scratch, job *job, stopwatch *watch, study *s) {
    *s = (study){arena, scratch, job, watch, .passes.kind = TREE_LIST, .smallest = NONE};
    const mesh *start = case_mesh_to_adapt(arena, job, &s->quad);
    return start && mesh_check_conforming(start, arena->report) &&
           forest_plant(scratch, start, NULL, &s->forest);
}

static bool has_estimate(const solution *s) {
    return s->loading || s->frequency > 0;
}

double study_estimate(const outcome *out) {
    double worst = 0;
    for (int i = 0; i < out->solution_count; i++)
        if (has_estimate(&out->solutions[i]))
            worst = greater(worst, out->solutions[i].error_estimate);
    for (int k = 0; k < out->part_count; k++)
        if (out->parts[k].outcome->model.is_scalar)
            worst = greater(worst, out->parts[k].outcome->solutions->error_estimate);
    return worst;
}

static bool note_pass(study *s, const outcome *out) {
    arena *arena = s->arena;
    tree *entry = tree_add(arena, &s->passes, NULL, TREE_MAP);
    tree_add_number(arena, entry, "unknowns", out->unknowns);
    tree_add_number(arena, entry, "error_estimate", study_estimate(out));
    tree *cases = tree_add(arena, entry, "cases", TREE_MAP);
    TREE_EACH (each, tree_get(out->record, "cases")) {
        tree *probes =
            tree_add(arena, tree_add(arena, cases, each->key, TREE_MAP), "probes", TREE_MAP);
        if (!probes || !tree_copy(arena, tree_get(each, "probes"), probes)) return false;
    }
    report_notice(arena->report, NOTICE_PASS, "pass %d: %d unknowns, estimate %.3g%%",
                  s->passes.count, out->unknowns, 100 * study_estimate(out));
    return report_clean(arena->report);
}

bool study_take(study *s, attempt *a) {
    if (a->outcome) return note_pass(s, a->outcome);
    if (!s->passes.count || a->report.status == NO_RESOURCES || a->report.status == CANCELLED) {
        attempt_keep(s->arena, a);
        return false;
    }
    s->stop = text_format(s->arena, "the next pass failed (%.400s)", a->report.message);
    return s->stop != NULL;
}

/* A formulation that is only for quads would be lost in the triangles that close the gaps, so a
   mesh with any is split once more, all into quads. */
static const mesh *mesh_of_leaves(study *s, arena *arena, int **leaf_of) {
    mesh *made, *quads;
    if (!NEW(arena, made, 1) || !mesh_of_forest(arena, &s->forest, s->job->smooth, made, leaf_of))
        return NULL;
    if (s->quad == CELL_KINDS || made->kind_count[s->quad] == made->element_count) return made;
    int *parent_of;
    if (!NEW(arena, quads, 1) ||
        !mesh_refine(arena, made, s->job->smooth, s->quad, quads, &parent_of))
        return NULL;
    for (int e = 0; e < quads->element_count; e++)
        parent_of[e] = (*leaf_of)[parent_of[e]];
    *leaf_of = parent_of;
    return quads;
}

bool study_solve(study *s, arena *system, pass *p) {
    *p = (pass){.attempt = attempt_begin(s->scratch)};
    if (!p->attempt) return false;
    arena *arena = &p->attempt->arena;
    stopwatch_enter(s->watch, PHASE_READ, arena->report);
    const mesh *mesh = mesh_of_leaves(s, arena, &p->leaf_of);
    if (system) system->report = arena->report;
    if (mesh && NEW(arena, p->marked, mesh->element_count))
        p->outcome = p->attempt->outcome = analyse(arena, s->job, mesh, system, s->watch);
    return study_take(s, p->attempt);
}

bool study_enter_part(arena *arena, const pass *whole, int part, pass *own) {
    *own = (pass){.outcome = whole->outcome->parts[part].outcome};
    return NEW(arena, own->marked, own->outcome->model.mesh->element_count);
}

void study_leave_part(pass *whole, int part, const pass *own) {
    whole->needed = greater(whole->needed, own->needed);
    const int *whole_element = whole->outcome->parts[part].whole_element;
    for (int e = 0; e < own->outcome->model.mesh->element_count; e++)
        whole->marked[whole_element ? whole_element[e] : e] |= own->marked[e];
}

static bool is_smallest(const mesh *mesh, int element) {
    box own = mesh_element_box(mesh, element);
    double scale = greater(box_size(mesh->bounds), 1e-2 * vector_length(own.low));
    return box_size(own) < SMALLEST * scale;
}

bool study_has_marks(study *s, const pass *p) {
    const mesh *mesh = p->outcome->model.mesh;
    bool any = false;
    for (int e = 0; e < mesh->element_count; e++) {
        if (p->marked[e] && is_smallest(mesh, e)) {
            p->marked[e] = false;
            s->smallest = e;
        }
        any |= p->marked[e];
    }
    return any;
}

bool study_stop_at_smallest(study *s, const pass *p) {
    vector at = mesh_element_centre(p->outcome->model.mesh, s->smallest);
    s->stop = text_format(s->arena, "the elements at %s can be made no smaller", spot(at).text);
    return s->stop != NULL;
}

static bool *mark_of(const pass *p, const outcome_part *part, int side) {
    int element = side_element(side);
    return &p->marked[part->whole_element ? part->whole_element[element] : element];
}

/* Across a joint too, neighbours differ by about one split at most. A far finer side would resolve
   the kinks between the other's edges, and take each for a peak of stress. */
static void mark_across(const pass *p, const outcome_part *part, const support *link) {
    static const double places[] = {-NEAR_SIDE_END, NEAR_SIDE_END};
    const model *model = &part->outcome->model;
    for (const int *side = link->on.sides; side < link->on.sides + link->on.side_count; side++) {
        if (!*mark_of(p, part, *side)) continue;
        double longest = COARSER * mesh_side_chord(model->mesh, *side);
        for (int i = 0; i < COUNT_OF(places); i++) {
            int other = facing_from_side(link->link.across, *side, places[i]).side;
            if (other != NONE && mesh_side_chord(model->mesh, other) > longest)
                *mark_of(p, part, other) = true;
        }
    }
}

static void mark_across_joints(const pass *p) {
    for (int k = 0; k < p->outcome->part_count; k++) {
        const outcome_part *part = &p->outcome->parts[k];
        const model *model = &part->outcome->model;
        for (int i = 0; i < model->support_count; i++)
            if (model->supports[i].link.across) mark_across(p, part, &model->supports[i]);
    }
}

bool study_split(study *s, const pass *p) {
    SCRATCH(scratch, s->arena->report);
    const mesh *mesh = p->outcome->model.mesh;
    bool *marked;
    int count = 0;
    bool halves = s->job->tolerance > 0; /* a tolerance ends on the last mesh halved */
    /* It also steers afresh with what its check has taught it. */
    if (!study_has_marks(s, p) && s->smallest != NONE && !halves)
        return study_stop_at_smallest(s, p);
    mark_across_joints(p);
    if (!NEW(&scratch, marked, s->forest.leaf_count)) return false;
    for (int e = 0; e < mesh->element_count; e++) {
        if (!p->marked[e]) continue;
        count++;
        marked[p->leaf_of[e]] = true;
    }
    double growth = (1 + 3.0 * count / mesh->element_count) * (halves ? 4 : 1);
    if (s->passes.count + (halves ? 2 : 1) > MAX_PASSES)
        s->stop = text_format(s->arena, "going on would exceed the limit of %d passes", MAX_PASSES);
    else if (growth * p->outcome->unknowns > MAX_ADAPTED_UNKNOWNS)
        s->stop = text_format(s->arena, "the next mesh would pass the limit of %d unknowns",
                              MAX_ADAPTED_UNKNOWNS);
    return report_clean(s->arena->report) && (s->stop || forest_split(&s->forest, marked));
}

static int descending(const void *first, const void *second) {
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a < b) - (a > b);
}

/* Elements whose shares differ only by round-off are marked alike, which keeps a symmetry. */
bool study_mark_largest(const pass *p, const double *share, double wanted, report *report) {
    SCRATCH(scratch, report);
    int total = p->outcome->model.mesh->element_count, count = 0;
    double *sorted, sum = 0, least = INFINITY;
    if (!NEW(&scratch, sorted, total)) return false;
    for (int e = 0; e < total; e++)
        if (share[e] > 0) sorted[count++] = share[e];
    qsort(sorted, (size_t)count, sizeof *sorted, descending);
    for (int i = 0; i < count && sum < wanted; i++) {
        least = sorted[i];
        sum += least;
    }
    for (int e = 0; e < total; e++)
        p->marked[e] |= share[e] >= (1 - 1e-6) * least;
    return true;
}

/* Pictures and matrices evaluate the loads again, and T may be that of a later, discarded pass. */
static void restore_temperature(job *job, const model *chosen) {
    if (!chosen->setup->temperature) return;
    interpolant *T = &scope_variable(&job->scope, "T")->values;
    T->mesh = chosen->mesh;
    T->of_node = (double *)chosen->setup->temperature;
}

outcome *study_end(study *s, attempt *chosen) {
    outcome *out = attempt_keep(s->arena, chosen);
    tree *kept = out ? tree_add(s->arena, out->record, "passes", TREE_LIST) : NULL;
    if (!kept || !tree_copy(s->arena, &s->passes, kept)) return NULL;
    out->adapted = true;
    restore_temperature(s->job, &out->model);
    for (int k = 0; k < out->part_count; k++)
        out->parts[k].outcome->equations = NULL;
    return out;
}
