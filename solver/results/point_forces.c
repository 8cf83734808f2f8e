/* A force is judged by the sum of what acts at the node, so it does not matter how the entries of a
   case divide it. */
#include "solver/results/point_forces.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/model/attachments.h"
#include "solver/model/faces.h"
#include "solver/results/corners.h"
#include "solver/results/vicinity.h"

static vector point_load(const vicinity *here) {
    const model *model = here->model;
    const load_case *loading = here->solution->loading;
    vector sum = {0, 0};
    report trial = {0};
    for (const cover *c = overlay_at(model->setup->loads_at, here->node); loading && c;
         c = c->next) {
        const load *load = &model->loads[c->entry];
        if (loading->factor[c->entry] == 0) continue;
        sum = vector_step(sum, loading->factor[c->entry] / load->on.node_count,
                          (vector){face_value(model, &load->x, here->node, &trial),
                                   face_value(model, &load->y, here->node, &trial)});
    }
    return sum;
}

/* The weight and the inertia of the point masses there. */
static vector force_of_masses(const vicinity *here) {
    const solution *s = here->solution;
    const model *model = here->model;
    vector sum = {0, 0};
    report trial = {0};
    for (const cover *c = overlay_at(model->setup->members_at, here->node); c; c = c->next) {
        const member *own = &model->members[c->entry];
        element_matrix M;
        model_member_mass(model, own, M);
        if (M[0][0] == 0) continue;
        own->type->weigh(model, own, s->loading, &sum, &trial);
        sum =
            vector_step(sum, M[0][0] * pow(2 * M_PI * s->frequency, 2), s->displacement[own->node]);
        if (s->inertia) sum = vector_step(sum, 1, s->inertia[own->node]);
    }
    return sum;
}

/* A force along a direction that a whole edge holds is spread over that edge. */
static vector beyond_edge_supports(const vicinity *here, vector force) {
    vector first = {0, 0};
    for (const int *e = here->around; e < here->around_end; e++)
        for (int k = 0; k < cell_types[here->mesh->elements[*e].kind].corners; k++) {
            cell line = mesh_side(here->mesh, SIDES * *e + k);
            int place = cell_find_node(&line, here->node);
            vector held;
            int count = place == NONE ? 0 : corner_held(here->model, SIDES * *e + k, place, &held);
            if (count == 0) continue;
            if (count == 2 || fabs(vector_cross(first, held)) > DEGREE) return (vector){0, 0};
            first = held;
        }
    return vector_step(force, -vector_dot(force, first), first);
}

/* Whether the piece of material that starts at an outer side is stressed at the node. It asks the
   elements, since recovery gives a free corner no stress. */
static bool piece_is_stressed(const solution *s, int leaving) {
    const mesh *mesh = s->layout->model->mesh;
    for (int ray = leaving; ray != NONE; ray = mesh->twin[side_before(mesh, ray)])
        if (stress_size(s->element_stress[side_element(ray)]) > LEAST_STEP * s->max_von_mises)
            return true;
    return false;
}

/* The outline passes twice through a hinge, and a force that crosses it stresses both pieces. A
   clamp or a tie there spreads that force. */
bool point_force_at_hinge(const solution *s, int node) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    int pieces = 0, stressed = 0, clamped = 0;
    if (s->unstressed || s->error_estimate < 1e-8) return false;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int leaving = corner_side(mesh, mesh->around[i], node);
        if (leaving == NONE) continue;
        const int sides[] = {[START] = leaving, [END] = side_before(mesh, leaving)};
        for (int end = START; end <= END; end++) {
            vector held;
            if (mesh->twin[sides[end]] != NONE) continue;
            if (attached_tie(model, sides[end])) return false;
            clamped += corner_held(model, sides[end], end, &held) == 2;
        }
        if (mesh->twin[leaving] != NONE) continue;
        pieces++;
        stressed += piece_is_stressed(s, leaving);
    }
    return stressed > 1 && clamped < pieces;
}

/* Of the stress at the node, on the largest face round it: the same in any axes and numbering. */
static double force_on_a_face(const vicinity *here) {
    const solution *s = here->solution;
    const model *model = here->model;
    double area = 0, stress = greater(s->stress_noise / LEAST_STEP, 1e-3 * s->max_von_mises);
    stress = greater(stress, von_mises_at(s, here->node));
    for (const int *e = here->around; e < here->around_end; e++)
        for (int k = 0; k < cell_types[here->mesh->elements[*e].kind].corners; k++) {
            double size = mesh_side_chord(here->mesh, SIDES * *e + k);
            double width = model->method.idealisation == AXISYMMETRIC
                               ? 2 * M_PI * greater(here->mesh->position[here->node].x, size / 2)
                               : model_material(model, *e)->thickness;
            area = greater(area, size * width);
        }
    return stress * area;
}

const char *point_force_at(const constraints *constraints, const solution *s, int node) {
    vicinity here = vicinity_of(s, node);
    const model *model = here.model;
    vector load = vector_step(point_load(&here), 1, force_of_masses(&here));
    vector reaction = s->reaction[node];
    const cover *supports =
        constraints->restraint[node] ? overlay_at(model->setup->supports_at, node) : NULL;
    for (const cover *c = supports; c; c = c->next)
        if (model->supports[c->entry].link.leader)
            reaction = vector_step(reaction, 1, s->link_force[node]);
    if (!supports)
        return vector_length(beyond_edge_supports(&here, load)) > 1e-9 * vector_length(load)
                   ? "a point load"
                   : NULL;
    /* A support that only stops rigid motion carries next to nothing, beside an element's face. */
    vector net = beyond_edge_supports(&here, vector_step(load, 1, reaction));
    if (vector_length(net) <= 1e-2 * force_on_a_face(&here)) return NULL;
    return vector_length(load) > vector_length(reaction) ? "a point load" : "a point support";
}
