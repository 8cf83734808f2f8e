/* Elastic supports: springs at points, and foundations under edges. */
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/springs/foundation.h"

static vector stiffness_of(const model *model, const member *spring, report *report) {
    return (vector){model_value_at_node(model, &spring->ground->kx, spring->node, report),
                    model_value_at_node(model, &spring->ground->ky, spring->node, report)};
}

static void spring_stiffness(const model *model, const member *spring, element_matrix K,
                             report *report) {
    vector k = stiffness_of(model, spring, report);
    K[0][0] = k.x;
    K[1][1] = k.y;
}

static void spring_state(const model *model, const member *spring, const load_case *loading,
                         nodal_motion motion, member_state *state, report *report) {
    (void)loading;
    vector k = stiffness_of(model, spring, report);
    vector u =
        vector_step(motion.displacement[spring->node], 1, motion_remainder(motion, spring->node));
    *state =
        (member_state){{k.x * u.x, k.y * u.y}, .energy = (k.x * u.x * u.x + k.y * u.y * u.y) / 2};
}

static int spring_holds(const model *model, const member *spring, held_line *lines,
                        report *report) {
    vector k = stiffness_of(model, spring, report);
    vector at = model->mesh->position[spring->node];
    int count = 0;
    if (k.x > 0) lines[count++] = (held_line){at, {1, 0}, false};
    if (k.y > 0) lines[count++] = (held_line){at, {0, 1}, false};
    return count;
}

static const member_type spring_type = {
    .stiffness = spring_stiffness, .state = spring_state, .holds = spring_holds};

static bool add_members(binder *b) {
    model *model = b->model;
    for (const support *s = model->supports; s < model->supports + model->support_count; s++) {
        if (support_is_foundation(s) &&
            !model_add_line_members(b->arena, model, &s->on,
                                    (member){&foundation_type, .ground = s}))
            return false;
        if (support_is_spring(s) &&
            !model_add_point_members(b->arena, model, &s->on, (member){&spring_type, .ground = s}))
            return false;
    }
    return true;
}

extern const feature_keys springs_keys;

const feature springs_feature = {
    .keys = &springs_keys,
    .complete = add_members,
};
