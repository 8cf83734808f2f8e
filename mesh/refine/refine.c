#include "mesh/refine/refine.h"

#include "mesh/curves/borders.h"
#include "mesh/refine/forest.h"
#include "mesh/survey.h"

typedef struct {
    const forest *forest;
    bool smooth;
    draft draft;
    int *first_cell; /* of each leaf */
    int *first_of_root;
    bool *pinned; /* each node */
    int move_count;
    node_move *moves;
} heir;

static bool add_move(heir *h, int node, vector by) {
    return node == NONE || APPEND(h->draft.arena, h->moves, h->move_count, ((node_move){node, by}));
}

/* Puts the middle of a border on its curve. The centre of a quad beside it goes half as far. */
static bool snap(heir *h, int start, int end, int middle, const border *b) {
    h->pinned[middle] = true;
    if (!h->smooth || !b->curve) return true;
    vector by =
        vector_minus(curve_point(b->curve, b->along[MIDDLE]), h->draft.nodes[middle].position);
    if (!(vector_length(by) > 0 && vector_length(by) < b->span)) return true;
    const map *centre = &h->forest->centre;
    return add_move(h, middle, by) &&
           add_move(h, map_find(centre, map_pair(start, end)), vector_times(by, 0.5)) &&
           add_move(h, map_find(centre, map_pair(end, start)), vector_times(by, 0.5));
}

/* The parameter of the node in the middle of a border. */
static double middle_along(const heir *h, const border *b, int node) {
    if (!b->curve) return 0;
    if (h->smooth) return curve_halfway(b->curve, b->along[START], b->along[END]);
    return curve_nearest(b->curve, b->along[START], b->along[END], h->draft.nodes[node].position);
}

/* Passes a border down to the edges that lie between two nodes. */
static bool bequeath(heir *h, int start, int end, border b) {
    const forest *f = h->forest;
    int middle = map_find(&f->middle, map_unordered_pair(start, end));
    h->pinned[start] = h->pinned[end] = true;
    if (middle >= f->given->node_count) b.along[MIDDLE] = middle_along(h, &b, middle);
    if (middle != NONE && !snap(h, start, end, middle, &b)) return false;
    if (forest_halved(f, start, end) == NONE) return draft_inherit_border(&h->draft, start, end, b);
    if (!b.given_count) {
        int nodes[] = {start, end, middle};
        b.given_count = middle < f->given->node_count ? 3 : 2;
        for (int k = 0; k < b.given_count; k++)
            b.given[k] = f->given->position[nodes[k]];
    }
    border first = b, second = b;
    first.along[END] = second.along[START] = b.along[MIDDLE];
    return bequeath(h, start, middle, first) && bequeath(h, middle, end, second);
}

static bool add_lines(heir *h, const group *group, int start, int end) {
    int middle = forest_halved(h->forest, start, end);
    if (middle == NONE) return draft_add_to_group(&h->draft, group, (cell){0, LINE2, {start, end}});
    return add_lines(h, group, start, middle) && add_lines(h, group, middle, end);
}

static bool add_member(heir *h, const group *group, int member) {
    if (group->dimension == 2)
        return draft_assign(&h->draft, 2, group->tag, h->first_of_root[member],
                            h->first_of_root[member + 1] - h->first_of_root[member]);
    if (group->dimension == 1) {
        cell line = mesh_side(h->forest->given, member);
        return add_lines(h, group, line.node[START], line.node[END]);
    }
    h->pinned[member] = true;
    return draft_add_to_group(&h->draft, group, (cell){0, POINT1, {member}});
}

static bool inherit_groups(heir *h) {
    const forest *f = h->forest;
    for (int i = 0; i < f->leaf_count; i++)
        h->first_of_root[f->leaves[i].root + 1] = h->first_cell[i + 1];
    for (int g = 0; g < f->given->group_count; g++) {
        const group *old = &f->given->groups[g];
        if (!draft_inherit_group(&h->draft, old)) return false;
        for (int i = 0; i < old->count; i++)
            if (!add_member(h, old, old->members[i])) return false;
    }
    return true;
}

static bool inherit_surfaces(heir *h) {
    const forest *f = h->forest;
    for (int i = 0; i < f->leaf_count; i++)
        if (!draft_inherit_surface(&h->draft, h->first_cell[i], f->given, f->leaves[i].root))
            return false;
    return true;
}

static bool inherit_borders(heir *h) {
    const mesh *given = h->forest->given;
    for (int b = 0; b < given->border_count; b++) {
        cell line = mesh_side(given, given->borders[b].side);
        if (!bequeath(h, line.node[START], line.node[END], given->borders[b])) return false;
    }
    return true;
}

