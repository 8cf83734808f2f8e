#include "solver/fem/model/members.h"

#include <string.h>

bool model_add_line_members(arena *arena, model *model, const selection *on, member member) {
    for (int i = 0; i < on->side_count; i++) {
        member.side = on->sides[i];
        member.node = NONE;
        if (!APPEND(arena, model->members, model->member_count, member)) return false;
    }
    return true;
}

bool model_add_point_members(arena *arena, model *model, const selection *on, member member) {
    for (int i = 0; i < on->node_count; i++) {
        member.node = on->nodes[i];
        member.side = SIDES * model->mesh->around[model->mesh->around_start[member.node]];
        if (!APPEND(arena, model->members, model->member_count, member)) return false;
    }
    return true;
}

cell model_member_stiffness(const model *model, const member *member, element_matrix K,
                            report *report) {
    memset(K, 0, sizeof(element_matrix));
    if (member->type->stiffness) member->type->stiffness(model, member, K, report);
    return member_cell(model->mesh, member);
}

cell model_member_mass(const model *model, const member *member, element_matrix M) {
    memset(M, 0, sizeof(element_matrix));
    if (member->type->mass) member->type->mass(model, member, M);
    return member_cell(model->mesh, member);
}

cell model_member_state(const model *model, const member *member, const load_case *loading,
                        nodal_motion motion, member_state *state, report *report) {
    *state = (member_state){0};
    motion.origin = loading ? member->origin : NULL;
    if (member->type->state) member->type->state(model, member, loading, motion, state, report);
    return member_cell(model->mesh, member);
}
