#include "solver/features/adapt/adjoint.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/recovery/patches.h"
#include "solver/fem/system/equilibrium.h"
#include "solver/platform/libraries.h"
#include "solver/recovery/estimate.h"

/* One function serves all the components at a place, so it must not be blind to any: it leans
   towards those that are there, and has some of every other. */
#define OTHERS 0.4

static void add_unit_force(const solution *s, const probe *place, vector *force) {
    const cell *cell = &s->layout->model->mesh->elements[place->element];
    vector own = vector_unit(solution_read(s, place).displacement);
    vector direction =
        vector_length(own) > 0 ? vector_step(own, OTHERS, vector_left(own)) : (vector){0.8, 0.6};
    shape shape;
    cell_types[cell->kind].shape(place->reference, &shape);
    for (int k = 0; k < cell_types[cell->kind].nodes; k++)
        force[cell->node[k]] = vector_step(force[cell->node[k]], shape.value[k], direction);
}

/* The forces whose work is the mean of weights . stress over the place's element. */
static bool add_dislocation(const solution *s, const probe *place, vector *force, report *report) {
    static const double others[COMPONENTS] = {0.7, -0.4, 0, 0.6};
    SCRATCH(scratch, report);
    const model *model = s->layout->model;
    const cell *cell = &model->mesh->elements[place->element];
    element *element;
    if (!NEW(&scratch, element, 1) ||
        !model_element(model, place->element, FOR_STIFFNESS, NULL, element, report))
        return false;
    reading here = solution_read(s, place);
    double weights[COMPONENTS], size = stress_size(here.tensors.stress), volume = 0;
    for (int c = 0; c < COMPONENTS; c++)
        weights[c] = (size > 0 ? here.tensors.stress[c] / size : 0) + OTHERS * others[c];
    for (int q = element->scheme->first; q < element->scheme->end; q++)
        volume += element->points[q].volume;
    for (int q = element->scheme->first; q < element->scheme->end; q++) {
        const element_point *point = &element->points[q];
        double stress[COMPONENTS];
        elasticity_apply(point->law->stiffness, weights, stress);
        double work[MAX_UNKNOWNS] = {0};
        for (int i = 0; i < element->unknowns; i++)
            work[i] = elasticity_work(stress, point->B[i]);
        scatter_forces(model, cell, point->volume / volume, work, force);
    }
    return true;
}

static bool respond(arena *arena, const outcome *out, const goal *g, const site *at, solution *z) {
    const solution *s = &out->solutions[g->solution];
    vector *force;
    if (!NEW(arena, force, out->model.node_count) ||
        !NEW(arena, z->displacement, out->model.node_count) || !libraries_borrow_blas(arena))
        return false;
    if (!goal_is_stress(g))
        add_unit_force(s, &at->place, force);
    else if (!add_dislocation(s, &at->place, force, arena->report))
        return false;
    relief_balance(&out->relief, force, NULL);
    equilibrium state = {.force = force, .displacement = z->displacement};
    if (!equilibrium_solve(arena, out->equations, 1, &state)) return false;
    z->remainder = state.remainder;
    return recover_stress(arena, z) && estimate_error(arena, z);
}

bool adjoint_errors(const outcome *out, const goal *g, const site *at, double *errors, report *to) {
    report quiet = {0}; /* its warnings are about no load of the user's */
    SCRATCH(scratch, &quiet);
    solution z = {.layout = &out->layout};
    if (!respond(&scratch, out, g, at, &z)) {
        report_forward(to, &quiet);
        return false;
    }
    for (int e = 0; e < out->model.mesh->element_count; e++)
        errors[e] = z.indicator[e] * z.energy_norm;
    return true;
}
