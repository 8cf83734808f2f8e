/* How well a mesh gives the values of a section. */
#include "solver/analysis/candidates.h"
#include "solver/analysis/halving.h"
#include "solver/features/sections/sections.h"

#include <string.h>

#define OF_ELEMENT_ERROR 0.1 /* most of it cancels along a cut */
/* The elements' mean error along a cut, over its stress, at which its values are about 1% off. At a
   singularity little of that error cancels; in a smooth field about its square is left. */
#define COARSE_AT_SINGULARITY 0.01
#define COARSE_ELSEWHERE 0.09

static double mean_error_along(const solution *s, const section *cut) {
    double sum = 0, length = 0;
    for (const section_point *p = cut->points; p < cut->points + cut->point_count; p++) {
        sum += p->length * candidates_element_error(s, p->place.element);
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
static void judge_section(halving *j, const solution *s, const section *cut, const tree *before,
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
            halving_add(j, entry, part->key,
                        3 * fabs(part->number - old->number) + floor * per_stress,
                        greater(scale * per_stress, fabs(part->number)), cut->name);
        TREE_EACH (value, part)
            halving_add(j, tree_section(j->arena, entry, part->key), value->key,
                        3 * fabs(value->number - tree_get_number(old, value->key)) + floor, scale,
                        cut->name);
    }
}

void sections_error_bars(halving *j) {
    SECTION_EACH (cut, &j->fine->model)
        judge_section(
            j, j->solution, cut, tree_get(tree_get(j->before, "sections"), cut->name),
            tree_get(tree_get(j->after, "sections"), cut->name),
            tree_section(j->arena, tree_section(j->arena, j->errors, "sections"), cut->name));
}

static const tree *values_of(const outcome *out, const solution *s, const section *cut) {
    const tree *own = tree_get(tree_get(out->record, "cases"), s->name);
    return tree_get(tree_get(own, "sections"), cut->name);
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
        double scale = scale_of(least[s - out->solutions], values_of(out, s, cut));
        double error = mean_error_along(s, cut);
        const char *cause;
        int node = NONE;
        if (s->unstressed || !(error > COARSE_AT_SINGULARITY * scale)) continue;
        if (!find_singularity(out, s, cut, &cause, &node)) return false;
        if (!cause && error <= COARSE_ELSEWHERE * scale) continue;
        const char *values = cut->band.elements.count && !cut->band.ends_on_support
                                 ? "its forces balance the loads, but its stresses"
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

bool sections_warn_of_mesh(outcome *out, report *report) {
    SCRATCH(scratch, report);
    double *least; /* of each load case */
    if (!sections_of(&out->model).count) return true;
    if (!NEW(&scratch, least, out->model.case_count)) return false;
    for (int c = 0; c < out->model.case_count; c++)
        least[c] = sites_least_stress(&out->solutions[c]);
    SECTION_EACH (cut, &out->model)
        if (!warn_of_section(out, cut, least, report)) return false;
    return true;
}

void sections_mark(const outcome *out, double tolerance, bool *marked) {
    if (!sections_of(&out->model).count) return;
    for (const solution *s = out->solutions; s < out->solutions + out->model.case_count; s++) {
        double least = sites_least_stress(s);
        SECTION_EACH (cut, &out->model) {
            double mean = mean_error_along(s, cut);
            double length = vector_distance(cut->from, cut->to);
            if (mean <= 4 * tolerance * scale_of(least, values_of(out, s, cut))) continue;
            for (const section_point *at = cut->points; at < cut->points + cut->point_count; at++)
                if (candidates_element_error(s, at->place.element) * at->length >=
                    mean * length / cut->point_count / 2)
                    marked[at->place.element] = true;
        }
    }
}
