/* One difference between two meshes can be small by chance, so an error bar is the largest of four
   measures that do not vanish together: the change in the value itself; the root mean square of the
   change over the coarse element that it is in; a part of the bound from its adjoint solution, in
   which nothing cancels; and for stress, a part of the estimated error of its own element. The
   parts are calibrated on the problems of tests/family. The error that lingers (pollution.c) is
   added, and so is that of steps which the mesh does not follow. */
#include "solver/features/adapt/error_bars.h"

#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "solver/analysis/candidates.h"
#include "solver/analysis/halving.h"
#include "solver/features/adapt/pollution.h"
#include "solver/fem/model/jumps.h"
#include "solver/model/inner_steps.h"
#include "solver/results/peaks.h"
#include "solver/results/quantities.h"
#include "solver/results/regions.h"

#include <float.h>
#include <string.h>

#define OF_STRESS_BOUND 0.045
#define OF_DISPLACEMENT_BOUND 0.015
#define OF_ELEMENT_ERROR 0.25
#define OF_OTHER_COMPONENTS 0.25
#define SHARE_POWER 0.4    /* of a component's change over the largest: its share of a floor */
#define OF_CURVE_DOUBT 0.3 /* a ripple of slope a in a free edge changes its stress by 2 a */

typedef struct {
    arena *arena;
    const mesh_pair *meshes;
    const solution *coarse, *fine;
    int order; /* of the elements */
    /* The share of the area in elements that a step runs through. They cannot kink there, which
       costs in proportion to their size, and need not change at all in one halving. */
    double cut;
    double ragged;          /* as ragged_share gives it */
    double pollution, tail; /* as the goal has them */
    const double *tails;    /* of the coarse mesh */
} error_sources;

typedef double measure(const reading *reading, const void *context);

static double of_quantity(const reading *r, const void *quantity) {
    return quantity_read(quantity, r);
}

static double of_length(const reading *r, const void *unused) {
    (void)unused;
    return vector_length(r->displacement);
}

static double of_von_mises(const reading *r, const void *unused) {
    (void)unused;
    return stress_von_mises(r->tensors.stress);
}

static double change_at(const error_sources *j, const probe *place, measure *value,
                        const void *context) {
    location found = locate_in_element(j->meshes->coarse->model.mesh,
                                       j->meshes->parent_of[place->element], place->at);
    reading before =
        solution_read(j->coarse, &(probe){NULL, found.element, place->at, found.reference});
    reading after = solution_read(j->fine, place);
    return fabs(value(&after, context) - value(&before, context));
}

/* Over the nodes of an element and of its siblings, each of which shares a corner with it. */
static double change_near(const error_sources *j, int element, measure *value,
                          const void *context) {
    const mesh *mesh = j->meshes->fine->model.mesh;
    const cell *own = &mesh->elements[element];
    double sum = 0;
    int count = 0;
    for (int corner = 0; corner < cell_types[own->kind].corners; corner++)
        for (int i = mesh->around_start[own->node[corner]];
             i < mesh->around_start[own->node[corner] + 1]; i++) {
            int other = mesh->around[i];
            const cell *cell = &mesh->elements[other];
            if (j->meshes->parent_of[other] != j->meshes->parent_of[element]) continue;
            for (int k = 0; k < cell_types[cell->kind].nodes; k++, count++) {
                probe place = {NULL, other, mesh->position[cell->node[k]],
                               cell_types[cell->kind].reference[k]};
                sum += pow(change_at(j, &place, value, context), 2);
            }
        }
    return sqrt(sum / count);
}

/* If halving divides the error by r, what is left is the change over r - 1. At order 2 theory gives
   an r of 4 to 16, but only once the change is small: r is taken as 2.5 for a change of 0.3% or
   more, and rises to 4 as the change vanishes. At order 1, r is 2 at best. */
static double left_after_halving(int order, double relative_change) {
    double coarseness = relative_change < 0.003 ? sqrt(relative_change / 0.003) : 1;
    return (order == 1 ? 2.5 : 1) * (1 + coarseness) / 3;
}

