/* The true error, where the case gives the exact displacement. */
#include "solver/analysis/analysis.h"

#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/fem/model/evaluate.h"
#include "solver/results/descriptors.h"

static bool bind_exact(binder *b) {
    const char *example = "exact: {ux: 1e-3*x, uy: 0}";
    const tree *exact = tree_get(b->root, "exact");
    if (!exact || b->model->is_scalar) return true;
    field *kept = feature_keep(b->arena, b->model, "exact", 2 * sizeof *kept);
    if (!kept) return false;
    if (!schema_require(exact, "ux", example, b->report)) return false;
    if (!schema_require(exact, "uy", example, b->report)) return false;
    if (!bind_field(b, exact, "ux", &kept[0])) return false;
    return bind_field(b, exact, "uy", &kept[1]);
}

static vector exact_at(const model *model, vector at, report *report) {
    const field *exact = feature_kept(model, "exact");
    return (vector){field_at(&exact[0], at, report), field_at(&exact[1], at, report)};
}

static vector derivative(const model *model, vector at, vector step, report *report) {
    vector ahead = vector_step(at, 1, step), behind = vector_minus(at, step);
    return vector_times(
        vector_minus(exact_at(model, ahead, report), exact_at(model, behind, report)),
        1 / vector_distance(ahead, behind));
}

/* By central differences, over a step that stays inside the element. The case cannot give a uniform
   strain in z, so that is the one that was found. */
static void exact_stress(const solution *s, const element_point *point, vector u, double step,
                         double *stress, report *report) {
    const model *model = s->layout->model;
    vector by_x = derivative(model, point->position, (vector){step, 0}, report);
    vector by_y = derivative(model, point->position, (vector){0, step}, report);
    bool axisymmetric = model->method.idealisation == AXISYMMETRIC;
    double across = axisymmetric ? u.x / point->position.x : solution_ezz(s);
    double elastic[] = {by_x.x, by_y.y, across, by_x.y + by_y.x};
    for (int c = 0; c < COMPONENTS; c++)
        elastic[c] -= point->eigenstrain[c];
    elasticity_apply(point->law->stiffness, elastic, stress);
}

/* Against a norm of zero, the error is left absolute. */
static double relative(double error, double norm) {
    return sqrt(norm > 0 ? error / norm : error);
}

static void add_errors(arena *arena, const outcome *solved, const solution *s, tree *out) {
    report *report = arena->report;
    SCRATCH(scratch, report);
    const model *model = &solved->model;
    if (!feature_kept(model, "exact")) return;
    element *element;
    double l2_error = 0, l2_norm = 0, energy_error = 0, energy_norm = 0;
    if (!NEW(&scratch, element, 1)) return;
    for (int e = 0; e < model->mesh->element_count; e++) {
        const cell *cell = &model->mesh->elements[e];
        double u[MAX_UNKNOWNS];
        if (!model_element(model, e, FOR_EXACT, s->loading, element, report)) return;
        gather_deformation(model, cell, solution_motion(s), u);
        double step = 1e-3 * cell_area(cell->kind, element->position) /
                      box_size(mesh_element_box(model->mesh, e));
        for (int q = element->scheme->first; q < element->scheme->end; q++) {
            const element_point *point = &element->points[q];
            vector exact = exact_at(model, point->position, report);
            vector miss = exact;
            double wanted[COMPONENTS], found[COMPONENTS];
            for (int i = 0; i < cell_types[cell->kind].nodes; i++)
                miss = vector_step(miss, -element->scheme->points[q].shape.value[i],
                                   solution_moved(s, e, cell->node[i]));
            exact_stress(s, point, exact, step, wanted, report);
            element_elastic_strain(element, point, u, found);
            elasticity_apply(point->law->stiffness, found, found);
            for (int c = 0; c < COMPONENTS; c++)
                found[c] -= wanted[c];
            l2_error += point->volume * vector_dot(miss, miss);
            l2_norm += point->volume * vector_dot(exact, exact);
            energy_error += point->volume * elasticity_form(point->law->compliance, found);
            energy_norm += point->volume * elasticity_form(point->law->compliance, wanted);
        }
    }
    tree_add_number(arena, out, "l2_error", relative(l2_error, l2_norm));
    tree_add_number(arena, out, "energy_error",
                    relative(energy_error, s->unstressed ? 0 : energy_norm));
}

static const result_value values[] = {
    {"energy_error", AS_ERROR, .title = "true error", .sense = "in the energy norm"},
    {"l2_error", AS_ERROR, .title = "true error", .sense = "in displacement"},
    {0},
};

static const result_group results[] = {{.values = values}, {0}};

extern const feature_keys exact_keys;

const feature exact_feature = {
    .keys = &exact_keys, .results = results, .bind = bind_exact, .record = add_errors};
