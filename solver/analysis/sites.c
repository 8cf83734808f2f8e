#include "solver/analysis/sites.h"

#include "solver/analysis/candidates.h"
#include "solver/case/keys.h"
#include "solver/model/attachments.h"
#include "solver/results/peaks.h"
#include "solver/results/point_forces.h"

#include <string.h>

#define LEAST_SCALE 0.01 /* of the model's largest finite value */

static bool add_goals(arena *arena, goal first, int count, goal **goals, int *total) {
    for (int i = 0; i < count; i++, first.solution++)
        if (!APPEND(arena, *goals, *total, first)) return false;
    return true;
}

bool goals_list(arena *arena, const model *model, goal **goals, int *count) {
    int cases = model->case_count;
    bool has_totals = model->is_linked || model->axial_strain_node != NONE;
    FEATURE_EACH (f, error_bars)
        has_totals |= feature_kept(model, f->keys->name) != NULL;
    *goals = NULL;
    *count = 0;
    for (int p = 0; p < model->setup->probe_count; p++)
        if (!add_goals(arena, (goal){PROBE_DISPLACEMENT, .probe = p}, cases, goals, count) ||
            !add_goals(arena, (goal){PROBE_STRESS, .probe = p}, model->is_scalar ? 0 : cases, goals,
                       count))
            return false;
    if (model->is_scalar) return add_goals(arena, (goal){.kind = TOTALS}, cases, goals, count);
    return add_goals(arena, (goal){.kind = LARGEST_DISPLACEMENT}, cases, goals, count) &&
           add_goals(arena, (goal){.kind = HIGHEST_PEAK}, cases, goals, count) &&
           add_goals(arena, (goal){.kind = TOTALS}, has_totals ? cases : 0, goals, count) &&
           add_goals(arena, (goal){FREQUENCY, .solution = cases}, model->setup->modes, goals,
                     count);
}

probe sites_place_at(const solution *s, int node) {
    const mesh *mesh = s->layout->model->mesh;
    probe place = {.at = mesh->position[node]};
    double highest = -1;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        double here =
            stress_von_mises(s->tensors[layout_point(s->layout, mesh->around[i], node)].stress);
        if (here <= highest) continue;
        highest = here;
        place.element = mesh->around[i];
        place.reference = cell_types[cell->kind].reference[cell_find_node(cell, node)];
    }
    return place;
}

const peak *sites_finite_peak(const solution *s) {
    for (int i = 0; i < s->peak_count; i++)
        if (!s->peaks[i].singularity) return &s->peaks[i];
    return NULL;
}

static const char *force_among(const outcome *out, const solution *s, const selection *on) {
    const char *cause = NULL;
    for (int i = 0; !cause && i < on->node_count; i++)
        cause = point_force_at(&out->constraints, s, on->nodes[i]);
    return cause;
}

const char *sites_point_force(const outcome *out, const solution *s, bool loads_too) {
    const model *model = &out->model;
    const char *cause = NULL;
    for (int i = 0; !cause && i < model->support_count; i++) {
        cause = force_among(out, s, &model->supports[i].on);
        if (cause && !strstr(cause, "support")) cause = NULL;
    }
    for (int i = 0; !cause && i < model->mesh->outline_count; i++) {
        int node = mesh_side(model->mesh, model->mesh->outline[i].side).node[START];
        if (point_force_at_hinge(s, node)) cause = "a hinge";
    }
    for (int l = 0; loads_too && !cause && l < model->load_count; l++)
        cause = force_among(out, s, &model->loads[l].on);
    for (int m = 0; (loads_too || !s->loading) && !cause && m < model->member_count; m++)
        if (member_is_point_mass(&model->members[m]))
            cause = point_force_at(&out->constraints, s, model->members[m].node);
    return cause;
}

static int node_at(const mesh *mesh, const probe *place) {
    const cell *cell = &mesh->elements[place->element];
    for (int k = 0; k < cell_types[cell->kind].nodes; k++)
        if (vector_distance(cell_types[cell->kind].reference[k], place->reference) < 1e-5)
            return cell->node[k];
    return NONE;
}

static probe furthest_moved(const solution *s) {
    const mesh *mesh = s->layout->model->mesh;
    probe place = {0};
    double furthest = -1;
    for (int e = 0; e < mesh->element_count; e++) {
        const cell *cell = &mesh->elements[e];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            double moved = vector_length(solution_moved(s, e, cell->node[k]));
            if (moved <= furthest) continue;
            furthest = moved;
            place = (probe){NULL, e, mesh->position[cell->node[k]],
                            cell_types[cell->kind].reference[k]};
        }
    }
    return place;
}

static int nearest_node(const mesh *mesh, vector to) {
    int nearest = 0;
    for (int n = 1; n < mesh->node_count; n++)
        if (vector_distance(mesh->position[n], to) < vector_distance(mesh->position[nearest], to))
            nearest = n;
    return nearest;
}

double sites_largest_finite_stress(const solution *s) {
    const mesh *mesh = s->layout->model->mesh;
    if (!s->peaks->singularity) return s->max_von_mises;
    double mean = 0;
    for (int e = 0; e < mesh->element_count; e++) {
        mean += stress_size(s->element_stress[e]) * mesh_element_area(mesh, e) / mesh->area;
    }
    return greater(mean, sites_finite_peak(s) ? sites_finite_peak(s)->von_mises : 0);
}

