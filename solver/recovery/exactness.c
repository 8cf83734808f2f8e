#include "solver/recovery/exactness.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/recovery/samples.h"
#include "solver/model/attachments.h"

#define INSET 1e-6 /* of the way to the centre: clear of the axis, and of a step in the law */
#define STEP 1e-3  /* of central differences, in reference coordinates */

/* Of the largest stress: what round-off leaves of a jump; and of a slope, over an element. */
#define JUMP_LEFT 1e-7
#define SLOPE_LEFT 1e-5

typedef struct {
    solution *solution;
    const model *model;
    report trial; /* what cannot be evaluated is merely not exact */
    element element;
    scheme scheme;
    double scale;
    tensors *tensors;
    bool *seen; /* each point */
} examiner;

static bool sample_element(examiner *x, int e, const vector *reference, int count, sample *out) {
    const cell *cell = &x->model->mesh->elements[e];
    double u[MAX_UNKNOWNS];
    scheme_prepare_at(&x->scheme, cell->kind, x->model->method, reference, count);
    mesh_positions(x->model->mesh, cell, x->element.position);
    if (!element_place(&x->element, &x->scheme, 1) ||
        !model_formulate(x->model, e, x->solution->loading, &x->element, &x->trial))
        return false;
    gather_deformation(x->model, cell, solution_motion(x->solution), u);
    for (int i = 0; i < count; i++) {
        out[i] = sample_at(&x->element, &x->element.points[x->scheme.first + i], u);
        x->scale = greater(x->scale, stress_size(out[i].value.stress));
    }
    return true;
}

/* Each node's value is extrapolated from two points just inside the element. */
static bool is_continuous(examiner *x, int e) {
    const cell *cell = &x->model->mesh->elements[e];
    const cell_type *type = &cell_types[cell->kind];
    vector reference[2 * MAX_NODES];
    sample inside[2 * MAX_NODES] = {0};
    for (int i = 0; i < 2 * type->nodes; i++)
        reference[i] = vector_between(type->reference[i / 2], (1 + i % 2) * INSET,
                                      cell_reference_centre(cell->kind));
    if (!sample_element(x, e, reference, 2 * type->nodes, inside)) return false;
    for (int k = 0; k < type->nodes; k++) {
        int point = layout_point(x->solution->layout, e, cell->node[k]);
        tensors value = {{0}, {0}};
        tensors_add(&value, 2, &inside[2L * k].value);
        tensors_add(&value, -1, &inside[2L * k + 1].value);
        if (!x->seen[point]) x->tensors[point] = value;
        x->seen[point] = true;
        tensors_add(&value, -1, &x->tensors[point]);
        if (!(stress_size(value.stress) <= JUMP_LEFT * x->scale)) return false;
    }
    return true;
}

/* div stress + body force = 0, at a point with no special place in the element. */
static bool is_balanced(examiner *x, int e) {
    const model *model = x->model;
    const vector at = {0.21, 0.57};
    const vector reference[] = {
        at, {at.x + STEP, at.y}, {at.x - STEP, at.y}, {at.x, at.y + STEP}, {at.x, at.y - STEP}};
    sample s[COUNT_OF(reference)];
    if (!sample_element(x, e, reference, COUNT_OF(reference), s)) return false;
    mapping map = cell_map_at(model->mesh->elements[e].kind, x->element.position, at);
    /* Those of xi and eta, times the determinant. */
    const vector gradient[] = {vector_right(map.along_eta), vector_left(map.along_xi)};
    vector left = model_region_load(model, x->solution->loading, BODY, e, s->at, &x->trial);
    left =
        vector_step(left, model_material(model, e)->density,
                    model_region_load(model, x->solution->loading, GRAVITY, e, s->at, &x->trial));
    for (int i = 1; i < COUNT_OF(s); i++) { /* ahead and behind, in xi and then in eta */
        int sign = i % 2 ? 1 : -1;
        vector traction = stress_traction(s[i].value.stress, gradient[(i - 1) / 2]);
        left = vector_step(left, sign / (2 * STEP * map.determinant), traction);
    }
    const double *stress = s->value.stress;
    if (model->method.idealisation == AXISYMMETRIC)
        left = vector_step(left, 1 / s->at.x, (vector){stress[XX] - stress[ZZ], stress[XY]});
    double width =
        map.determinant / greater(vector_length(map.along_xi), vector_length(map.along_eta));
    return vector_length(left) * width <= SLOPE_LEFT * x->scale;
}

static bool meets_its_traction(examiner *x, int side) {
    const mesh *mesh = x->model->mesh;
    if (!attached_loads_only(x->model, side)) return true;
    cell line = mesh_side(mesh, side);
    vector position[MAX_NODES] = {{0}};
    mesh_positions(mesh, &line, position);
    for (int end = START; end <= END; end++) {
        mapping map = cell_map_at(line.kind, position, cell_types[line.kind].reference[end]);
        vector normal = vector_right(vector_unit(map.along_xi));
        vector at =
            vector_between(position[end], INSET / 100, position[end == START ? END : START]);
        vector traction =
            attached_traction(x->model, x->solution->loading, side, at, normal, &x->trial);
        const tensors *own =
            &x->tensors[layout_point(x->solution->layout, side_element(side), line.node[end])];
        if (!(vector_distance(stress_traction(own->stress, normal), traction) <=
              SLOPE_LEFT * x->scale))
            return false;
    }
    return report_clean(&x->trial);
}

bool keep_exact_stress(solution *s, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = s->layout->model->mesh;
    examiner *x;
    if (!s->loading) return true;
    if (!NEW(&scratch, x, 1) || !NEW(&scratch, x->tensors, s->layout->count) ||
        !NEW(&scratch, x->seen, s->layout->count))
        return false;
    x->solution = s;
    x->model = s->layout->model;
    for (int p = 0; p < s->layout->count; p++)
        x->scale = greater(x->scale, stress_size(s->tensors[p].stress));
    for (int e = 0; e < mesh->element_count; e++)
        if (!is_continuous(x, e) || !is_balanced(x, e)) return true;
    for (int i = 0; i < mesh->outline_count; i++)
        if (!meets_its_traction(x, mesh->outline[i].side)) return true;
    /* Where recovery was right, its value has less round-off. */
    for (int p = 0; p < s->layout->count; p++) {
        tensors change = x->tensors[p];
        tensors_add(&change, -1, &s->tensors[p]);
        if (stress_size(change.stress) > JUMP_LEFT * x->scale) s->tensors[p] = x->tensors[p];
    }
    s->held_exactly = true;
    return true;
}
