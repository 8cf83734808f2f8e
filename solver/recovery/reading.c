#include "solver/recovery/reading.h"

static double temperature_at(const solution *s, int node) {
    const model *model = s->layout->model;
    if (model->is_scalar) return s->displacement[node].y;
    return model->setup->temperature ? model->setup->temperature[node] : 0;
}

reading solution_at_point(const solution *s, int point) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    int node = s->layout->points[point].node;
    reading found = {s->displacement[node], s->tensors[point],
                     vector_minus(mesh->position[node], model->setup->pole),
                     temperature_at(s, node)};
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
                       .arm = vector_minus(probe->at, solution->layout->model->setup->pole)};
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
