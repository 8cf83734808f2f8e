#include "solver/model/extras.h"

/* Of a body's size. Its turning loses the square of this to round-off, and soon seems free. */
#define LONGEST_REACH 1e5

static bool measure_reach(const model *model, rigid_body *body, report *report) {
    SCRATCH(scratch, report);
    const selection *on = &model->supports[body->support].on;
    int count, *nodes;
    box bounds = EMPTY_BOX;
    if (!selection_nodes(&scratch, model->mesh, on, &nodes, &count)) return false;
    for (int i = 0; i < count; i++)
        bounds = box_with(bounds, model->mesh->position[nodes[i]]);
    if (!(box_size(bounds) > model->mesh->tolerance))
        return FAIL_AT(report, on->place,
                       "rigid body \"%s\" has only one point, so nothing resists its turning; "
                       "select an edge, a region or several points",
                       body->name);
    if (isnan(body->at.x)) body->at = box_centre(bounds);
    for (int i = 0; i < count; i++)
        body->reach =
            greater(body->reach, vector_distance(model->mesh->position[nodes[i]], body->at));
    if (body->reach > LONGEST_REACH * box_size(bounds))
        return FAIL_AT(report, on->place,
                       "the point of rigid body \"%s\" is %.3g times its size away from it, so "
                       "round-off would hide its turning; move at nearer, or leave it out",
                       body->name, body->reach / box_size(bounds));
    return true;
}

bool extras_number(model *model, report *report) {
    model->node_count = model->mesh->node_count;
    for (int b = 0; b < model->body_count; b++) {
        if (!measure_reach(model, &model->bodies[b], report)) return false;
        model->bodies[b].slide = model->node_count++;
        model->bodies[b].turn = model->node_count++;
    }
    model->stretch_node = model->strain_node = NONE;
    if (model->method.idealisation == GENERALISED_PLANE_STRAIN)
        model->stretch_node = model->node_count++;
    for (int l = 0; l < model->load_count && model->strain_node == NONE; l++) {
        if (model->loads[l].kind != MEAN_STRAIN) continue;
        model->strain_node = model->node_count;
        model->node_count += 2;
    }
    return true;
}

const rigid_body *extras_body(const model *model, int node) {
    int extra = node - model->mesh->node_count;
    return extra >= 0 && extra < 2 * model->body_count ? &model->bodies[extra / 2] : NULL;
}

void resultant_add(resultant *sum, const model *model, int node, vector force, vector centre) {
    const rigid_body *body = extras_body(model, node);
    if (body && node == body->turn) {
        sum->moment += force.x * body->reach;
    } else if (body || node < model->mesh->node_count) {
        vector at = body ? body->at : model->mesh->position[node];
        sum->force = vector_step(sum->force, 1, force);
        sum->moment += vector_cross(vector_minus(at, centre), force);
    }
}

void extras_mean_strain(const model *model, const load_case *loading, double strain[3]) {
    strain[0] = strain[1] = strain[2] = 0;
    for (int l = 0; loading && l < model->load_count; l++) {
        const load *load = &model->loads[l];
        if (load->kind != MEAN_STRAIN) continue;
        strain[0] += loading->factor[l] * load->x.constant;
        strain[1] += loading->factor[l] * load->y.constant;
        strain[2] += loading->factor[l] * load->z.constant;
    }
}
