/* cracks: opening their curves in the mesh, and finding their tips in the model. */
#include "mesh/refine/refine.h"
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/cracks/cracks.h"
#include "solver/features/cracks/tips.h"
#include "solver/model/faces.h"
#include "solver/results/descriptors.h"

static bool is_on_outline(const mesh *mesh, int node) {
    for (int i = 0; i < mesh->outline_count; i++)
        if (mesh_side(mesh, mesh->outline[i].side).node[START] == node) return true;
    return false;
}

/* Marks the inner edges of a crack's group or curves; those that are outer are open already. */
static bool mark_group(binder *b, const tree *entry, bool *parted, bool *any) {
    const mesh *mesh = b->mesh;
    selection on;
    if (!bind_named(b, entry, (selector_use){"a crack", ON_EDGES, .optional = false}, &on))
        return false;
    for (int i = 0; i < on.side_count; i++) {
        int side = on.sides[i];
        cell line = mesh_side(mesh, side);
        if (mesh->twin[side] == NONE) continue;
        if (on.side_count == 1 && !is_on_outline(mesh, line.node[START]) &&
            !is_on_outline(mesh, line.node[END]))
            return FAIL_AT(
                b->report, entry->place,
                "\"%s\" is one edge between two tips, which cannot open; mesh it with at least two",
                on.label);
        *any = parted[side] = parted[mesh->twin[side]] = true;
    }
    return true;
}

static const mesh *open_cracks(arena *arena, job *job, const mesh *given) {
    SCRATCH(scratch, arena->report);
    binder b = binder_of(&scratch, job, given, NULL);
    const tree *cracks = tree_get(&job->root, "cracks");
    bool *parted, any = false;
    mesh *opened;
    if (!tree_count(cracks)) return given;
    if (!mesh_check_elements(given, arena->report)) return NULL;
    if (!NEW(&scratch, parted, (int64_t)SIDES * given->element_count)) return NULL;
    TREE_EACH (entry, cracks)
        if (selector_is_named(entry) && !mark_group(&b, entry, parted, &any)) return NULL;
    if (!any) return given;
    if (!NEW(arena, opened, 1) || !mesh_open(arena, given, parted, opened)) return NULL;
    return opened;
}

static bool bind_crack(binder *b, const tree *entry) {
    static const selector_use as_tip = {
        "a tip", ON_POINTS,
        .remedy = "a tip is the one node that both faces share, so in Gmsh end the crack's curve "
                  "at a Point there, and embed it (Curve{...} In Surface{...})"};
    const tree *tip = schema_require(entry, "tip", "{tip: [10, 0], group: crack}", b->report);
    selection on;
    if (!tip || !bind_key_as(b, tip, "at", as_tip, &on)) return false;
    crack_list *all = feature_kept(b->model, "cracks");
    crack *c = &all->items[all->count++];
    *c = (crack){entry->key, entry->place, .tip = on.nodes[0]};
    return tip_survey(b->arena, b->model, c);
}

/* The rest of the program needs to know where the faces are. */
static bool note_in_model(arena *arena, model *model, const crack *c) {
    const mesh *mesh = model->mesh;
    if (!model->setup->open_faces &&
        !NEW(arena, model->setup->open_faces, (int64_t)SIDES * mesh->element_count))
        return false;
    if (!model_allow_touching(arena, model)) return false;
    for (int which = 0; which < 2; which++)
        for (int i = 0; i < c->face_counts[which]; i++)
            model->setup->open_faces[c->faces[which][i]] = true;
    tip_mark_faces(mesh, c, model->setup->may_touch);
    return true;
}

static void warn_of_faces(const model *model, const selection *on, report *report) {
    int face = NONE;
    bool has_others = false;
    for (int i = 0; on->by_where && i < on->side_count; i++) {
        if (face_is_open(model, on->sides[i]))
            face = on->sides[i];
        else
            has_others = true;
    }
    if (face != NONE && has_others)
        WARN(report,
             "%s: where selects the faces of a crack too, as at %s; give groups in its place, "
             "with the crack's among them only if that is meant",
             on->place, spot(side_map(model->mesh, face, 0).position).text);
}

static void warn_of_where(const model *model, report *report) {
    for (int s = 0; s < model->support_count; s++)
        if (!model->supports[s].link.across) warn_of_faces(model, &model->supports[s].on, report);
    for (int l = 0; l < model->load_count; l++)
        warn_of_faces(model, &model->loads[l].on, report);
    for (int b = 0; b < model->setup->bar_count; b++)
        warn_of_faces(model, &model->setup->bars[b].on, report);
}

static bool locate(binder *b) {
    const tree *entries = tree_get(b->root, "cracks");
    if (!tree_count(entries)) return true;
    if (b->model->is_scalar) { /* a crack only insulates */
        warn_of_where(b->model, b->report);
        return true;
    }
    crack_list *all = feature_keep(b->arena, b->model, "cracks", sizeof *all);
    if (!all || !NEW(b->arena, all->items, entries->count) ||
        !bind_each(b, entries, &all->count, bind_crack))
        return false;
    CRACK_EACH (c, b->model)
        if (!note_in_model(b->arena, b->model, c)) return false;
    if (all->count) warn_of_where(b->model, b->report);
    return true;
}

static const char *singularity(const model *model, int node) {
    CRACK_EACH (c, model)
        if (c->tip == node) return "the tip of a crack";
    return NULL;
}

extern const feature_keys cracks_keys;
extern const result_group cracks_results[];

const feature cracks_feature = {
    .keys = &cracks_keys,
    .results = cracks_results,
    .prepare_mesh = open_cracks,
    .locate = locate,
    .singularity = singularity,
    .record = cracks_record,
    .warn_of_mesh = cracks_warn_of_mesh,
    .mark = cracks_mark,
    .error_bars = cracks_error_bars,
};