/* Where a curve of the outline ends, as on a plane of symmetry, its stretch is extrapolated. */
static bool ends_a_curve(const mesh *mesh, int node) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int element = mesh->around[i];
        int k = cell_find_node(&mesh->elements[element], node);
        if (k >= cell_types[mesh->elements[element].kind].corners) return false;
        int leaving = SIDES * element + k;
        const int sides[] = {[START] = leaving, [END] = side_before(mesh, leaving)};
        for (int end = START; end <= END; end++)
            if (mesh->twin[sides[end]] == NONE && border_turning(mesh, sides[end]) > 0 &&
                border_corner(mesh, sides[end], end) != 0)
                return true;
    }
    return false;
}

/* Every element at a node has a say in how it moves, whichever of them the site was found in. */
static double worst_error_around(const error_sources *j, int node) {
    const mesh *mesh = j->meshes->fine->model.mesh;
    double worst = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        worst = greater(worst, candidates_element_error(j->fine, mesh->around[i]));
    return worst;
}

/* The part of the error bar that does not come from the change, for all the values at a site. */
static double floor_at(const error_sources *j, const site *at, double bound, bool of_stress) {
    if (!of_stress) return OF_DISPLACEMENT_BOUND * bound;
    bool one_sided = at->node != NONE && ends_a_curve(j->meshes->fine->model.mesh, at->node);
    double own = one_sided
                     ? worst_error_around(j, at->node)
                     : OF_ELEMENT_ERROR * candidates_element_error(j->fine, at->place.element);
    /* On an interface, recovery extrapolates from one side with no known traction to correct it, so
       it gains nothing on the elements; and those of both sides decide how the interface moves. */
    double shared = candidates_interface_error(j->fine, at->place.element);
    return greater(OF_STRESS_BOUND * bound, greater(own, shared));
}

/* A value that does not change at all is set by a support, a load or a symmetry. */
static double bar_at(const error_sources *j, const site *at, double floor, measure *value,
                     const void *context) {
    double change = change_at(j, &at->place, value, context);
    double nearby = change_near(j, at->place.element, value, context);
    if (j->cut == 0 && change <= at->noise && (change <= 1e-5 * nearby || nearby <= at->noise))
        return change > 0 ? at->noise : 0;
    double most = greater(change, nearby);
    double left = greater(left_after_halving(j->order, most / at->scale) * most, j->tail * change);
    return greater(greater(left, floor), 10 * at->noise) + (j->cut + j->ragged) * at->scale +
           j->pollution;
}

/* The relative error in stress that comes of not knowing the curve between the given nodes. */
static double curve_error(const mesh *mesh, int element) {
    const cell *own = &mesh->elements[element];
    double doubt = 0;
    for (int k = 0; k < cell_types[own->kind].corners; k++)
        for (int i = mesh->around_start[own->node[k]]; i < mesh->around_start[own->node[k] + 1];
             i++)
            for (int side = 0; side < cell_types[mesh->elements[mesh->around[i]].kind].corners;
                 side++) {
                const border *b = border_find(mesh, SIDES * mesh->around[i] + side);
                if (b && b->curve)
                    doubt = greater(doubt,
                                    curve_doubt(b->curve, (b->along[START] + b->along[END]) / 2));
            }
    return OF_CURVE_DOUBT * doubt;
}

/* No refinement removes that error, so it widens a bar without counting against the tolerance. */
static double widened(const error_sources *j, const site *at, double bar) {
    double relative =
        bar > at->noise ? curve_error(j->meshes->fine->model.mesh, at->place.element) : 0;
    if (relative > j->meshes->tolerance / 2)
        WARN(j->arena->report,
             "the mesh's nodes near %s leave the curve there uncertain, and so the stress by about "
             "%s, which its error bar includes; give the .geo, or more nodes on that curve",
             spot(at->place.at).text, percent(relative, 2).text);
    return bar + relative * at->scale;
}

