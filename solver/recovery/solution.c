#include "solver/recovery/solution.h"

bool layout_build(arena *arena, const model *model, layout *out) {
    const mesh *mesh = model->mesh;
    *out = (layout){model, mesh->node_count, NULL};
    if (!NEW(arena, out->points, mesh->node_count)) return false;
    for (int n = 0; n < mesh->node_count; n++) {
        out->points[n] =
            (struct layout_point){n, model->zone_of[mesh->around[mesh->around_start[n]]], NONE};
        for (int i = mesh->around_start[n] + 1;
             model->zone_count > 1 && i < mesh->around_start[n + 1]; i++) {
            struct layout_point point = {n, model->zone_of[mesh->around[i]], NONE};
            int p = n;
            while (out->points[p].zone != point.zone && out->points[p].next != NONE)
                p = out->points[p].next;
            if (out->points[p].zone == point.zone) continue;
            out->points[p].next = out->count;
            if (!APPEND(arena, out->points, out->count, point)) return false;
        }
    }
    return true;
}

reading solution_read(const solution *solution, const probe *probe) {
    const cell *cell = &solution->layout->model->mesh->elements[probe->element];
    shape shape;
    cell_types[cell->kind].shape(probe->reference, &shape);
    reading reading = {.tensors = solution_interpolate(solution, probe->element, shape.value)};
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        reading.displacement = vector_step(reading.displacement, shape.value[i],
                                           solution->displacement[cell->node[i]]);
    return reading;
}
