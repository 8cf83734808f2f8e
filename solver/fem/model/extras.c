#include "solver/fem/model/extras.h"

void extras_number(model *model) {
    model->node_count = model->mesh->node_count;
    for (int b = 0; b < model->point_count; b++) {
        model->points[b].slide = model->node_count++;
        model->points[b].turn = model->node_count++;
    }
    model->axial_strain_node = model->strain_node = NONE;
    if (model->method.idealisation == GENERALISED_PLANE_STRAIN)
        model->axial_strain_node = model->node_count++;
    for (int l = 0; l < model->load_count && model->strain_node == NONE; l++) {
        if (model->loads[l].kind != MEAN_STRAIN) continue;
        model->strain_node = model->node_count;
        model->node_count += 2;
    }
}

const reference_point *extras_point(const model *model, int node) {
    int extra = node - model->mesh->node_count;
    return extra >= 0 && extra < 2 * model->point_count ? &model->points[extra / 2] : NULL;
}

void resultant_add(resultant *sum, const model *model, int node, vector force, vector centre) {
    const reference_point *body = extras_point(model, node);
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
