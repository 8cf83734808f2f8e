#include "solver/features/modes/modal.h"

#include "mesh/curves/facing.h"
#include "solver/features/modes/eigen.h"
#include "solver/fem/constraints/free_motion.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"

/* A body that is free to move has a singular K, so K + shift M is factored instead. The shift is
   small beside the first elastic mode of a stocky body, (wave speed / size)^2. */
static double choose_shift(const model *model, report *report) {
    double slowest = INFINITY;
    for (int e = 0; e < model->mesh->element_count; e++) {
        elasticity room;
        const elasticity *law =
            model_law(model, e, mesh_element_centre(model->mesh, e), &room, report);
        slowest = lesser(slowest, law->stiffness[XY][XY] / model_material(model, e)->density);
    }
    return 1e-2 * slowest / pow(box_size(model->mesh->bounds), 2);
}

/* Makes the largest component positive. A slight weight towards the upper right, and towards y,
   breaks the ties that symmetry would leave to round-off. */
static void fix_sign(const mesh *mesh, vector *shape) {
    double largest = 0;
    for (int n = 0; n < mesh->node_count; n++) {
        vector at = vector_times(vector_minus(mesh->position[n], mesh->bounds.low),
                                 1 / box_size(mesh->bounds));
        double component = fabs(shape[n].x) > 1.001 * fabs(shape[n].y) ? shape[n].x : shape[n].y;
        double value = component * (1 + 1e-3 * at.x + 0.618e-3 * at.y);
        if (fabs(value) > fabs(largest)) largest = value;
    }
    for (int n = 0; largest < 0 && n < mesh->node_count; n++)
        shape[n] = vector_times(shape[n], -1);
}

/* The part of the meshed body's momentum that is left in the sum over the whole body: round a
   circle, the radial part cancels, and so does all that of the sectors. */
static vector net_momentum(const model *model, vector momentum) {
    for (const support *s = model->supports; s < model->supports + model->support_count; s++)
        if (s->link.across && s->link.across->move.angle != 0) return (vector){0, 0};
    return (vector){model->method.idealisation == AXISYMMETRIC ? 0 : momentum.x, momentum.y};
}

/* The effective mass is (x' M r)^2, with r a unit slide; M r is the same in x and y. */
static bool describe_modes(arena *arena, outcome *out, const unknowns *unknowns,
                           const double *shapes) {
    SCRATCH(scratch, arena->report);
    const model *model = &out->model;
    vector *slide, *mass;
    if (!NEW(&scratch, slide, model->node_count) || !NEW(&scratch, mass, model->node_count))
        return false;
    for (int n = 0; n < model->node_count; n++)
        slide[n].x = 1;
    if (!loads_add_inertia(model, 1, slide, NULL, mass, arena->report)) return false;
    for (int k = 0; k < model->setup->modes; k++) {
        solution *s = &out->solutions[model->case_count + k];
        s->name = text_format(arena, "mode%d", k + 1);
        if (!s->name || !NEW(arena, s->displacement, model->node_count)) return false;
        unknowns_scatter(unknowns, shapes + (int64_t)k * unknowns->count, s->displacement);
        fix_sign(model->mesh, s->displacement);
        vector share = {0, 0};
        for (int n = 0; n < model->node_count; n++)
            share = vector_step(share, mass[n].x, s->displacement[n]);
        share = net_momentum(model, share);
        modal_effective_masses(model)[k] = (vector){share.x * share.x, share.y * share.y};
    }
    return true;
}

bool modal_solve(arena *arena, outcome *out, stopwatch *watch) {
    SCRATCH(system, arena->report);
    const model *model = &out->model;
    equations equations;
    eigenpairs pairs;
    free_motions motions = {0};
    if (!model->setup->modes) return true;

    stopwatch_enter(watch, PHASE_ORDER, arena->report);
    if (!free_motion_find(model, &out->constraints, &motions, arena->report)) return false;
    int rigid = motions.count;
    double shift = rigid ? choose_shift(model, arena->report) : 0;
    bool shares_factor = model->case_count && !rigid && !out->relief.motions.count;
    if (shares_factor) {
        stopwatch_enter(watch, PHASE_FACTOR, arena->report);
        equations = *out->equations;
    } else if (!equations_factor(&system, &out->constraints.map, shift, watch, &equations)) {
        return false;
    }
    if (!matrix_assemble(&system, &equations.unknowns, 0, 1, &equations.M)) return false;
    if (!shares_factor && !equations_solve(&equations, 0, NULL, arena->report)) return false;
    out->unknowns = equations.unknowns.count;
    if (model->setup->modes > out->unknowns)
        return FAIL(
            arena->report, BAD_INPUT,
            "modes is %d, but this model has only %d unknowns; ask for fewer, or refine the mesh",
            model->setup->modes, out->unknowns);

    if (!eigen_lowest(&system, &equations, model->setup->modes, rigid, &pairs)) return false;
    /* The number of rigid modes is known from geometry, so round-off need not blur them. */
    for (int k = rigid; k < model->setup->modes; k++)
        out->solutions[model->case_count + k].frequency = sqrt(pairs.values[k]) / (2 * M_PI);
    return describe_modes(arena, out, &equations.unknowns, pairs.vectors);
}
