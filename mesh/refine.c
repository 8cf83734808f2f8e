#include "mesh/refine.h"

#include "mesh/draft.h"

/* A child's reference coordinates map to its parent's as origin + scale * child. */
typedef struct {
    vector origin;
    double scale;
} child;

static const child whole[] = {{{0, 0}, 1}};
static const child quad_quarters[] = {
    {{-0.5, -0.5}, 0.5}, {{0.5, -0.5}, 0.5}, {{0.5, 0.5}, 0.5}, {{-0.5, 0.5}, 0.5}};
static const child triangle_quarters[] = {
    {{0, 0}, 0.5}, {{0.5, 0}, 0.5}, {{0, 0.5}, 0.5}, {{0.5, 0.5}, -0.5}};

typedef struct {
    const mesh *mesh;
    draft draft;
    bool split;   /* else raise the order */
    int *on_side; /* three for each side: the nodes a quarter, half and three quarters along */
    uint64_t tag; /* the highest so far */
} refiner;

/* Where the node at a reference point is remembered, or NULL if the point is on no side. */
static int *side_slot(refiner *r, int element, vector at) {
    const cell_type *type = &cell_types[r->mesh->elements[element].kind];
    for (int k = 0; k < type->corners; k++) {
        vector span = vector_minus(type->reference[(k + 1) % type->corners], type->reference[k]);
        vector arm = vector_minus(at, type->reference[k]);
        if (vector_cross(span, arm) != 0) continue; /* exact: all are multiples of a quarter */
        int side = SIDES * element + k, twin = r->mesh->twin[side];
        int quarters = (int)(4 * vector_dot(arm, span) / vector_dot(span, span));
        if (twin == side) return &r->mesh->elements[element].node[k]; /* a collapsed side */
        return twin != NONE && twin < side ? &r->on_side[3L * twin + 3 - quarters]
                                           : &r->on_side[3L * side + quarters - 1];
    }
    return NULL;
}

/* The node at a reference point of an element, made if it is new; NONE on failure. */
static int node_at(refiner *r, int element, vector at, int inside[9][9]) {
    const cell *parent = &r->mesh->elements[element];
    const cell_type *type = &cell_types[parent->kind];
    for (int i = 0; i < type->nodes; i++)
        if (type->reference[i].x == at.x && type->reference[i].y == at.y) return parent->node[i];
    int *slot = side_slot(r, element, at);
    if (!slot) slot = &inside[(int)(4 * at.x) + 4][(int)(4 * at.y) + 4];
    if (*slot != NONE) return *slot;
    vector position[MAX_NODES];
    mesh_positions(r->mesh, parent, position);
    if (!draft_add_node(
            &r->draft, (draft_node){++r->tag, cell_map_at(parent->kind, position, at).position, 0}))
        return NONE;
    return *slot = r->draft.node_count - 1;
}

static bool add_children(refiner *r, int element) {
    cell cell = r->mesh->elements[element];
    if (!r->split) cell.kind = cell.kind == QUAD4 ? QUAD9 : cell.kind == TRI3 ? TRI6 : cell.kind;
    const cell_type *type = &cell_types[cell.kind];
    const child *children = !r->split            ? whole
                            : type->corners == 4 ? quad_quarters
                                                 : triangle_quarters;
    int inside[9][9];
    for (int i = 0; i < 81; i++)
        inside[i / 9][i % 9] = NONE;
    for (int c = 0; c < (r->split ? 4 : 1); c++) {
        for (int i = 0; i < type->nodes; i++) {
            cell.node[i] = node_at(
                r, element, vector_step(children[c].origin, children[c].scale, type->reference[i]),
                inside);
            if (cell.node[i] == NONE) return false;
        }
        if (!draft_add_cell(&r->draft, &cell)) return false;
    }
    return true;
}

static bool add_to_group(draft *draft, const group *group, cell cell) {
    return draft_add_cell(draft, &cell) &&
           draft_assign(draft, group->dimension, group->tag, draft->cell_count - 1, 1);
}

static bool add_member(refiner *r, const group *group, int member) {
    int children = r->split ? 4 : 1;
    if (group->dimension == 2)
        return draft_assign(&r->draft, 2, group->tag, children * member, children);
    if (group->dimension == 0) return add_to_group(&r->draft, group, (cell){0, POINT1, {member}});
    cell line = mesh_side(r->mesh, member);
    if (!r->split) return add_to_group(&r->draft, group, line);
    int middle = r->on_side[3L * member + 1]; /* a group holds the lower of two twins */
    return add_to_group(&r->draft, group, (cell){0, LINE2, {line.node[0], middle}}) &&
           add_to_group(&r->draft, group, (cell){0, LINE2, {middle, line.node[1]}});
}

static bool keep_nodes(refiner *r) {
    const mesh *mesh = r->mesh;
    for (int n = 0; n < mesh->node_count; n++) {
        if (!draft_add_node(&r->draft, (draft_node){mesh->node_tag[n], mesh->position[n], 0}))
            return false;
        if (mesh->node_tag[n] > r->tag) r->tag = mesh->node_tag[n];
    }
    for (int64_t i = 0; i < 3L * SIDES * mesh->element_count; i++)
        r->on_side[i] = NONE;
    for (int e = 0; e < mesh->element_count; e++) {
        const cell_type *type = &cell_types[mesh->elements[e].kind];
        for (int i = type->corners; type->order == 2 && i < 2 * type->corners; i++) {
            int *slot = side_slot(r, e, type->reference[i]);
            if (slot && *slot == NONE) *slot = mesh->elements[e].node[i];
        }
    }
    return true;
}

static bool rebuild(arena *arena, const mesh *from, bool split, mesh *to) {
    SCRATCH(scratch, arena->report);
    refiner r = {from,
                 {.arena = &scratch,
                  .name = from->name,
                  .tags_zeroed = from->oddities.tags_zeroed,
                  .missing_partitions = from->oddities.missing_partitions},
                 .split = split};
    if (!NEW(&scratch, r.on_side, 3L * SIDES * from->element_count) || !keep_nodes(&r))
        return false;
    for (int e = 0; e < from->element_count; e++)
        if (!add_children(&r, e)) return false;
    for (int g = 0; g < from->group_count; g++) {
        const group *old = &from->groups[g];
        group *kept = draft_group(&r.draft, old->dimension, old->tag);
        if (!kept) return false;
        kept->name = old->name;
        kept->strays = old->strays;
        for (int i = 0; i < old->count; i++)
            if (!add_member(&r, old, old->members[i])) return false;
    }
    if (!draft_finish(arena, &r.draft, to)) return false;
    to->oddities.ungrouped = from->oddities.ungrouped;
    return true;
}

bool mesh_refine(arena *arena, const mesh *coarse, mesh *fine) {
    return mesh_check_conforming(coarse, arena->report) && rebuild(arena, coarse, true, fine);
}

bool mesh_raise_order(arena *arena, const mesh *linear, mesh *quadratic) {
    return rebuild(arena, linear, false, quadratic);
}
