/* The record of a case with stages has a load case for each. */
#include "solver/analysis/record.h"
#include "solver/case/keys.h"
#include "solver/features/stages/stages.h"
#include "solver/results/envelope.h"

static bool gather(arena *arena, outcome *whole) {
    tree *root = whole->record = record_begin(arena, whole->parts->outcome->model.method,
                                              whole->unknowns, whole->model.mesh);
    if (!root) return false;
    tree *cases = tree_get(root, "cases");
    tree *names = tree_add(arena, root, "stages", TREE_LIST);
    for (int k = 0; k < whole->part_count; k++) {
        const tree *own = tree_get(whole->parts[k].outcome->record, "cases")->first;
        tree_copy_member(arena, own, cases);
        tree_add_text(arena, names, NULL, own->key);
    }
    if (report_clean(arena->report)) envelope_record(arena, cases->count, root);
    return report_clean(arena->report);
}

static outcome *analyse_stages(arena *arena, job *job, const mesh *mesh, arena_type *system,
                               stopwatch *watch) {
    outcome *out = stages_solve(arena, job, mesh, system, watch);
    if (!out || !analyse_read_expectations(arena, job, out)) return NULL;
    out->gather = gather;
    return gather(arena, out) ? out : NULL;
}

extern const feature_keys stages_keys;

const feature stages_feature = {
    .keys = &stages_keys,
    .analyse = analyse_stages,
};
