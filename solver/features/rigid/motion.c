#include "solver/features/rigid/rigid.h"

enum { X, Y };
static const vector axes[] = {[X] = {1, 0}, [Y] = {0, 1}};

static bool hold_point(const model *model, int s, relations *rows) {
    const support *own = &model->supports[s];
    const reference_point *body = own->body;
    report *report = rows->arena->report;
    const field *slides[] = {&own->ux, &own->uy};
    for (int k = X; k <= Y; k++) {
        if (!field_given(slides[k])) continue;
        double value = field_at(slides[k], body->at, report);
        if (!relation_on_node(rows, s, body->slide, axes[k], value)) return false;
    }
    if (!field_given(&own->rotation)) return true;
    double rotation = field_at(&own->rotation, body->at, report);
    return relation_on_node(rows, s, body->turn, axes[X], body->reach * rotation);
}

/* u = slide + rotation times the arm turned left. */
static bool carry_nodes(const model *model, const reference_point *body, relations *rows) {
    SCRATCH(scratch, rows->arena->report);
    int count, *nodes;
    if (!selection_nodes(&scratch, model->mesh, &model->supports[body->support].on, &nodes, &count))
        return false;
    for (int i = 0; i < count; i++) {
        vector arm = vector_minus(model->mesh->position[nodes[i]], body->at);
        for (int k = 0; k < 2; k++) {
            vector lever = {-vector_cross(arm, axes[k]) / body->reach, 0};
            if (!relation_on_node(rows, body->support, nodes[i], axes[k], 0) ||
                !relation_add(rows, body->slide, vector_times(axes[k], -1)) ||
                !relation_add(rows, body->turn, lever))
                return false;
        }
    }
    return true;
}

/* A rigid region does not stretch in z either, and the whole section has one strain in z. */
static bool hold_axial_strain(const model *model, const reference_point *body, relations *rows) {
    const selection *on = &model->supports[body->support].on;
    if (model->axial_strain_node == NONE || !on->covers.count) return true;
    WARN(rows->arena->report,
         "%s: rigid body \"%s\" is a region, and cannot stretch in z, so ezz is 0 and it carries "
         "any fz; to leave ezz free, draw it as a hole and make the edge of that rigid",
         on->place, body->name);
    return relation_on_node(rows, NONE, model->axial_strain_node, axes[X], 0);
}

bool rigid_constrain(const model *model, constraints *constraints) {
    relations *rows = &constraints->relations;
    for (const reference_point *body = model->points; body < model->points + model->point_count;
         body++) {
        if (!relation_on_node(rows, NONE, body->turn, axes[Y], 0)) return false; /* unused */
        if (!hold_axial_strain(model, body, rows)) return false;
        if (model->method.idealisation != AXISYMMETRIC) continue;
        /* An axisymmetric model can only slide along its axis. */
        if (!relation_on_node(rows, NONE, body->slide, axes[X], 0)) return false;
        if (!relation_on_node(rows, NONE, body->turn, axes[X], 0)) return false;
    }
    for (int s = 0; s < model->support_count; s++)
        if (model->supports[s].body && !hold_point(model, s, rows)) return false;
    for (int b = 0; b < model->point_count; b++)
        if (!carry_nodes(model, &model->points[b], rows)) return false;
    return report_clean(rows->arena->report);
}
