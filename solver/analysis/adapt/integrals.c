#include "solver/analysis/adapt/integrals.h"

#include "mesh/util/text.h"
#include "solver/analysis/adapt/rivals.h"
#include "solver/model/tips.h"
#include "solver/results/cracks.h"
#include "solver/results/sections.h"

#include <string.h>

#define OF_ELEMENT_ERROR 0.1 /* most of it cancels along a cut */
/* The elements' mean error along a cut, over its stress, at which its values are about 1% off. At a
   singularity little of that error cancels; in a smooth field about its square is left. */
#define COARSE_AT_SINGULARITY 0.01
#define COARSE_ELSEWHERE 0.09

typedef struct {
    arena *arena;
    const mesh_pair *meshes;
    goal *goal;
    double doubt;
    double least_stress;
} judge;

static double number(const tree *map, const char *key) {
    return tree_get(map, key)->number;
}

static void add_governing(const judge *j, tree *entry, const char *key, double bar, double scale,
                          const char *name) {
    double allowed = greater(j->meshes->tolerance, 20 * ROUND_OFF) * scale;
    tree_add_number(j->arena, entry, key, bar);
    if (!(bar > j->goal->excess * allowed && scale > 0)) return;
    j->goal->excess = bar / allowed;
    j->goal->path = text_format(j->arena, "%s of %s", key, name);
}

/* Adds to an error bar what refinement cannot remove, and so is not asked to. */
static void widen(tree *entry, const char *key, double by) {
    tree *bar = tree_get(entry, key);
    if (bar) bar->number += by;
}

/* The error falls as the size of the tip's elements does, so one halving leaves as much as it took.
   A crack that is not loaded is judged against the stress in the body. */
static void judge_crack(const judge *j, const solution *s, const crack *c, const tree *before,
                        const tree *after, tree *entry) {
    double K1 = number(after, "K1");
    double K2 = number(after, "K2");
    double size = hypot(K1, K2); /* NaN if the crack has no K */
    double spread = number(after, "spread") + j->doubt + ROUND_OFF;
    double least = j->least_stress * sqrt(c->reach);
    double change = hypot(K1 - number(before, "K1"), K2 - number(before, "K2"));
    double bar = 2 * change + spread * size;
    add_governing(j, entry, "K1", bar, greater(size, least), c->name);
    tree_add_number(j->arena, entry, "K2", c->half && isfinite(bar) ? 0 : bar);

    /* J goes as the square of K, and so has twice its relative error. */
    double J = fabs(number(after, "J"));
    double least_J = isnan(size) ? 1e-4 * s->strain_energy / c->reach : J * pow(least / size, 2);
    double change_of_J = fabs(number(after, "J") - number(before, "J"));
    add_governing(j, entry, "J", 2 * change_of_J + 2 * spread * J, greater(J, least_J), c->name);

    double of_angle = 2 * bar / size / DEGREE;
    if (c->half) of_angle = 0 * number(after, "angle"); /* exact, unless it is NaN */
    tree_add_number(j->arena, entry, "angle", of_angle);
    if (c->reach == 0 || c->half) return;
    notch_error notch = cracks_notch_error(s->layout->model->mesh, c, K1, K2);
    widen(entry, "K1", notch.K * size);
    widen(entry, "K2", notch.K * size);
    widen(entry, "J", notch.J * J);
    widen(entry, "angle", 2 * notch.K / DEGREE);
}

static double mean_error_along(const solution *s, const section *cut) {
    double sum = 0, length = 0;
    for (const section_point *p = cut->points; p < cut->points + cut->point_count; p++) {
        sum += p->length * rivals_element_error(s, p->place.element);
        length += p->length;
    }
    return sum / length;
}

/* The stress that a section's values are judged against. */
static double scale_of(double least, const tree *values) {
    double scale = least;
    TREE_EACH (part, values)
        TREE_EACH (value, part)
            scale = greater(scale, fabs(value->number));
    return scale;
}

/* Three times the change, since a cut may end at a singular corner and converge slowly. */
static void judge_section(const judge *j, const solution *s, const section *cut, const tree *before,
                          const tree *after, tree *entry) {
    double scale = scale_of(j->least_stress, after);
    double area = section_area(s->layout->model, cut);
    double floor = OF_ELEMENT_ERROR * mean_error_along(s, cut) + (j->doubt + ROUND_OFF) * scale;
    TREE_EACH (part, after) {
        const tree *old = tree_get(before, part->key);
        /* What a unit stress gives: the area, or for a moment the section modulus. */
        double per_stress =
            strcmp(part->key, "M") != 0 ? area : area * vector_distance(cut->from, cut->to) / 6;
        if (part->kind == TREE_NUMBER)
            add_governing(j, entry, part->key,
                          3 * fabs(part->number - old->number) + floor * per_stress,
                          greater(scale * per_stress, fabs(part->number)), cut->name);
        TREE_EACH (value, part)
            add_governing(j, tree_section(j->arena, entry, part->key), value->key,
                          3 * fabs(value->number - number(old, value->key)) + floor, scale,
                          cut->name);
    }
}

static const tree *values_of(const outcome *out, const solution *s, const char *kind,
                             const char *name) {
    return tree_get(tree_get(tree_get(tree_get(out->record, "cases"), s->name), kind), name);
}

