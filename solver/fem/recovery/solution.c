#include "solver/fem/recovery/solution.h"
#include "solver/fem/model/evaluate.h"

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
    model_eigenstrain(model, s->loading, element, at, elastic, &trial);
    for (int c = 0; c < COMPONENTS; c++)
        elastic[c] = value->strain[c] - elastic[c];
    if (report_clean(&trial)) elasticity_apply(law->stiffness, elastic, value->stress);
}
