#include "solver/recovery/body_force.h"

#include "solver/fem/model/evaluate.h"

/* The motion is rigid, so two corners fix it. Corners 0 and 2 differ even in a collapsed quad. */
vector solution_acceleration(const solution *s, int element, vector at) {
    if (!s->acceleration) return (vector){0, 0};
    const mesh *mesh = s->layout->model->mesh;
    int first = mesh->elements[element].node[0], other = mesh->elements[element].node[2];
    vector chord = vector_minus(mesh->position[other], mesh->position[first]);
    vector change = vector_minus(s->acceleration[other], s->acceleration[first]);
    double angular = vector_cross(chord, change) / vector_dot(chord, chord);
    return vector_step(s->acceleration[first], angular,
                       vector_left(vector_minus(at, mesh->position[first])));
}

vector solution_body_force(const solution *s, int element, vector at, report *report) {
    const model *model = s->layout->model;
    double density = model_material(model, element)->density;
    vector force = model_region_load(model, s->loading, BODY, element, at, report);
    force = vector_step(force, density,
                        model_region_load(model, s->loading, GRAVITY, element, at, report));
    return vector_step(force, s->unit_density ? -1 : -density,
                       solution_acceleration(s, element, at));
}
