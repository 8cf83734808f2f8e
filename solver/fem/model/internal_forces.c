/* The forces with which a body resists a motion: those of its stress, and of its inertia. */
#include "solver/base/twofold.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/fem/model/members.h"

static void subtract(const cell *cell, const double *internal, vector *force) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++, internal += 2)
        force[cell->node[i]] =
            vector_minus(force[cell->node[i]], (vector){internal[0], internal[1]});
}

static bool has_marked_node(const cell *cell, const bool *marked) {
    bool found = false;
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        found |= marked[cell->node[i]];
    return found;
}

/* Nodal forces, each the sum of its rounded value and what the rounding lost. */
typedef struct {
    vector *rounded, *lost;
} force_sum;

static void add_exactly(force_sum sum, int node, vector force) {
    twofold x = twofold_sum(sum.rounded[node].x, force.x);
    twofold y = twofold_sum(sum.rounded[node].y, force.y);
    sum.rounded[node] = (vector){x.high, y.high};
    sum.lost[node] = vector_step(sum.lost[node], 1, (vector){x.low, y.low});
}

/* Subtracts the internal forces of an element or an axial member, less the net force and moment
   that round-off has left in them. Node 0 takes up the force, and with node 1 the moment. */
static void subtract_balanced(const model *model, const cell *cell, const double *internal,
                              force_sum sum) {
    const vector *position = model->mesh->position;
    vector origin = position[cell->node[0]];
    twofold net_x = {0, 0};
    twofold net_y = {0, 0};
    twofold moment = {0, 0};
    for (int i = 0; i < cell_types[cell->kind].nodes; i++, internal += 2) {
        vector at = position[cell->node[i]];
        vector force = {internal[0], internal[1]};
        add_exactly(sum, cell->node[i], vector_times(force, -1));
        net_x = twofold_add(net_x, force.x);
        net_y = twofold_add(net_y, force.y);
        moment = twofold_step(moment, force.y, twofold_sum(at.x, -origin.x));
        moment = twofold_step(moment, -force.x, twofold_sum(at.y, -origin.y));
    }
    vector *first = &sum.lost[cell->node[0]];
    vector *second = &sum.lost[cell->node[1]];
    first->y += twofold_value(net_y);
    if (model_only_slides(model)) return; /* in an axisymmetric model, the hoop carries the rest */
    first->x += twofold_value(net_x);
    vector arm = vector_minus(position[cell->node[1]], origin);
    if (vector_dot(arm, arm) == 0) return;
    double couple = twofold_value(moment) / vector_dot(arm, arm);
    *second = vector_step(*second, couple, vector_left(arm));
    *first = vector_step(*first, -couple, vector_left(arm));
}

bool loads_subtract_internal(const model *model, const load_case *loading, nodal_motion motion,
                             const bool *only, vector *force, report *report) {
    SCRATCH(scratch, report);
    element *element;
    force_sum sum = {.rounded = force};
    if (!NEW(&scratch, element, 1) || !NEW(&scratch, sum.lost, model->node_count)) return false;
    for (int e = 0; e < model->mesh->element_count; e++) {
        const cell *cell = &model->mesh->elements[e];
        if (only && !has_marked_node(cell, only)) continue;
        double u[MAX_UNKNOWNS], internal[MAX_UNKNOWNS];
        if (!model_element(model, e, FOR_STIFFNESS, loading, element, report)) return false;
        gather_deformation(model, cell, motion, u);
        element_internal_force(element, u, internal);
        subtract_balanced(model, cell, internal, sum);
        if (model->axial_strain_node != NONE)
            add_exactly(sum, model->axial_strain_node,
                        (vector){-internal[element->unknowns - 1], 0});
    }
    for (int m = 0; m < model->member_count; m++) {
        member_state state;
        cell line = model_member_state(model, &model->members[m], loading, motion, &state, report);
        if (model->members[m].type->is_axial)
            subtract_balanced(model, &line, state.force, sum);
        else
            subtract(&line, state.force, sum.lost);
    }
    for (int n = 0; n < model->node_count; n++)
        force[n] = vector_step(force[n], 1, sum.lost[n]);
    return report_clean(report);
}

/* Adds factor M u for each displacement of the job. */
static void add_products(const cell *cell, element_matrix M, const inertia_job *job) {
    int unknowns = 2 * cell_types[cell->kind].nodes;
    for (int k = 0; k < job->count; k++) {
        double u[MAX_UNKNOWNS] = {0}, product[MAX_UNKNOWNS] = {0};
        gather_displacement(cell, job->displacements[k], u);
        for (int i = 0; i < unknowns; i++)
            for (int j = 0; j < unknowns; j++)
                product[i] -= job->factor * M[i][j] * u[j];
        subtract(cell, product, job->forces[k]);
    }
}

bool loads_add_inertias(const model *model, const inertia_job *job, report *report) {
    SCRATCH(scratch, report);
    element *element;
    element_matrix M;
    if (!NEW(&scratch, element, 1)) return false;
    for (int e = 0; e < model->mesh->element_count; e++) {
        if (job->only && !has_marked_node(&model->mesh->elements[e], job->only)) continue;
        if (!model_place(model, e, FOR_MASS, element, report)) return false;
        element_mass(element, job->uniform ? 1 : model_material(model, e)->density, M);
        add_products(&model->mesh->elements[e], M, job);
    }
    for (int m = 0; !job->uniform && m < model->member_count; m++) {
        cell line = model_member_mass(model, &model->members[m], M);
        add_products(&line, M, job);
    }
    return true;
}

bool loads_add_inertia(const model *model, double factor, vector *displacement, const bool *only,
                       vector *force, report *report) {
    inertia_job job = {.count = 1,
                       .displacements = &displacement,
                       .forces = &force,
                       .factor = factor,
                       .only = only};
    return loads_add_inertias(model, &job, report);
}
