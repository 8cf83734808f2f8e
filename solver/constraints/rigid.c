#include "solver/constraints/rigid.h"

static const vector axes[] = {{1, 0}, {0, 1}};

static bool hold(relations *rows, int owner, int node, vector direction, double value) {
    return relation_begin(rows, owner, node, value) && relation_add(rows, node, direction);
}

static bool hold_point(const model *model, int s, relations *rows) {
    const support *own = &model->supports[s];
    const rigid_body *body = own->body;
    report *report = rows->arena->report;
    const field *slides[] = {&own->ux, &own->uy};
    for (int k = 0; k < 2; k++)
        if (field_given(slides[k]) &&
            !hold(rows, s, body->slide, axes[k], field_at(slides[k], body->at, report)))
            return false;
    return !field_given(&own->rotation) ||
           hold(rows, s, body->turn, axes[0],
                body->reach * field_at(&own->rotation, body->at, report));
}

/* u = slide + rotation times the arm turned left. */
static bool carry_nodes(const model *model, const rigid_body *body, relations *rows) {
    SCRATCH(scratch, rows->arena->report);
    int count, *nodes;
    if (!selection_nodes(&scratch, model->mesh, &model->supports[body->support].on, &nodes, &count))
        return false;
    for (int i = 0; i < count; i++) {
        vector arm = vector_minus(model->mesh->position[nodes[i]], body->at);
        for (int k = 0; k < 2; k++) {
            vector lever = {-vector_cross(arm, axes[k]) / body->reach, 0};
            if (!hold(rows, body->support, nodes[i], axes[k], 0) ||
                !relation_add(rows, body->slide, vector_times(axes[k], -1)) ||
                !relation_add(rows, body->turn, lever))
                return false;
        }
    }
    return true;
}

bool rigid_relate(const model *model, relations *rows) {
    bool ring =
        model->method.idealisation == AXISYMMETRIC; /* which can only slide along its axis */
    for (const rigid_body *body = model->bodies; body < model->bodies + model->body_count; body++) {
        if (!hold(rows, NONE, body->turn, axes[1], 0)) return false;
        if (ring && !(hold(rows, NONE, body->slide, axes[0], 0) &&
                      hold(rows, NONE, body->turn, axes[0], 0)))
            return false;
    }
    for (int s = 0; s < model->support_count; s++)
        if (model->supports[s].body && !hold_point(model, s, rows)) return false;
    for (int b = 0; b < model->body_count; b++)
        if (!carry_nodes(model, &model->bodies[b], rows)) return false;
    return report_clean(rows->arena->report);
}
