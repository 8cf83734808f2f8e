#include "solver/results/regions.h"

#include "solver/fem/model/evaluate.h"

#define SAFEST 1e6 /* a field with infinities in it cannot be shown */

double point_safety_factor(const solution *s, int point) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    int node = s->layout->points[point].node;
    double factor = SAFEST;
    double stress = stress_von_mises(s->tensors[point].stress);
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        double strength = model_material(model, mesh->around[i])->strength;
        if (strength > 0 && strength < factor * stress &&
            layout_point(s->layout, mesh->around[i], node) == point)
            factor = strength / stress;
    }
    return factor;
}

/* An axisymmetric model's volume needs quadrature. */
static bool add_measures(const model *model, int e, element *element, region_state *region,
                         report *report) {
    const cell *cell = &model->mesh->elements[e];
    mesh_positions(model->mesh, cell, element->position);
    double area = cell_area(cell->kind, element->position);
    region->area += area;
    if (model->method.idealisation != AXISYMMETRIC) {
        region->volume += area * model_material(model, e)->thickness;
        return true;
    }
    if (!model_place(model, e, FOR_ESTIMATE, element, report)) return false;
    for (int q = element->scheme->first; q < element->scheme->end; q++)
        region->volume += element->points[q].volume;
    return true;
}

region_state *regions_survey(arena *arena, const solution *s) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    region_state *regions;
    element *element;
    double *stress;
    if (!NEW(arena, regions, model->material_count) || !NEW(&scratch, element, 1) ||
        !NEW(&scratch, stress, s->layout->count))
        return NULL;
    for (int m = 0; m < model->material_count; m++)
        regions[m] = (region_state){NONE, NONE, .von_mises = -1};
    for (int p = 0; p < s->layout->count; p++)
        stress[p] = stress_von_mises(s->tensors[p].stress);
    for (int e = 0; e < model->mesh->element_count; e++) {
        const cell *cell = &model->mesh->elements[e];
        region_state *region = &regions[model->material_of[e]];
        if (!add_measures(model, e, element, region, arena->report)) return NULL;
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            double here = stress[layout_point(s->layout, e, cell->node[k])];
            if (here > region->von_mises)
                *region = (region_state){e, cell->node[k], here, region->area, region->volume};
        }
    }
    return regions;
}

static void keep_least(arena *arena, tree *map, const char *key, double value) {
    tree *least = tree_number(arena, map, key, value);
    if (least) least->number = lesser(least->number, value);
}

static void add_to(arena *arena, tree *map, const char *key, double value) {
    tree *sum = tree_number(arena, map, key, 0);
    if (sum) sum->number += value;
}

/* Materials with one label are reported together. */
void regions_record(arena *arena, const solution *s, tree *out) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    const region_state *regions = regions_survey(&scratch, s);
    for (int m = 0; regions && m < model->material_count; m++) {
        const material *own = &model->materials[m];
        if (regions[m].node == NONE) continue;
        tree *entry = tree_section(arena, tree_section(arena, out, "regions"), own->on.label);
        tree *highest = tree_number(arena, entry, "max_von_mises", -1);
        tree *x = tree_number(arena, entry, "x", 0);
        tree *y = tree_number(arena, entry, "y", 0);
        if (highest && x && y && regions[m].von_mises > highest->number) {
            highest->number = regions[m].von_mises;
            x->number = model->mesh->position[regions[m].node].x;
            y->number = model->mesh->position[regions[m].node].y;
        }
        add_to(arena, entry, "area", regions[m].area);
        if (own->has_density) add_to(arena, entry, "mass", own->density * regions[m].volume);
        if (own->strength == 0) continue;
        double factor = lesser(own->strength / regions[m].von_mises, SAFEST);
        keep_least(arena, entry, "safety_factor", factor);
        keep_least(arena, out, "safety_factor", factor);
    }
}