/* The point on Mohr's circle is known to within a distance, and the angle is half of that one's. */
static double bar_of_angle(const error_sources *j, const site *at, const tree *bars) {
    reading here = solution_read(j->fine, &at->place);
    const double *s = here.tensors.stress;
    double radius = hypot((s[XX] - s[YY]) / 2, s[XY]);
    double doubt = hypot((tree_get(bars, "sxx")->number + tree_get(bars, "syy")->number) / 2,
                         tree_get(bars, "sxy")->number);
    return doubt >= radius ? 90 : asin(doubt / radius) / 2 / DEGREE;
}

typedef struct {
    double here, nearby;
} changes;

/* The most that any component of a kind changes. */
static changes liveliest_changes(const error_sources *j, const site *at, quantity_kind kind) {
    changes most = {0, 0};
    /* Tresca's stress is a difference, and no component. */
    QUANTITY_EACH (q, &j->meshes->fine->model, IN_PROBES) {
        if (q->kind != kind || !strcmp(q->name, "tresca")) continue;
        most.here = greater(most.here, change_at(j, &at->place, of_quantity, q));
        most.nearby = greater(most.nearby, change_near(j, at->place.element, of_quantity, q));
    }
    return most;
}

/* The components that change least nearby get less of the floor. But an error that comes from afar
   is alike all over the element, and turns as the mesh is halved, since its sources shrink at
   different rates. It may by chance not change along one axis, so each component takes a part of
   the liveliest one's change. */
static void judge_probe(const error_sources *j, goal *g, const site *at, tree *errors) {
    tree *entry = tree_section(j->arena, tree_section(j->arena, errors, "probes"), at->place.name);
    quantity_kind kind = j->meshes->fine->model.is_scalar ? HOTNESS : DISPLACEMENT;
    if (goal_is_stress(g)) kind = STRESS;
    double floor = floor_at(j, at, g->bound, kind == STRESS);
    changes liveliest = liveliest_changes(j, at, kind);
    double turned = OF_OTHER_COMPONENTS * greater(liveliest.here, liveliest.nearby);
    double least = left_after_halving(j->order, turned / at->scale) * turned;
    QUANTITY_EACH (q, &j->meshes->fine->model, IN_PROBES) {
        if (q->kind != kind) continue;
        double nearby = change_near(j, at->place.element, of_quantity, q);
        double share = liveliest.nearby > 0 ? pow(nearby / liveliest.nearby, SHARE_POWER) : 1;
        double bar =
            at->singularity ? NAN : bar_at(j, at, greater(share * floor, least), of_quantity, q);
        goal_note_bar(g, bar, at->allowed,
                      text_format(j->arena, "probes.%s.%s", at->place.name, q->name));
        if (kind == STRESS && !at->singularity) bar = widened(j, at, bar);
        tree_add_number(j->arena, entry, q->name, bar);
    }
    if (kind == STRESS && report_clean(j->arena->report))
        tree_add_number(j->arena, entry, "angle", bar_of_angle(j, at, entry));
}

/* A maximum over the nodes also misses what rises between them. */
static double bar_of_maximum(const error_sources *j, const site *at, double bound, bool of_stress) {
    const mesh *mesh = j->meshes->fine->model.mesh;
    measure *value = of_stress ? of_von_mises : of_length;
    reading here = solution_read(j->fine, &at->place);
    double missed = 0;
    for (int i = mesh->around_start[at->node]; i < mesh->around_start[at->node + 1]; i++)
        missed = greater(missed, candidates_element_top(j->fine, mesh->around[i], of_stress) -
                                     value(&here, NULL));
    return bar_at(j, at, floor_at(j, at, bound, of_stress), value, NULL) + 1.2 * missed;
}

/* Sets *element to the one that may hide the most, if any may. */
static double highest_rival(const error_sources *j, double top, int *element) {
    double highest = top;
    for (int e = 0; e < j->meshes->fine->model.mesh->element_count; e++) {
        double error = candidates_element_error(j->fine, e);
        if (error <= 1e-3 * j->meshes->tolerance * top ||
            !candidates_includes(&j->meshes->fine->singularities, j->fine, e, top, error))
            continue;
        double height = candidates_element_top(j->fine, e, true) + OF_ELEMENT_ERROR * error;
        if (height <= highest) continue;
        highest = height;
        *element = e;
    }
    return highest;
}

