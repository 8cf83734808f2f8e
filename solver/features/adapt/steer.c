#include "solver/features/adapt/steer.h"

#include "mesh/curves/borders.h"
#include "solver/analysis/candidates.h"
#include "solver/features/adapt/adjoint.h"
#include "solver/features/adapt/indicators.h"
#include "solver/features/adapt/pollution.h"
#include "solver/features/adapt/prospect.h"
#include "solver/fem/model/jumps.h"
#include "solver/model/inner_steps.h"
#include "solver/model/resolution.h"
#include "solver/results/evidence.h"
#include "solver/results/steps.h"

#define STALLED 0.7      /* of a bound, after one more pass */
#define MOST_MULTIPLE 30 /* a peak's own element may be right by chance */

#define OF_TOLERANCE 0.2 /* what the quadrature of a load or a stiffness may miss */

/* The share of a bound that one pass splits (Doerfler's marking): more, while it has far to fall.
 */
static double bulk(double excess) {
    if (excess > 8) return 0.85;
    return excess > 2 ? 0.7 : 0.6;
}

static void mark_around(const pass *p, int node) {
    const mesh *mesh = p->outcome->model.mesh;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        p->marked[mesh->around[i]] = true;
}

void steer_mark_site(const pass *p, const site *at) {
    if (at->node != NONE) mark_around(p, at->node);
    if (at->place.element != NONE) p->marked[at->place.element] = true;
}

static void mark_across_jumps(const pass *p, int element) {
    const model *model = &p->outcome->model;
    const int *twin = model->mesh->twin;
    for (int k = 0; model->jumps && k < cell_types[model->mesh->elements[element].kind].corners;
         k++) {
        int side = SIDES * element + k;
        if (twin[side] != NONE && model->jumps[side]) p->marked[side_element(twin[side])] = true;
    }
}

static double local_error(const solution *s, int element) {
    return greater(candidates_element_error(s, element), candidates_interface_error(s, element));
}

/* On a plateau the peak moves to a rival as soon as its own place is refined, and its bound stalls.
   A rival is then split if it would fail as the peak, with a bound that is the same multiple of the
   error round it; and the peak may be a ripple, so that those a little lower are rivals too. */
static void mark_plateau(const pass *p, const goal *g, const site *at) {
    const solution *s = &p->outcome->solutions[g->solution];
    const mesh *mesh = p->outcome->model.mesh;
    double top = sites_finite_peak(s)->von_mises;
    double ripple = local_error(s, at->place.element);
    double multiple = greater(1, lesser(g->bound / ripple, MOST_MULTIPLE));
    for (int e = 0; e < mesh->element_count; e++) {
        double error = local_error(s, e);
        if (g->gain * multiple * error <= at->allowed ||
            !candidates_includes(&p->outcome->singularities, s, e, top, error + ripple))
            continue;
        p->marked[e] = true;
        if (error > candidates_element_error(s, e)) mark_across_jumps(p, e);
    }
}

static void mark_rivals(const pass *p, const goal *g, const site *at) {
    const solution *s = &p->outcome->solutions[g->solution];
    double top = sites_finite_peak(s)->von_mises;
    for (int e = 0; e < p->outcome->model.mesh->element_count; e++) {
        double error = candidates_element_error(s, e);
        if (g->gain * error > at->allowed &&
            candidates_includes(&p->outcome->singularities, s, e, top, error))
            p->marked[e] = true;
    }
}

/* A corner on a foundation takes ten passes to prove a step, and the peak then moves to the next
   one. So while the peak is at one of them, all are pursued together. */
static void mark_pending_corners(const pass *p, const solution *s, const probe *peak) {
    const mesh *mesh = p->outcome->model.mesh;
    double reach = RIPPLE_ELEMENTS * box_size(mesh_element_box(mesh, peak->element));
    bool at_one = false;
    for (int edge = 0; !at_one && edge < mesh->outline_count; edge++) {
        int node = mesh_side(mesh, mesh->outline[edge].side).node[START];
        at_one = vector_distance(mesh->position[node], peak->at) <= reach && steps_pending(s, edge);
    }
    for (int edge = 0; at_one && edge < mesh->outline_count; edge++)
        if (steps_pending(s, edge))
            mark_around(p, mesh_side(mesh, mesh->outline[edge].side).node[START]);
}

/* Whether two goals have one adjoint solution: a place and a kind, in different load cases. */
static bool share_adjoint(const goal *g, const site *at, const goal *last, const site *last_at) {
    return last && last->kind == g->kind && last_at->place.element == at->place.element &&
           vector_distance(last_at->place.at, at->place.at) == 0;
}

