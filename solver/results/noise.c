/* A value is round-off if it is a billionth of the largest of its kind. Where a whole kind cancels,
   as displacement does in ground at rest and stress in free expansion, that largest is round-off
   too, and the scale comes from what cancelled. */
#include "solver/results/noise.h"

#include "solver/fem/model/evaluate.h"
#include "solver/model/attachments.h"

#include <string.h>

#define OF_LARGEST 1e-9
#define OF_CANCELLED 1e-12
#define LAST_PRINTED 1e-6 /* of the largest: a summary has six digits */
#define WITH_MARGIN 10    /* on round-off that is seen: it differs from one run to another */

typedef struct {
    double displacement, stress; /* the largest */
    double held_strain; /* the largest that an initial state would cause if it were let go */
    double volume, stress_volume; /* the integrals of 1 and of the size of stress */
    double force; /* the sum of the sizes of those that hold the body, and the largest in a bar */
} sizes;

static void measure_elements(const solution *s, sizes *size) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    for (int e = 0; e < mesh->element_count; e++) {
        vector centre = mesh_element_centre(mesh, e);
        double volume = mesh_element_area(mesh, e) * width_across(model, e, centre);
        size->volume += volume;
        size->stress_volume += volume * stress_size(s->element_stress[e]);
        if (!s->loading || !load_case_has_state(s->loading)) continue;
        report ignored = {0}; /* the assembly has evaluated these loads */
        double strain[COMPONENTS];
        model_eigenstrain(model, s->loading, e, centre, strain, &ignored);
        double held = stress_size(s->element_stress[e]) / model_shear_modulus(model, e, centre);
        size->held_strain = greater(size->held_strain, greater(stress_size(strain), held));
    }
}

static sizes measure(const solution *s) {
    const model *model = s->layout->model;
    sizes size = {0};
    measure_elements(s, &size);
    for (int p = 0; p < s->layout->count; p++)
        size.stress = greater(size.stress, stress_size(s->tensors[p].stress));
    for (int n = 0; n < model->mesh->node_count; n++)
        size.displacement = greater(size.displacement, vector_length(s->displacement[n]));
    for (int m = 0; m < model->member_count && member_bar(&model->members[m]); m++)
        size.force = greater(size.force, fabs(s->axial_force[m].mean));
    for (int n = 0; n < model->node_count; n++)
        size.force +=
            vector_length(s->reaction[n]) + (s->inertia ? vector_length(s->inertia[n]) : 0);
    return size;
}

/* If only forces act, their work is twice the strain energy. Those that move the body are then
   about that work over the displacement, and may be mere round-off beside those that hold it. */
static bool is_idle(const solution *s, const sizes *size) {
    return s->loading && !load_case_has_state(s->loading) &&
           !model_is_displaced(s->layout->model) &&
           2 * s->strain_energy < OF_CANCELLED * size->force * size->displacement;
}

void noise_measure(solution *s) {
    const mesh *mesh = s->layout->model->mesh;
    double length = box_size(mesh->bounds);
    sizes size = measure(s);
    noise *noise = &s->noise;
    noise->displacement =
        greater(OF_LARGEST * size.displacement, OF_CANCELLED * size.held_strain * length);
    if (is_idle(s, &size)) {
        s->unstressed = true;
        s->error_estimate = 0;
        memset(s->indicator, 0, (size_t)mesh->element_count * sizeof *s->indicator);
        noise->displacement = WITH_MARGIN * size.displacement;
    }
    if (s->unstressed) {
        noise->stress = greater(s->stress_noise, WITH_MARGIN * size.stress);
        noise->force = greater(OF_LARGEST * size.force, noise->stress * size.volume / length);
        noise->energy = noise->force * size.displacement;
        return;
    }
    /* stress_noise is a bound from the stiffest part, which may be far above the true round-off. */
    noise->stress =
        greater(OF_LARGEST * size.stress, lesser(s->stress_noise, LAST_PRINTED * size.stress));
    noise->force = OF_LARGEST * greater(size.force, size.stress_volume / length);
    noise->energy = OF_LARGEST * s->strain_energy;
}