/* The lower peaks were not refined for, so they may be far from their rate of convergence. */
static double bar_of_lower_peak(const error_sources *j, const peak *p, double noise) {
    if (p->singularity) return NAN;
    site own = {sites_place_at(j->fine, p->node), p->node, .scale = p->von_mises, .noise = noise};
    return 2 * bar_of_maximum(j, &own, 0, true) +
           candidates_element_error(j->fine, own.place.element);
}

static void judge_peaks(const error_sources *j, goal *g, const site *at, tree *errors) {
    const peak *finite = sites_finite_peak(j->fine);
    double bar = NAN;
    if (finite) {
        g->glimpsed = true;
        g->glimpse = at->place.at;
        int rival = NONE;
        double hidden = highest_rival(j, finite->von_mises, &rival) - finite->von_mises;
        bar = bar_of_maximum(j, at, g->bound, true);
        if (hidden > bar) g->culprit = rival;
        bar = greater(bar, hidden);
        goal_note_bar(g, bar, at->allowed,
                      finite == j->fine->peaks ? "max_von_mises" : "the highest finite peak");
        bar = widened(j, at, bar);
    }
    tree_add_number(j->arena, errors, "max_von_mises", j->fine->peaks->singularity ? NAN : bar);
    tree *list = tree_add(j->arena, errors, "peaks", TREE_LIST);
    for (int i = 0; i < j->fine->peak_count && i < REPORTED_PEAKS; i++) {
        const peak *p = &j->fine->peaks[i];
        double own = p == finite ? bar : bar_of_lower_peak(j, p, at->noise);
        tree_add_number(j->arena, tree_add(j->arena, list, NULL, TREE_MAP), "von_mises", own);
    }
}

/* A region's highest stress is judged as a lower peak is, unless it is the highest of all. */
static double bar_of_region(const error_sources *j, const region_state *region, const site *top,
                            double top_bar) {
    peak summit = {region->node, region->von_mises, .cause = NONE};
    if (!singularity_of_peak(&j->meshes->fine->singularities, j->fine, &summit) ||
        summit.singularity)
        return NAN;
    if (region->node == top->node && region->von_mises == j->fine->max_von_mises) return top_bar;
    const cell *cell = &j->meshes->fine->model.mesh->elements[region->element];
    probe place = {NULL, region->element, j->meshes->fine->model.mesh->position[region->node],
                   cell_types[cell->kind].reference[cell_find_node(cell, region->node)]};
    site own = {place, region->node, .scale = greater(region->von_mises, DBL_MIN),
                .noise = top->noise};
    return 2 * bar_at(j, &own, floor_at(j, &own, 0, true), of_von_mises, NULL) +
           candidates_element_error(j->fine, region->element) +
           greater(0, candidates_element_top(j->fine, region->element, true) - region->von_mises);
}

static void judge_regions(const error_sources *j, const site *top, const tree *own, tree *errors) {
    SCRATCH(scratch, j->arena->report);
    const model *model = &j->meshes->fine->model;
    const region_state *regions = regions_survey(&scratch, j->fine);
    const tree *least = tree_get(own, "safety_factor");
    for (int m = 0; regions && m < model->material_count && report_clean(scratch.report); m++) {
        const char *label = model->materials[m].on.label;
        const tree *values = tree_get(tree_get(own, "regions"), label);
        const tree *factor = tree_get(values, "safety_factor");
        if (!values || tree_get(values, "max_von_mises")->number != regions[m].von_mises) continue;
        tree *entry = tree_section(j->arena, tree_section(j->arena, errors, "regions"), label);
        double bar = bar_of_region(j, &regions[m], top, tree_get(errors, "max_von_mises")->number);
        tree_number(j->arena, entry, "max_von_mises", bar);
        if (!factor) continue;
        double of_factor = factor->number * bar / regions[m].von_mises;
        tree_number(j->arena, entry, "safety_factor", of_factor);
        if (factor->number == least->number)
            tree_number(j->arena, errors, "safety_factor", of_factor);
    }
}