double sites_least_stress(const solution *s) {
    return greater(LEAST_SCALE * sites_largest_finite_stress(s), s->stress_noise / ROUND_OFF);
}

static bool judge_stress(outcome *out, const solution *s, bool is_peak, site *at) {
    reading here = solution_read(s, &at->place);
    double own = is_peak ? stress_von_mises(here.tensors.stress) : stress_size(here.tensors.stress);
    at->scale = greater(own, LEAST_SCALE * sites_largest_finite_stress(s));
    at->noise = greater(s->unstressed ? s->max_von_mises : s->stress_noise, ROUND_OFF * at->scale);
    return is_peak || at->node == NONE ||
           singularity_at(&out->singularities, s, at->node, &at->singularity);
}

static double temperature_range(const solution *s) {
    box range = EMPTY_BOX;
    for (int n = 0; n < s->layout->model->mesh->node_count; n++)
        range = box_with(range, s->displacement[n]);
    return range.high.y - range.low.y;
}

/* The body sinks without limit onto a point support, so that leaves no displacement with one. */
static void judge_displacement(const outcome *out, const solution *s, bool is_largest, site *at) {
    at->scale = greater(vector_length(solution_read(s, &at->place).displacement),
                        LEAST_SCALE * s->max_displacement);
    at->noise = ROUND_OFF * s->max_displacement;
    if (out->model.is_scalar) /* the zero of a scale of temperature means nothing */
        at->scale = greater(lesser(at->scale, temperature_range(s)), at->noise);
    else
        at->noise = s->noise.displacement;
    at->singularity = sites_point_force(out, s, is_largest);
    if (!at->singularity && at->node != NONE)
        at->singularity = point_force_at(&out->constraints, s, at->node);
}

bool site_of(outcome *out, const goal *g, double tolerance, site *at) {
    const solution *s = &out->solutions[g->solution];
    *at = (site){.place.element = NONE, .node = NONE};
    if (g->kind == PROBE_DISPLACEMENT || g->kind == PROBE_STRESS)
        at->place = out->model.setup->probes[g->probe];
    if (g->kind == LARGEST_DISPLACEMENT) at->place = furthest_moved(s);
    if (g->kind == HIGHEST_PEAK && sites_finite_peak(s))
        at->place = sites_place_at(s, sites_finite_peak(s)->node);
    else if (g->glimpsed)
        at->place = sites_place_at(s, nearest_node(out->model.mesh, g->glimpse));
    if (g->kind == FREQUENCY) {
        at->singularity = s->frequency > 0 ? sites_point_force(out, s, false) : NULL;
        at->scale = s->frequency;
        at->noise = ROUND_OFF * s->frequency;
    } else if (g->kind == TOTALS) {
        at->singularity = sites_point_force(out, s, false);
        at->scale = 1;
        at->noise = ROUND_OFF;
    } else if (at->place.element == NONE) {
        at->singularity = s->peaks->singularity;
    } else {
        at->node = node_at(out->model.mesh, &at->place);
        if (!goal_is_stress(g))
            judge_displacement(out, s, g->kind == LARGEST_DISPLACEMENT, at);
        else if (!judge_stress(out, s, g->kind == HIGHEST_PEAK, at))
            return false;
    }
    /* A peak that was glimpsed may since have proved to be a singularity's. */
    if (g->glimpsed && !sites_finite_peak(s) &&
        !singularity_near(&out->singularities, s, at->node, &at->singularity))
        return false;
    at->allowed = greater(tolerance * at->scale, 20 * at->noise);
    return true;
}

/* A summit on a shoulder of the field may stand out on one mesh and not on the next. The halved
   mesh gives the results, so its peak is the one that needs a bound. */
bool site_to_refine(outcome *out, const goal *g, double tolerance, site *at) {
    const solution *s = &out->solutions[g->solution];
    if (!site_of(out, g, tolerance, at)) return false;
    if (!g->glimpsed || !sites_finite_peak(s)) return true;
    double height = 0;
    int node = candidates_climb(s, nearest_node(out->model.mesh, g->glimpse), INFINITY, &height);
    site seen = {.place = sites_place_at(s, node), .node = node};
    if (!judge_stress(out, s, true, &seen) ||
        !singularity_near(&out->singularities, s, node, &seen.singularity))
        return false;
    seen.allowed = greater(tolerance * seen.scale, 20 * seen.noise);
    bool is_another =
        seen.scale > at->scale + at->allowed || seen.scale < (1 - PEAK_VALLEY) * at->scale;
    if (is_another && !seen.singularity) *at = seen;
    return true;
}

bool site_of_figure(outcome *whole, const figure *f, site *at) {
    outcome *out = outcome_of_case(whole, f->load_case);
    goal own = {.kind = f->is_stress ? HIGHEST_PEAK : LARGEST_DISPLACEMENT};
    const model *model = &out->model;
    while (strcmp(model->cases[own.solution].name, f->load_case) != 0)
        own.solution++;
    if (f->probe) own.kind = f->is_stress ? PROBE_STRESS : PROBE_DISPLACEMENT;
    while (f->probe && strcmp(model->setup->probes[own.probe].name, f->probe) != 0)
        own.probe++;
    if (!site_of(out, &own, 1, at)) return false;
    if (own.kind == HIGHEST_PEAK) at->singularity = out->solutions[own.solution].peaks->singularity;
    return true;
}
