/* Round a singular point the body is a wedge, as far as the first edge or interface that does not
   run out from that point. Within that radius the singular stress falls with distance, and so has
   no summit; but recovery, which smooths and meets the tractions, may move the peak by an element.
   Beyond it, a summit has another cause, such as the bending of a wall. */
#include "solver/results/evidence.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/recovery/samples.h"
#include "solver/results/fans.h"
#include "solver/results/vicinity.h"

#define RADIAL 0.35 /* the sine of the angle by which a ray may have turned */
#define OF_PEAK 0.5 /* a stress below this share of a peak does not make it */
#define CORE 0.125  /* of the radius: the field of any other feature is smooth on this scale */
#define INSET 1e-6  /* of the way to the centre: clear of the axis, and of a step in the law */

/* How far the singular point may be from its node: a tie may end inside one of its sides. */
static double leeway_of(const model *model, int origin) {
    const mesh *mesh = model->mesh;
    double leeway = mesh->tolerance;
    for (int i = 0; model->setup->has_joints && i < mesh->outline_count; i++) {
        int side = mesh->outline[i].side;
        cell line = mesh_side(mesh, side);
        if (cell_find_node(&line, origin) != NONE && fans_part_along(model, side))
            leeway = greater(leeway, mesh_side_chord(mesh, side));
    }
    return leeway;
}

static double wedge_radius(const model *model, int origin) {
    const mesh *mesh = model->mesh;
    double radius = box_size(mesh->bounds);
    double leeway = leeway_of(model, origin);
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        if (mesh->twin[b->side] != NONE && !(model->jumps && model->jumps[b->side])) continue;
        cell line = mesh_side(mesh, b->side);
        vector start = vector_minus(mesh->position[line.node[START]], mesh->position[origin]);
        vector end = vector_minus(mesh->position[line.node[END]], mesh->position[origin]);
        vector along = vector_unit(vector_minus(end, start));
        double offset = fabs(vector_cross(along, start));
        double beyond = greater(0, greater(vector_dot(along, start), -vector_dot(along, end)));
        double distance = hypot(offset, beyond);
        bool is_ray = offset <= RADIAL * distance + leeway || cell_find_node(&line, origin) != NONE;
        if (!is_ray) radius = lesser(radius, distance);
    }
    return radius;
}

/* A node on the rim is outside, whatever the round-off. */
static double share_of_radius(const model *model, int node, int origin) {
    const vector *position = model->mesh->position;
    return (vector_distance(position[node], position[origin]) + model->mesh->tolerance) /
           wedge_radius(model, origin);
}

bool evidence_is_in_core(const model *model, int node, int origin) {
    return share_of_radius(model, node, origin) <= CORE;
}

bool evidence_is_in_wedge(const model *model, int node, int origin) {
    return share_of_radius(model, node, origin) < 1;
}

bool evidence_is_pursued(const model *model, int origin) {
    return size_around(model->mesh, origin) <= PURSUED * wedge_radius(model, origin);
}

/* The highest von Mises stress that the elements at a node have there themselves. */
static bool find_own_stress(const solution *s, int node, double *highest, report *failure) {
    SCRATCH(scratch, failure);
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    element *element;
    scheme *scheme;
    if (!NEW(&scratch, element, 1) || !NEW(&scratch, scheme, 1)) return false;
    *highest = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int e = mesh->around[i];
        const cell *cell = &mesh->elements[e];
        double u[MAX_UNKNOWNS];
        vector at = vector_between(cell_types[cell->kind].reference[cell_find_node(cell, node)],
                                   INSET, cell_reference_centre(cell->kind));
        scheme_prepare_at(scheme, cell->kind, model->method, &at, 1);
        mesh_positions(mesh, cell, element->position);
        report trial = {0}; /* what cannot be evaluated at a corner is no evidence */
        if (!element_place(element, scheme, 1) ||
            !model_formulate(model, e, s->loading, element, &trial))
            continue;
        gather_deformation(model, cell, solution_motion(s), u);
        sample own = sample_at(element, &element->points[scheme->first], u);
        *highest = greater(*highest, stress_von_mises(own.value.stress));
    }
    return true;
}

bool evidence_weigh(const solution *s, int node, int origin, bool *explained, report *report) {
    double share = share_of_radius(s->layout->model, node, origin);
    *explained = share <= CORE;
    if (*explained || share >= 1) return true;
    double at_peak, at_origin;
    if (!find_own_stress(s, node, &at_peak, report) ||
        !find_own_stress(s, origin, &at_origin, report))
        return false;
    *explained = at_origin >= (1 - 1e-9) * at_peak; /* they are equal in a linear triangle */
    return true;
}

/* The stiff material takes the singularity only from the tractions of the soft, so there it is
   about as strong as their stress. That may be nothing beside the bending of a wall in soil. */
bool evidence_is_faint(const solution *s, const peak *p, int origin, double soft_below) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    double soft = -1;
    for (int i = mesh->around_start[origin]; i < mesh->around_start[origin + 1]; i++) {
        int e = mesh->around[i];
        double modulus = model_shear_modulus(model, e, mesh_element_centre(mesh, e));
        if (modulus * model_material(model, e)->thickness < soft_below)
            soft =
                greater(soft, stress_size(s->tensors[layout_point(s->layout, e, origin)].stress));
    }
    return soft >= 0 && soft < OF_PEAK * p->von_mises;
}
