/* What the program derives of a model, beyond what a solve needs. */
#include "solver/model/attachments.h"
#include "solver/model/bearings.h"
#include "solver/model/faces.h"

static bool overlay_points(arena *arena, model *model) {
    int nodes = model->mesh->node_count;
    for (int l = model->load_count - 1; l >= 0; l--) {
        const selection *on = &model->loads[l].on;
        if (!overlay_add_nodes(arena, &model->setup->loads_at, nodes, l, on->node_count, on->nodes))
            return false;
    }
    for (int s = model->support_count - 1; s >= 0; s--) {
        const selection *on = &model->supports[s].on;
        if (!overlay_add_nodes(arena, &model->setup->supports_at, nodes, s, on->node_count,
                               on->nodes))
            return false;
    }
    for (int m = model->member_count - 1; m >= 0; m--) {
        const int *node = &model->members[m].node;
        if (*node != NONE &&
            !overlay_add_nodes(arena, &model->setup->members_at, nodes, m, 1, node))
            return false;
    }
    return true;
}

bool model_survey(arena *arena, model *model) {
    model->value_at_node = face_value;
    for (int m = 0; m < model->material_count; m++)
        model->setup->has_strength |= model->materials[m].strength > 0;
    for (int l = model->load_count - 1; l >= 0; l--)
        if (load_is_state(model->loads[l].kind) &&
            !overlay_add(arena, &model->setup->cut_by_states, model->mesh->element_count, l,
                         model->loads[l].on.cut))
            return false;
    return overlay_points(arena, model) && attachments_list(arena, model) &&
           bearings_find(arena, model);
}

bool model_allow_touching(arena *arena, model *model) {
    return model->setup->may_touch || NEW(arena, model->setup->may_touch, model->mesh->node_count);
}

bool model_is_displaced(const model *model) {
    if (model->setup->links_displace) return true;
    for (int s = 0; s < model->support_count; s++) {
        const support *support = &model->supports[s];
        if (!field_is_zero(&support->ux) || !field_is_zero(&support->uy) ||
            !field_is_zero(&support->un) || !field_is_zero(&support->rotation))
            return true;
    }
    return false;
}

bool model_is_loaded(const model *model) {
    for (int l = 0; l < model->load_count; l++)
        if (!field_is_zero(&model->loads[l].x) || !field_is_zero(&model->loads[l].y) ||
            !field_is_zero(&model->loads[l].z) || !field_is_zero(&model->loads[l].xy))
            return true;
    return model_is_displaced(model);
}
