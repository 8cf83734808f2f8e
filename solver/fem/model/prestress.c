#include "solver/fem/model/prestress.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/extras.h"

#include <string.h>

/* Adds factor times the integral of B' stress. */
static void add_forces(const load *load, const element *element, double factor, double *own,
                       report *report) {
    for (int q = element->scheme->first; q < element->scheme->end; q++) {
        const element_point *point = &element->points[q];
        const double stress[] = {field_at(&load->x, point->position, report),
                                 field_at(&load->y, point->position, report),
                                 field_at(&load->z, point->position, report),
                                 field_at(&load->xy, point->position, report)};
        for (int i = 0; i < element->unknowns; i++)
            own[i] += factor * point->volume * elasticity_work(stress, point->B[i]);
    }
}

/* The two integrals nearly cancel, and their round-off would pass for a load that is not balanced.
   Node 0 takes up the net force, and with node 1 the moment. */
static void balance(const model *model, const cell *cell, double *own) {
    const vector *position = model->mesh->position;
    vector net = {0, 0};
    vector arm = vector_minus(position[cell->node[1]], position[cell->node[0]]);
    double moment = 0;
    for (int64_t k = 0; k < cell_types[cell->kind].nodes; k++) {
        vector force = {own[2 * k], own[2 * k + 1]};
        net = vector_step(net, 1, force);
        moment +=
            vector_cross(vector_minus(position[cell->node[k]], position[cell->node[0]]), force);
    }
    own[1] -= net.y;
    if (model_only_slides(model)) return;
    own[0] -= net.x;
    if (vector_dot(arm, arm) == 0) return;
    vector couple = vector_times(vector_left(arm), moment / vector_dot(arm, arm));
    own[0] += couple.x;
    own[1] += couple.y;
    own[2] -= couple.x;
    own[3] -= couple.y;
}

bool prestress_defect(const model *model, const load *load, int index, element *element,
                      double *own, report *report) {
    memset(own, 0, MAX_UNKNOWNS * sizeof *own);
    if (model_leader_of(model, index)) return true;
    if (!model_element(model, index, FOR_STIFFNESS, NULL, element, report)) return false;
    add_forces(load, element, 1, own, report);

    if (!model_place(model, index, FOR_MASS, element, report)) return false;
    if (model->axial_strain_node != NONE) element_add_axial_strain(element, extras_length(model));
    add_forces(load, element, -1, own, report);
    balance(model, &model->mesh->elements[index], own);
    return true;
}

bool prestress_add_defect(const model *model, const load *load, double factor, vector *force,
                          report *report) {
    SCRATCH(scratch, report);
    element *element;
    if (!NEW(&scratch, element, 1)) return false;
    ELEMENT_EACH (e, load->on.covers) {
        double own[MAX_UNKNOWNS];
        if (!prestress_defect(model, load, e, element, own, report)) return false;
        scatter_forces(model, &model->mesh->elements[e], factor, own, force);
    }
    return true;
}