static void inherit_history(const forest *f, mesh *out) {
    const mesh *given = f->given;
    out->z = given->z;
    mesh_inherit_oddities(out, given);
    for (int g = 0; out->node_count > given->node_count && g < out->group_count; g++)
        out->groups[g].doubt.has_gap = out->groups[g].doubt.exists;
    out->oddities.unused_nodes = 0; /* what refinement leaves unused is nothing odd */
    out->oddities.touch = (finding){given->oddities.touch.count, NONE, given->oddities.touch.at};
    bool first_split = given->last_given_tag == UINT64_MAX && f->leaf_count != given->element_count;
    out->last_given_tag = first_split ? mesh_highest_node_tag(given) : given->last_given_tag;
}

bool mesh_of_forest(arena *arena, forest *f, bool smooth, mesh *out, int **leaf_of) {
    SCRATCH(scratch, arena->report);
    heir h = {f, smooth,
              .draft = {.arena = &scratch, .name = f->given->name, .frame = f->given->frame}};
    if (!NEW(&scratch, h.first_cell, f->leaf_count + 1) ||
        !NEW(&scratch, h.first_of_root, f->given->element_count + 1) ||
        !forest_close(f, &h.draft, h.first_cell))
        return false;
    int element_count = h.draft.cell_count;
    if (!NEW(&scratch, h.pinned, h.draft.node_count)) return false;
    if (!inherit_groups(&h) || !inherit_surfaces(&h) || !inherit_borders(&h)) return false;
    if (!draft_bend(&h.draft, element_count, h.moves, h.move_count, h.pinned)) return false;
    if (!draft_finish_with_curves(arena, &h.draft, out)) return false;
    inherit_history(f, out);
    for (int n = 0; n < f->node_count; n++) /* later splits start from the bent shapes */
        f->nodes[n].position = h.draft.nodes[n].position;
    if (!leaf_of) return true;
    if (!NEW(arena, *leaf_of, out->element_count)) return false;
    for (int i = 0; i < f->leaf_count; i++)
        for (int c = h.first_cell[i]; c < h.first_cell[i + 1]; c++)
            (*leaf_of)[h.draft.element_of[c]] = i;
    return true;
}

bool mesh_refine(arena *arena, const mesh *coarse, bool smooth, cell_kind quad, mesh *fine,
                 int **parent_of) {
    SCRATCH(scratch, arena->report);
    forest f;
    if (!mesh_check_conforming(coarse, arena->report)) return false;
    if (!forest_plant(&scratch, coarse, NULL, &f)) return false;
    if (!forest_split_all(&f, quad)) return false;
    if (!mesh_of_forest(arena, &f, smooth, fine, parent_of)) return false;
    for (int e = 0; parent_of && e < fine->element_count; e++)
        (*parent_of)[e] = f.leaves[(*parent_of)[e]].root;
    return true;
}

enum { MAX_HALVINGS = 20 }; /* a cusp in a spline never stops turning */

/* New nodes reach their curves only when a mesh is made, so each halving starts from the last. */
const mesh *mesh_graded(arena *arena, const mesh *given, double turning) {
    SCRATCH(latest, arena->report);
    if (!mesh_check_conforming(given, arena->report)) return NULL;
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
        SCRATCH(scratch, arena->report);
        SCRATCH(next, arena->report);
        forest f;
        bool changed;
        mesh *graded;
        if (!forest_plant(&scratch, given, NULL, &f) || !forest_grade(&f, turning, &changed))
            return NULL;
        if (!changed) break;
        if (!NEW(&next, graded, 1) || !mesh_of_forest(&next, &f, true, graded, NULL)) return NULL;
        /* Splitting in four is the safe way, where this would spoil a shape. */
        if (mesh_survey(graded).worst < lesser(0.02, mesh_survey(given).worst / 2)) break;
        given = graded;
        arena_close(&latest);
        arena_absorb(&latest, &next);
    }
    arena_absorb(arena, &latest);
    return given;
}

bool mesh_resolve_curves(arena *arena, const mesh *given, double turning, mesh *fine) {
    SCRATCH(scratch, arena->report);
    forest f;
    if (!mesh_check_conforming(given, arena->report) || !forest_plant(&scratch, given, NULL, &f))
        return false;
    for (int halving = 0;; halving++) {
        SCRATCH(trial, arena->report);
        int *leaf_of;
        bool *marked, any = false;
        if (!mesh_of_forest(&trial, &f, true, fine, &leaf_of) ||
            !NEW(&scratch, marked, f.leaf_count))
            return false;
        for (int b = 0; halving < MAX_HALVINGS && b < fine->border_count; b++) {
            int side = fine->borders[b].side;
            if (border_turning(fine, side) > turning)
                any = marked[leaf_of[side_element(side)]] = true;
        }
        if (!any) {
            arena_absorb(arena, &trial);
            return true;
        }
        if (!forest_split(&f, marked)) return false;
    }
}

bool mesh_change_order(arena *arena, const mesh *from, element_kinds kinds, bool smooth, mesh *to) {
    SCRATCH(scratch, arena->report);
    forest f;
    return forest_plant(&scratch, from, &kinds, &f) && mesh_of_forest(arena, &f, smooth, to, NULL);
}