bool steer_by_goals(pass *p, goal *goals, int count, double tolerance, report *report) {
    SCRATCH(scratch, report);
    outcome *out = p->outcome;
    const goal *last = NULL;
    site at, last_at = {0};
    double *adjoint, *share;
    const double *tails = pollution_find(&scratch, out);
    if (!tails || !NEW(&scratch, adjoint, out->model.mesh->element_count) ||
        !NEW(&scratch, share, out->model.mesh->element_count))
        return false;
    for (goal *g = goals; g < goals + count; g++) {
        double earlier = g->bound;
        g->bound = g->pollution = g->tail = 0;
        if (!site_to_refine(out, g, tolerance, &at)) return false;
        g->node = at.node;
        if (at.singularity || at.scale == 0 || out->solutions[g->solution].error_estimate == 0)
            continue;
        if (at.place.element != NONE && !share_adjoint(g, &at, last, &last_at)) {
            if (!adjoint_errors(out, g, &at, adjoint, report)) return false;
            last = g;
            last_at = at;
        }
        if (!indicators_find(out, g, adjoint, tails, share)) return false;
        double excess = g->gain * g->bound / at.allowed;
        if (excess > 1)
            p->needed = greater(p->needed, prospect_unknowns(out, share, at.allowed / g->gain));
        if (excess > 1 && !study_mark_largest(p, share, bulk(excess) * g->bound, report))
            return false;
        if (g->kind == HIGHEST_PEAK && excess > 1)
            mark_pending_corners(p, &out->solutions[g->solution], &at.place);
        const peak *top = sites_finite_peak(&out->solutions[g->solution]);
        if (g->kind != HIGHEST_PEAK || !top || top->node != at.node) continue;
        if (excess > 1 && earlier > 0 && g->bound > STALLED * earlier)
            mark_plateau(p, g, &at);
        else
            mark_rivals(p, g, &at);
    }
    return true;
}

/* A singularity claims the peaks within two elements of it. So that it hides no true one, its
   elements must be small beside the stretches of outline that meet there. */
static void isolate_singularity(const pass *p, int node) {
    const mesh *mesh = p->outcome->model.mesh;
    double size = 0, shortest = INFINITY;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int element = mesh->around[i];
        size = greater(size, box_size(mesh_element_box(mesh, element)));
        for (int k = 0; k < cell_types[mesh->elements[element].kind].corners; k++) {
            const border *b = border_find(mesh, SIDES * element + k);
            if (b) shortest = lesser(shortest, b->span);
        }
    }
    if (size > shortest / 4) mark_around(p, node);
}

/* What is left out of a ragged edge must be a small part of the tolerance. */
static void mark_ragged(const pass *p, const selection *on, double tolerance) {
    const mesh *mesh = p->outcome->model.mesh;
    if (!on->ragged_count) return;
    double part = lesser(0.02, 0.5 / on->ragged_count);
    double longest = part * tolerance * selection_length(mesh, on);
    for (int i = 0; i < on->ragged_count; i++)
        if (mesh_side_chord(mesh, on->ragged[i]) > longest)
            p->marked[side_element(on->ragged[i])] = true;
}

static void mark_unresolved(const pass *p, const unresolved *found) {
    for (int i = 0; i < found->count; i++)
        p->marked[found->elements[i]] = true;
}

/* Elements that a step runs through widen every error bar by their share of the area. The mesh is
   yet to be halved, which halves that share. */
static bool mark_cut(pass *p, const solution *s, double tolerance, report *report) {
    SCRATCH(scratch, report);
    bool *cut;
    if (!NEW(&scratch, cut, p->outcome->model.mesh->element_count)) return false;
    double excess = jumps_share_cut(&p->outcome->model, s->loading, cut) / tolerance;
    if (excess <= 1) return true;
    int total = p->outcome->model.mesh->element_count, count = 0;
    for (int e = 0; e < total; e++) {
        p->marked[e] |= cut[e];
        count += cut[e];
    }
    /* Each halving of that share also doubles their number. */
    p->needed = greater(p->needed, excess * count * p->outcome->unknowns / total);
    return true;
}

bool steer_by_data(pass *p, double tolerance, report *report) {
    SCRATCH(scratch, report);
    const model *model = &p->outcome->model;
    unresolved found;
    FEATURE_EACH (f, mark)
        f->mark(p->outcome, tolerance, p->marked);
    for (int m = 0; m < model->material_count; m++) {
        if (!resolution_of_material(&scratch, model, &model->materials[m], OF_TOLERANCE * tolerance,
                                    &found))
            return false;
        mark_unresolved(p, &found);
    }
    for (int l = 0; l < model->load_count; l++) {
        if (!resolution_of_load(&scratch, model, &model->loads[l], OF_TOLERANCE * tolerance,
                                &found))
            return false;
        mark_unresolved(p, &found);
        mark_ragged(p, &model->loads[l].on, tolerance);
    }
    for (int i = 0; i < model->support_count; i++)
        mark_ragged(p, &model->supports[i].on, tolerance);
    for (int b = 0; b < model->setup->bar_count; b++)
        mark_ragged(p, &model->setup->bars[b].on, tolerance);
    for (int i = 0; i < p->outcome->solution_count && i < greater(model->case_count, 1); i++)
        if (!mark_cut(p, &p->outcome->solutions[i], tolerance, report)) return false;
    for (int c = 0; c < model->case_count; c++) {
        const solution *s = &p->outcome->solutions[c];
        for (int i = 0; i < s->peak_count && s->peaks[i].singularity; i++)
            isolate_singularity(p, s->peaks[i].cause);
        /* Smaller elements there either part the peak from the singularity, or prove it one. */
        const peak *top = sites_finite_peak(s);
        if (top && top->doubt && !evidence_is_in_core(model, top->node, top->cause))
            mark_around(p, top->cause);
    }
    return true;
}
