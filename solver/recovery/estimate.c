/* The Zienkiewicz-Zhu estimate: the energy norm of recovered minus finite-element stress, relative
   to that of the solution with the error added back. An initial stress is known, and may fill far
   more ground than the work disturbs, so only the change from it counts. */
#include "solver/recovery/estimate.h"

#include "solver/fem/model/evaluate.h"
#include "solver/platform/parallel.h"
#include "solver/platform/speed.h"

/* A strain below this fraction of displacement over element size is round-off. */
#define NOISE 1e-11
#define LEAST_CHANGE 1e-8 /* of the squared norm of the whole stress */

typedef struct {
    double error, solution, change, noise; /* squared norms */
} norms;

typedef struct {
    solution *solution;
    bool prestressed;
    norms sums[MAX_THREADS];
    double stress_scale[MAX_THREADS]; /* modulus times displacement over element size, squared */
} estimator;

/* The square of displacement over element size, from the first two nodes. Only its order of
   magnitude matters. */
static inline double squared_strain_scale(const element_point *point, const double *u) {
    double gradient = point->B[0][XX] * point->B[0][XX] + point->B[0][XY] * point->B[0][XY];
    return gradient * (u[0] * u[0] + u[1] * u[1] + u[2] * u[2] + u[3] * u[3]);
}

VECTORISED static bool estimate_share(arena *arena, int task, void *context) {
    estimator *job = context;
    const solution *s = job->solution;
    const model *model = s->layout->model;
    int total = model->mesh->element_count;
    element *element;
    /* With its further digits, rigid motion adds no round-off, unless it was prescribed. */
    bool keeps_digits =
        s->remainder && s->loading && !model_is_displaced(model) && !model->is_linked;
    norms sum = {0};
    double stress_scale = 0;
    if (!NEW(arena, element, 1)) return false;
    int end = parallel_first(total, task + 1, model->threads);
    for (int e = parallel_first(total, task, model->threads); e < end; e++) {
        double u[MAX_UNKNOWNS] = {0};
        double error = 0;
        if (!model_element(model, e, FOR_ESTIMATE, s->loading, element, arena->report))
            return false;
        gather_deformation(model, &model->mesh->elements[e], solution_motion(s), u);
        for (int q = element->scheme->first; q < element->scheme->end; q++) {
            const element_point *point = &element->points[q];
            double stress[COMPONENTS];
            tensors recovered = solution_interpolate(s, e, element->scheme->points[q].shape.value);
            element_elastic_strain(element, point, u, stress);
            elasticity_apply(point->law->stiffness, stress, stress);
            for (int c = 0; c < COMPONENTS; c++)
                recovered.stress[c] -= stress[c];
            error += point->volume * elasticity_form(point->law->compliance, recovered.stress);
            sum.solution += point->volume * elasticity_form(point->law->compliance, stress);
            if (!job->prestressed) continue;
            initial_state initial =
                model_initial_state(model, s->loading, e, point->position, arena->report);
            for (int c = 0; c < COMPONENTS; c++)
                stress[c] -= initial.stress[c];
            sum.change += point->volume * elasticity_form(point->law->compliance, stress);
        }
        if (!keeps_digits) gather_displacement(&model->mesh->elements[e], s->displacement, u);
        const element_point *any = &element->points[0];
        double modulus = any->law->stiffness[XX][XX];
        double strain = squared_strain_scale(any, u);
        sum.noise += any->volume * modulus * strain;
        stress_scale = greater(stress_scale, modulus * modulus * strain);
        s->indicator[e] = error;
        sum.error += error;
    }
    job->sums[task] = sum;
    job->stress_scale[task] = stress_scale;
    return true;
}

bool estimate_error(arena *arena, solution *s) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    estimator job = {.solution = s};
    norms total = {0};
    for (int l = 0; s->loading && l < model->load_count; l++)
        job.prestressed |= model->loads[l].kind == INITIAL_STRESS && s->loading->factor[l] != 0;
    if (!NEW(arena, s->indicator, model->mesh->element_count) ||
        !parallel_run(&scratch, model->threads, !model->calls_back, estimate_share, &job))
        return false;
    for (int task = 0; task < model->threads; task++) {
        total.error += job.sums[task].error;
        total.solution += job.sums[task].solution;
        total.change += job.sums[task].change;
        total.noise += job.sums[task].noise;
        s->stress_noise = greater(s->stress_noise, 1e-2 * NOISE * sqrt(job.stress_scale[task]));
    }
    s->unstressed = total.solution + total.error <= NOISE * NOISE * total.noise;
    if (job.prestressed)
        total.solution = lesser(total.solution, total.change + LEAST_CHANGE * total.solution);
    double scale = s->unstressed || s->held_exactly ? 0 : 1 / (total.solution + total.error);
    s->energy_norm = sqrt(fabs(total.solution + total.error));
    s->error_estimate = sqrt(fabs(scale * total.error));
    for (int e = 0; e < model->mesh->element_count; e++)
        s->indicator[e] = sqrt(fabs(scale * s->indicator[e]));
    return true;
}
