#include "solver/results/balance.h"

#include "solver/fem/model/loads.h"

#define ALLOWED 1e3 /* times the round-off */

/* Adds their sizes to gross. Forces may be NULL. */
static resultant sum_of(const model *model, const vector *forces, double *gross) {
    resultant sum = {{0, 0}, 0};
    for (int n = 0; forces && n < model->node_count; n++) {
        resultant_add(&sum, model, n, forces[n], (vector){0, 0});
        *gross += vector_length(forces[n]);
    }
    return sum;
}

static void add(resultant *sum, resultant term) {
    sum->force = vector_step(sum->force, 1, term.force);
    sum->moment += term.moment;
}

bool balance_find(const solution *s, balance *b, report *report) {
    SCRATCH(scratch, report);
    const model *model = s->layout->model;
    vector *applied;
    if (!NEW(&scratch, applied, model->node_count) ||
        !loads_add_external(model, s->loading, applied, report))
        return false;

    double gross = 0;
    *b = (balance){.only_axial = model->method.idealisation == AXISYMMETRIC};
    b->loads = sum_of(model, applied, &gross);
    b->inertia = sum_of(model, s->inertia, &gross);
    b->links = sum_of(model, s->link_force, &gross);
    for (int i = 0; i < model->support_count; i++)
        if (!support_is_link(&model->supports[i])) add(&b->reactions, s->support[i]);
    for (int n = 0; n < model->node_count; n++)
        gross += vector_length(s->reaction[n]);
    add(&b->sum, b->loads);
    add(&b->sum, b->reactions);
    add(&b->sum, b->inertia);
    add(&b->sum, b->links);

    box bounds = model->mesh->bounds;
    double arm = vector_length(bounds.low) + box_size(bounds);
    b->force_noise = greater(BALANCE_ROUND_OFF * gross, s->noise.force);
    b->moment_noise = b->force_noise * arm;
    b->holds = fabs(b->sum.force.y) <= ALLOWED * b->force_noise &&
               (b->only_axial || (fabs(b->sum.force.x) <= ALLOWED * b->force_noise &&
                                  fabs(b->sum.moment) <= ALLOWED * b->moment_noise));
    return true;
}