/* An energy or an eigenvalue errs as the squared estimate does, which gives the rate. If halving
   multiplies the error by ratio, ratio / (1 - ratio) of the change is left; twice that is taken. */
static double bar_of_energy(const error_sources *j, double before, double after, double estimated) {
    double ratio = j->coarse->error_estimate > 0
                       ? pow(j->fine->error_estimate / j->coarse->error_estimate, 2)
                       : 0;
    double of_change = greater(0.2, 2 * ratio / greater(1 - ratio, 0.2));
    return greater(of_change * fabs(after - before), estimated) + ROUND_OFF * fabs(after);
}

/* Forces are listed by label. A stage may lack one on the coarse mesh, where it is then 0. */
static void add_force_bars(const error_sources *j, const tree *before, const tree *after,
                           const char *key, double of_change, tree *errors) {
    TREE_EACH (owner, tree_get(after, key)) {
        tree *entry = tree_section(j->arena, tree_section(j->arena, errors, key), owner->key);
        TREE_EACH (value, owner) {
            const tree *old = tree_get(tree_get(tree_get(before, key), owner->key), value->key);
            double change = fabs(value->number - (old ? old->number : 0));
            tree_add_number(j->arena, entry, value->key,
                            of_change * change +
                                (ROUND_OFF + j->cut + j->ragged) * fabs(value->number));
        }
    }
}

static void add_totals(const error_sources *j, tree *own, tree *errors) {
    const solution *s = j->fine;
    const tree *before = tree_get(tree_get(j->meshes->coarse->record, "cases"), s->name);
    double pollution = 0, longest_tail = 1;
    for (int e = 0; e < j->meshes->coarse->model.mesh->element_count; e++) {
        pollution += j->tails[e] * pow(j->coarse->indicator[e], 2) * s->strain_energy;
        longest_tail = greater(longest_tail, j->tails[e]);
    }
    double estimated = s->strain_energy * s->error_estimate * s->error_estimate;
    double bar =
        bar_of_energy(j, j->coarse->strain_energy, s->strain_energy, estimated) + pollution;
    bar += 2 * j->ragged * fabs(s->strain_energy);
    if (sites_point_force(j->meshes->fine, s, true)) bar = NAN;
    tree_add_number(j->arena, errors, "strain_energy", bar);
    add_force_bars(j, before, own, "reactions", 2 * longest_tail, errors);
    add_force_bars(j, before, own, "bars", 2 * longest_tail, errors);
}

static void judge_frequency(const error_sources *j, goal *g, const site *at, tree *record) {
    tree *errors = tree_section(j->arena, record, "errors");
    tree *list = tree_get(errors, "frequencies");
    if (!list) list = tree_add(j->arena, errors, "frequencies", TREE_LIST);
    double estimated = j->fine->frequency * pow(j->fine->error_estimate, 2) / 2;
    double bar = bar_of_energy(j, j->coarse->frequency, j->fine->frequency, estimated) +
                 (j->cut + j->ragged) * at->scale + j->pollution;
    if (at->singularity) bar = NAN;
    goal_note_bar(g, bar, at->allowed, text_format(j->arena, "frequencies.%d", tree_count(list)));
    tree_add_number(j->arena, list, NULL, bar);
}

static void judge_features(const error_sources *j, goal *g, const site *at, double doubt,
                           tree *own) {
    halving c = {.arena = j->arena,
                 .coarse = j->meshes->coarse,
                 .fine = j->meshes->fine,
                 .solution = j->fine,
                 .before = tree_get(tree_get(j->meshes->coarse->record, "cases"), j->fine->name),
                 .after = own,
                 .errors = tree_section(j->arena, own, "errors"),
                 .tolerance = j->meshes->tolerance,
                 .doubt = doubt,
                 .estimate = j->fine->error_estimate,
                 .least_stress = sites_least_stress(j->fine),
                 .unbounded = at->singularity != NULL,
                 .excess = g->excess,
                 .path = g->path};
    const tree *ezz = tree_get(own, "ezz");
    if (ezz) {
        double least = halving_least_motion(&c) / box_size(c.fine->model.mesh->bounds);
        tree_add_number(c.arena, c.errors, "ezz",
                        halving_judge_integral(&c, tree_get(c.before, "ezz"), ezz,
                                               greater(fabs(ezz->number), least), "ezz"));
    }
    FEATURE_EACH (f, error_bars)
        f->error_bars(&c);
    g->excess = c.excess;
    g->path = c.path;
}

