#include "solver/model/prestress.h"

#include "solver/model/evaluate.h"
#include "solver/model/extras.h"

/* Adds factor times the integral of B' stress. */
static void add_forces(const model *model, const load *load, int index, const element *element,
                       double factor, vector *force, report *report) {
    double own[MAX_UNKNOWNS] = {0};
    for (int q = element->scheme->first; q < element->scheme->end; q++) {
        const element_point *point = &element->points[q];
        const double stress[] = {field_at(&load->x, point->position, report),
                                 field_at(&load->y, point->position, report),
                                 field_at(&load->z, point->position, report),
                                 field_at(&load->xy, point->position, report)};
        for (int i = 0; i < element->unknowns; i++)
            own[i] += point->volume * elasticity_work(stress, point->B[i]);
    }
    scatter_forces(model, &model->mesh->elements[index], factor, own, force);
}

bool prestress_add_defect(const model *model, const load *load, double factor, vector *force,
                          report *report) {
    SCRATCH(scratch, report);
    element *element;
    if (!NEW(&scratch, element, 1)) return false;
    ELEMENT_EACH (e, load->on.covers) {
        if (!model_element(model, e, FOR_STIFFNESS, NULL, element, report)) return false;
        add_forces(model, load, e, element, factor, force, report);

        if (!model_place(model, e, FOR_MASS, element, report)) return false;
        if (model->stretch_node != NONE) element_add_stretch(element, extras_length(model));
        add_forces(model, load, e, element, -factor, force, report);
    }
    return true;
}
