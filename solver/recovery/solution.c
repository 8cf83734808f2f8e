#include "solver/recovery/solution.h"
#include "solver/model/evaluate.h"

bool layout_build(arena *arena, const model *model, layout *out) {
    const mesh *mesh = model->mesh;
    *out = (layout){model, mesh->node_count, NULL};
    if (!NEW(arena, out->points, mesh->node_count)) return false;
    for (int n = 0; n < mesh->node_count; n++)
        out->points[n] = (struct layout_point){n, NONE};
    for (int n = 0; model->fan && n < mesh->node_count; n++) {
        int last = n; /* the node's latest point */
        int fans = 1;
        for (int i = mesh->around_start[n]; i < mesh->around_start[n + 1]; i++) {
            if (model->fan[i] < fans) continue;
            fans++;
            out->points[last].next = out->count;
            last = out->count;
            if (!APPEND(arena, out->points, out->count, ((struct layout_point){n, NONE})))
                return false;
        }
    }
    return true;
}

void solution_apply_law(const solution *s, int element, vector point, tensors *value) {
    const model *model = s->layout->model;
    vector at = vector_between(point, 1e-9, mesh_element_centre(model->mesh, element));
    report trial = {0};
    elasticity room;
    const elasticity *law = model_law(model, element, at, &room, &trial);
    double elastic[COMPONENTS];
    model_free_strain(model, s->loading, element, at, elastic, &trial);
    for (int c = 0; c < COMPONENTS; c++)
        elastic[c] = value->strain[c] - elastic[c];
    if (report_clean(&trial)) elasticity_apply(law->stiffness, elastic, value->stress);
}

static double temperature_at(const solution *s, int node) {
    const model *model = s->layout->model;
    if (model->conducts) return s->displacement[node].y;
    return model->temperature ? model->temperature[node] : 0;
}

reading solution_at_point(const solution *s, int point) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    int node = s->layout->points[point].node;
    reading found = {s->displacement[node], s->tensors[point],
                     vector_minus(mesh->position[node], model->pole), temperature_at(s, node)};
    if (!s->loading || !s->loading->origins) return found;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        if (layout_point(s->layout, mesh->around[i], node) == point)
            found.displacement = solution_moved(s, mesh->around[i], node);
    return found;
}

reading solution_read(const solution *solution, const probe *probe) {
    const cell *cell = &solution->layout->model->mesh->elements[probe->element];
    shape shape;
    cell_types[cell->kind].shape(probe->reference, &shape);
    reading reading = {.tensors = solution_interpolate(solution, probe->element, shape.value),
                       .arm = vector_minus(probe->at, solution->layout->model->pole)};
    for (int i = 0; i < cell_types[cell->kind].nodes; i++) {
        reading.displacement = vector_step(reading.displacement, shape.value[i],
                                           solution_moved(solution, probe->element, cell->node[i]));
        reading.temperature += shape.value[i] * temperature_at(solution, cell->node[i]);
    }
    /* What the elements hold exactly is the strain; a law that varies may give any stress from it.
     */
    if (solution->held_exactly && solution->layout->model->varies)
        solution_apply_law(solution, probe->element, probe->at, &reading.tensors);
    return reading;
}
