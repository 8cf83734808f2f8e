#include "solver/results/solution.h"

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

bool solution_complete(arena *arena, const constraints *constraints, solution *s) {
    report *report = arena->report;
    if (!(recover_stress(arena, s) && recover_boundary(constraints, s, report) &&
          estimate_error(arena, s) && find_reactions(arena, constraints, s)))
        return false;
    find_peaks(constraints, s);
    if (!isfinite(s->strain_energy + s->error_estimate + s->max_von_mises + s->max_displacement))
        return FAIL(report, UNSOLVABLE,
                    "the results overflow; choose units that keep moduli and loads nearer to 1");
    return !s->loading || !field_given(&s->layout->model->exact[0]) ||
           measure_exact_error(s, report);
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
