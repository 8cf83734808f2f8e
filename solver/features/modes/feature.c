/* Modal analysis: natural frequencies, mode shapes and effective masses. */
#include "solver/analysis/record.h"
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/modes/modal.h"
#include "solver/results/descriptors.h"

enum { MAX_MODES = 1000 };

static bool bind_modes(binder *b) {
    const tree *modes = tree_get(b->root, "modes");
    if (!modes || b->model->is_scalar) return true;
    if (b->model->method.idealisation == GENERALISED_PLANE_STRAIN)
        return FAIL_AT(b->report, modes->key_place,
                       "modes cannot go with generalised plane strain, where the inertia of a long "
                       "body stops any strain in z; use plane_strain");
    return expression_whole(b->scope, modes, 1, MAX_MODES, &b->model->setup->modes, b->report) &&
           feature_keep(b->arena, b->model, "modes",
                        (size_t)b->model->setup->modes * sizeof(vector));
}

static bool check_mass(binder *b) {
    const model *model = b->model;
    if (!model->setup->modes) return true;
    for (int m = 0; m < model->material_count; m++)
        if (!(model->materials[m].density > 0))
            return FAIL_AT(b->report, model->materials[m].on.place,
                           "modes need mass; give this material a positive density");
    for (int i = 0; i < model->setup->bar_count; i++)
        if (!model->setup->bars[i].has_density)
            return FAIL_AT(b->report, model->setup->bars[i].on.place,
                           "modes need mass; give these bars a density (0 makes them massless)");
    return true;
}

static void add_modes(arena *arena, const outcome *solved, tree *root) {
    const model *model = &solved->model;
    tree *modes = model->setup->modes ? tree_add(arena, root, "modes", TREE_LIST) : NULL;
    for (int k = 0; k < model->setup->modes; k++) {
        const solution *s = &solved->solutions[model->case_count + k];
        tree *mode = tree_add(arena, modes, NULL, TREE_MAP);
        tree_add_number(arena, tree_get(root, "frequencies"), NULL, s->frequency);
        tree_add_number(arena, mode, "frequency", s->frequency);
        tree *mass = tree_add(arena, mode, "effective_mass", TREE_MAP);
        tree_add_number(arena, mass, "x", modal_effective_masses(model)[k].x);
        tree_add_number(arena, mass, "y", modal_effective_masses(model)[k].y);
        record_probes(arena, mode, s);
    }
}

extern const feature_keys modes_keys;
extern const result_group modes_results[];

const feature modes_feature = {
    .keys = &modes_keys,
    .results = modes_results,
    .bind = bind_modes,
    .locate = check_mass,
    .solve = modal_solve,
    .record_whole = add_modes,
};