void integrals_judge(arena *arena, const mesh_pair *meshes, goal *g, double doubt, tree *errors) {
    const model *model = &meshes->fine->model;
    const solution *s = &meshes->fine->solutions[g->solution];
    if (!model->crack_count && !model->section_count) return;
    judge j = {arena, meshes, g, doubt, sites_least_stress(s)};
    for (const crack *c = model->cracks; c < model->cracks + model->crack_count; c++)
        judge_crack(&j, s, c, values_of(meshes->coarse, s, "cracks", c->name),
                    values_of(meshes->fine, s, "cracks", c->name),
                    tree_section(arena, tree_section(arena, errors, "cracks"), c->name));
    for (const section *cut = model->sections; cut < model->sections + model->section_count; cut++)
        judge_section(&j, s, cut, values_of(meshes->coarse, s, "sections", cut->name),
                      values_of(meshes->fine, s, "sections", cut->name),
                      tree_section(arena, tree_section(arena, errors, "sections"), cut->name));
}

/* Sets *cause and *node to those of a singularity in the elements of a cut; or *cause to NULL. */
static bool find_singularity(outcome *out, const solution *s, const section *cut,
                             const char **cause, int *node) {
    *cause = NULL;
    for (int i = 0; i < cut->point_count && !*cause; i++) {
        int element = cut->points[i].place.element;
        if (i > 0 && element == cut->points[i - 1].place.element) continue;
        const cell *cell = &out->model.mesh->elements[element];
        for (int k = 0; k < cell_types[cell->kind].corners && !*cause; k++) {
            *node = cell->node[k];
            if (!singularity_at(&out->singularities, s, *node, cause)) return false;
        }
    }
    return true;
}

/* Warns at most once, of the first load case that calls for it. */
static bool warn_of_section(outcome *out, const section *cut, const double *least, report *report) {
    for (const solution *s = out->solutions; s < out->solutions + out->model.case_count; s++) {
        double scale =
            scale_of(least[s - out->solutions], values_of(out, s, "sections", cut->name));
        double error = mean_error_along(s, cut);
        const char *cause;
        int node;
        if (s->unstressed || !(error > COARSE_AT_SINGULARITY * scale)) continue;
        if (!find_singularity(out, s, cut, &cause, &node)) return false;
        if (!cause && error <= COARSE_ELSEWHERE * scale) continue;
        const char *values =
            cut->band.elements.count
                ? "its forces balance the loads, but its tt, zz and combined stresses"
                : "its stresses and forces";
        if (cause)
            WARN(report,
                 "section \"%s\" passes %s at %s, where the mesh misses part of the stress; %s may "
                 "be "
                 "several percent off, so move it away, or use --tolerance",
                 cut->name, cause, spot(out->model.mesh->position[node]).text, values);
        else
            WARN(
                report,
                "the mesh is coarse along section \"%s\"; %s may be over 1%% off, so refine it, or "
                "use --tolerance",
                cut->name, values);
        break;
    }
    return true;
}

bool integrals_warn_of_sections(outcome *out, report *report) {
    SCRATCH(scratch, report);
    double *least; /* of each load case */
    if (!out->model.section_count) return true;
    if (!NEW(&scratch, least, out->model.case_count)) return false;
    for (int c = 0; c < out->model.case_count; c++)
        least[c] = sites_least_stress(&out->solutions[c]);
    for (int i = 0; i < out->model.section_count; i++)
        if (!warn_of_section(out, &out->model.sections[i], least, report)) return false;
    return true;
}

/* Elements shrink towards a tip in proportion to their distance, down to a size that the tolerance
 * sets. */
static void mark_crack(const pass *p, const crack *c, double tolerance) {
    const mesh *mesh = p->outcome->model.mesh;
    bool quadratic = cell_types[mesh->elements->kind].order == 2;
    double smallest = (quadratic ? 2 : 0.5) * tolerance * c->reach;
    for (int e = 0; e < mesh->element_count; e++) {
        double distance = vector_distance(mesh_element_centre(mesh, e), mesh->position[c->tip]);
        double size = box_size(mesh_element_box(mesh, e));
        p->marked[e] |=
            distance < c->reach + size && size > greater(smallest, lesser(distance, c->reach / 3));
    }
}

void integrals_mark(const pass *p, double tolerance) {
    const model *model = &p->outcome->model;
    for (const crack *c = model->cracks;
         model->case_count && c < model->cracks + model->crack_count; c++)
        if (c->reach > 0) mark_crack(p, c, tolerance);
    for (const solution *s = p->outcome->solutions; s < p->outcome->solutions + model->case_count;
         s++) {
        double least = model->section_count ? sites_least_stress(s) : 0;
        for (const section *cut = model->sections; cut < model->sections + model->section_count;
             cut++) {
            double mean = mean_error_along(s, cut);
            double length = vector_distance(cut->from, cut->to);
            if (mean <=
                4 * tolerance * scale_of(least, values_of(p->outcome, s, "sections", cut->name)))
                continue;
            for (const section_point *at = cut->points; at < cut->points + cut->point_count; at++)
                if (rivals_element_error(s, at->place.element) * at->length >=
                    mean * length / cut->point_count / 2)
                    p->marked[at->place.element] = true;
        }
    }
}
