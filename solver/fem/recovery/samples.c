#include "solver/fem/recovery/samples.h"

#include "solver/fem/model/evaluate.h"
#include "solver/platform/parallel.h"
#include "solver/platform/speed.h"

#include <string.h>

void sample_complete_strain(idealisation idealisation, const elasticity *law,
                            const double *eigenstrain, tensors *value) {
    elasticity_apply(law->compliance, value->stress, value->strain);
    for (int c = 0; c < COMPONENTS; c++)
        value->strain[c] += eigenstrain[c];
    if (idealisation == PLANE_STRAIN) value->strain[ZZ] = 0;
}

sample sample_at(const element *element, const element_point *point, const double *u) {
    sample sample = {.at = point->position};
    double elastic[COMPONENTS];
    element_elastic_strain(element, point, u, elastic);
    elasticity_apply(point->law->stiffness, elastic, sample.value.stress);
    sample_complete_strain(element->scheme->method.idealisation, point->law, point->eigenstrain,
                           &sample.value);
    return sample;
}

typedef struct {
    double energy, stress[COMPONENTS];
} integrals;

typedef struct {
    const solution *solution;
    sampling *sampling;
    integrals sums[MAX_THREADS];
} sampler;

/* The volume-weighted mean over the element; adds to the integrals. */
static sample mean_of(const element *element, const double *u, integrals *sum) {
    sample mean = {0};
    double volume = 0;
    for (int q = element->scheme->first; q < element->scheme->end; q++)
        volume += element->points[q].volume;
    for (int q = element->scheme->first; q < element->scheme->end; q++) {
        const element_point *point = &element->points[q];
        sample here = sample_at(element, point, u);
        sum->energy +=
            point->volume * elasticity_form(point->law->compliance, here.value.stress) / 2;
        mean.at = vector_step(mean.at, point->volume / volume,
                              vector_minus(here.at, element->position[0]));
        tensors_add(&mean.value, point->volume / volume, &here.value);
    }
    mean.at = vector_step(mean.at, 1, element->position[0]);
    for (int c = 0; c < COMPONENTS; c++)
        sum->stress[c] += volume * mean.value.stress[c];
    return mean;
}

VECTORISED static bool sample_share(arena *arena, int task, void *context) {
    sampler *job = context;
    const solution *s = job->solution;
    const model *model = s->layout->model;
    const int *start = job->sampling->start;
    int total = model->mesh->element_count;
    element *element;
    double u[MAX_UNKNOWNS];
    integrals sum = {0};
    if (!NEW(arena, element, 1)) return false;
    int end = parallel_first(total, task + 1, model->threads);
    for (int e = parallel_first(total, task, model->threads); e < end; e++) {
        sample *samples = &job->sampling->samples[start[e]];
        int count = start[e + 1] - start[e];
        gather_deformation(model, &model->mesh->elements[e], solution_motion(s), u);
        if (!model_element(model, e, FOR_STIFFNESS, s->loading, element, arena->report))
            return false;
        samples[0] = mean_of(element, u, &sum);
        memcpy(s->element_stress[e], samples[0].value.stress, sizeof *s->element_stress);
        if (count == 1) continue;
        if (!model_element(model, e, FOR_SAMPLES, s->loading, element, arena->report)) return false;
        int first = element->scheme->first;
        int points = element->scheme->end - first;
        for (int i = 0; i < count; i++)
            samples[i] = sample_at(element, &element->points[first + i * points / count], u);
    }
    job->sums[task] = sum;
    return true;
}

bool samples_take(arena *arena, solution *s, sampling *out) {
    const model *model = s->layout->model;
    int elements = model->mesh->element_count;
    if (!NEW(arena, out->start, elements + 1)) return false;
    for (int e = 0; e < elements; e++) {
        const cell_type *type = &cell_types[model->mesh->elements[e].kind];
        out->start[e + 1] = out->start[e] + (type->order == 1 ? 1 : type->corners);
    }
    sampler job = {s, .sampling = out};
    if (!NEW(arena, out->samples, out->start[elements]) ||
        !parallel_run(arena, model->threads, !model->calls_back, sample_share, &job))
        return false;
    s->strain_energy = 0;
    for (int task = 0; task < model->threads; task++) {
        s->strain_energy += job.sums[task].energy;
        for (int c = 0; c < COMPONENTS; c++)
            s->stress_integral[c] += job.sums[task].stress[c];
    }
    return true;
}