static void judge_goal(const error_sources *j, goal *g, const site *at) {
    tree *record = j->meshes->fine->record;
    double doubt = j->cut + j->ragged + j->pollution; /* of an integral, over its scale */
    g->excess = 0;
    g->culprit = at->place.element;
    if (g->kind == FREQUENCY) {
        judge_frequency(j, g, at, record);
        return;
    }
    tree *own = tree_get(tree_get(record, "cases"), j->fine->name);
    tree *errors = tree_section(j->arena, own, "errors");
    if (g->kind == HIGHEST_PEAK) {
        judge_peaks(j, g, at, errors);
        judge_regions(j, at, own, errors);
        add_totals(j, own, errors);
    } else if (g->kind == TOTALS) {
        judge_features(j, g, at, doubt, own);
    } else if (g->kind == LARGEST_DISPLACEMENT) {
        double bar = at->singularity ? NAN : bar_of_maximum(j, at, g->bound, false);
        goal_note_bar(g, bar, at->allowed, "max_displacement");
        tree_add_number(j->arena, errors, "max_displacement", bar);
    } else {
        judge_probe(j, g, at, errors);
    }
}

/* The largest part of a load, a support, a tie or a bar that is in doubt because it ends inside an
   edge. That need not change at all in one halving. */
static double ragged_share(const model *model, const load_case *loading) {
    double most = 0;
    for (int l = 0; loading && l < model->load_count; l++)
        if (loading->factor[l] != 0)
            most = greater(most, selection_ragged_share(model->mesh, &model->loads[l].on));
    for (int i = 0; i < model->support_count; i++)
        most = greater(most, selection_ragged_share(model->mesh, &model->supports[i].on));
    for (int b = 0; b < model->setup->bar_count; b++)
        most = greater(most, selection_ragged_share(model->mesh, &model->setup->bars[b].on));
    return most;
}

/* What comes of the unit load cases together is judged with the last, so each takes its excess. */
static void share_excess(const model *model, goal *goals, int count) {
    const goal *last = NULL;
    for (goal *g = goals + count - 1; g >= goals; g--) {
        if (g->kind != TOTALS || g->solution < model->case_count - model->setup->unit_cases)
            continue;
        if (!last) last = g;
        if (last->excess <= g->excess) continue;
        g->excess = last->excess;
        g->path = last->path;
    }
}

bool error_bars_add(arena *arena, const mesh_pair *meshes, goal *goals, int count) {
    int order = cell_types[meshes->fine->model.mesh->elements->kind].order;
    const model *model = &meshes->fine->model;
    double *cut, *ragged; /* of each solution */
    if (!NEW(arena, cut, meshes->fine->solution_count) ||
        !NEW(arena, ragged, meshes->fine->solution_count))
        return false;
    for (int i = 0; i < meshes->fine->solution_count; i++) {
        cut[i] = jumps_share_cut(model, meshes->fine->solutions[i].loading, NULL);
        ragged[i] = ragged_share(model, meshes->fine->solutions[i].loading);
    }
    const double *tails = pollution_find(arena, meshes->coarse);
    if (!tails) return false;
    for (goal *g = goals; g < goals + count; g++) {
        error_sources j = {.arena = arena,
                           .meshes = meshes,
                           .coarse = &meshes->coarse->solutions[g->solution],
                           .fine = &meshes->fine->solutions[g->solution],
                           .order = order,
                           .cut = cut[g->solution],
                           .ragged = ragged[g->solution],
                           .pollution = g->pollution,
                           .tail = g->tail,
                           .tails = tails};
        site at;
        if (!site_of(meshes->fine, g, meshes->tolerance, &at)) return false;
        judge_goal(&j, g, &at);
    }
    share_excess(&meshes->fine->model, goals, count);
    return report_clean(arena->report);
}
