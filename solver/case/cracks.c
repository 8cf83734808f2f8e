/* cracks: opening their curves in the mesh, and finding their tips in the model. */
#include "mesh/refine/open.h"
#include "solver/case/binder.h"
#include "solver/model/tips.h"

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

const mesh *case_open_cracks(arena *arena, job *job, const mesh *given) {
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
    crack *c = &b->model->cracks[b->model->crack_count++];
    *c = (crack){entry->key, entry->place, .tip = on.nodes[0]};
    return tip_survey(b->arena, b->model, c);
}

bool bind_cracks(binder *b) {
    const tree *cracks = tree_get(b->root, "cracks");
    return NEW(b->arena, b->model->cracks, tree_count(cracks)) &&
           bind_each(b, cracks, &b->model->crack_count, bind_crack);
}
