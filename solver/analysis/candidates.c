#include "solver/analysis/candidates.h"

#include "solver/fem/model/evaluate.h"

/* The energy density of a stress is at least its von Mises value squared, over 3 G. */
double candidates_element_error(const solution *s, int element) {
    const model *model = s->layout->model;
    const cell *cell = &model->mesh->elements[element];
    vector position[MAX_NODES];
    vector centre = mesh_element_centre(model->mesh, element);
    mesh_positions(model->mesh, cell, position);
    double width = width_across(model, element, centre);
    report trial = {0};
    elasticity room;
    const elasticity *law = model_law(model, element, centre, &room, &trial);
    double modulus = greater(3 * law->stiffness[XY][XY],
                             1 / lesser(law->compliance[XX][XX], law->compliance[YY][YY]));
    return s->indicator[element] * s->energy_norm *
           sqrt(modulus / (width * cell_area(cell->kind, position)));
}

static double shear_modulus(const model *model, int element) {
    return model_shear_modulus(model, element, mesh_element_centre(model->mesh, element));
}

/* The stress in one element for each unit of stress that is wrong in its neighbour. They share the
   force as springs in parallel do, so a soft one takes only the strain. It is 1 within a material.
 */
static double transmission(const model *model, int from, int to) {
    double thickness_ratio =
        model_material(model, to)->thickness / model_material(model, from)->thickness;
    double modulus_ratio = shear_modulus(model, to) / shear_modulus(model, from);
    return 2 * modulus_ratio / (1 + modulus_ratio * thickness_ratio);
}

double candidates_interface_error(const solution *s, int element) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    const cell *own = &mesh->elements[element];
    double sum = 0;
    int count = 0;
    for (int corner = 0; corner < cell_types[own->kind].corners; corner++) {
        int node = own->node[corner];
        if (s->layout->points[node].next == NONE) continue; /* stress has one value there */
        for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++, count++) {
            int other = mesh->around[i];
            sum += pow(transmission(model, other, element) * candidates_element_error(s, other), 2);
        }
    }
    return count ? sqrt(sum / count) : 0;
}

double candidates_element_top(const solution *s, int element, bool of_stress) {
    enum { STEPS = 12 };
    const mesh *mesh = s->layout->model->mesh;
    const cell *cell = &mesh->elements[element];
    bool triangle = cell_types[cell->kind].corners == 3;
    vector position[MAX_NODES];
    mesh_positions(mesh, cell, position);
    double top = 0;
    for (int i = 0; i <= STEPS; i++)
        for (int j = 0; j <= (triangle ? STEPS - i : STEPS); j++) {
            vector at = {(double)i / STEPS, (double)j / STEPS};
            if (!triangle) at = vector_step((vector){-1, -1}, 2, at);
            reading here = solution_read(
                s, &(probe){NULL, element, cell_map_at(cell->kind, position, at).position, at});
            top = greater(top, of_stress ? stress_von_mises(here.tensors.stress)
                                         : vector_length(here.displacement));
        }
    return top;
}

/* Raises *height to the highest of an element's nodes, and gives that node if it is higher. */
static int highest_node(const solution *s, int element, double *height) {
    const cell *cell = &s->layout->model->mesh->elements[element];
    int found = NONE;
    for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
        double here =
            stress_von_mises(s->tensors[layout_point(s->layout, element, cell->node[k])].stress);
        if (here <= *height) continue;
        *height = here;
        found = cell->node[k];
    }
    return found;
}

int candidates_climb(const solution *s, int node, double ceiling, double *height) {
    const mesh *mesh = s->layout->model->mesh;
    for (int from = NONE; from != node && *height <= ceiling;) {
        from = node;
        for (int i = mesh->around_start[from]; i < mesh->around_start[from + 1]; i++) {
            int higher = highest_node(s, mesh->around[i], height);
            if (higher != NONE) node = higher;
        }
    }
    return node;
}

static bool is_clear(singularities *known, const solution *s, int node) {
    const char *cause;
    return singularity_near(known, s, node, &cause) && !cause;
}

bool candidates_includes(singularities *known, const solution *s, int element, double top,
                         double error) {
    double height = -1;
    int start = highest_node(s, element, &height);
    if (height + error < top) return false;
    int summit = candidates_climb(s, start, top, &height);
    return height <= top && is_clear(known, s, start) && is_clear(known, s, summit);
}
