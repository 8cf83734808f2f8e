#include "mesh/curves/borders.h"
#include "mesh/draft.h"
#include "mesh/locate.h"
#include "mesh/refine/refine.h"

typedef struct {
    const mesh *whole;
    const bool *kept;
    int *cell_of; /* each element that is kept: its cell in the draft */
    draft draft;
} cutter;

static bool has_side(const cutter *c, int side) {
    int twin = c->whole->twin[side];
    return c->kept[side_element(side)] || (twin != NONE && c->kept[side_element(twin)]);
}

static bool has_node(const cutter *c, int node) {
    for (int i = c->whole->around_start[node]; i < c->whole->around_start[node + 1]; i++)
        if (c->kept[c->whole->around[i]]) return true;
    return false;
}

static bool add_member(cutter *c, const group *group, int member) {
    if (group->dimension == 2)
        return !c->kept[member] || draft_assign(&c->draft, 2, group->tag, c->cell_of[member], 1);
    if (group->dimension == 1)
        return !has_side(c, member) ||
               draft_add_to_group(&c->draft, group, mesh_side(c->whole, member));
    return !has_node(c, member) ||
           draft_add_to_group(&c->draft, group, (cell){0, POINT1, {member}});
}

static bool copy_groups(cutter *c) {
    for (const group *old = c->whole->groups; old < c->whole->groups + c->whole->group_count;
         old++) {
        if (!draft_inherit_group(&c->draft, old)) return false;
        for (int i = 0; i < old->count; i++)
            if (!add_member(c, old, old->members[i])) return false;
    }
    return true;
}

static bool add_border(cutter *c, border own) {
    cell line = mesh_side(c->whole, own.side);
    return draft_inherit_border(&c->draft, line.node[START], line.node[END], own);
}

/* A cut that follows no curve of the drawing is made of straight edges. */
static bool copy_borders(cutter *c) {
    const mesh *whole = c->whole;
    for (const border *b = whole->borders; b < whole->borders + whole->border_count; b++)
        if (has_side(c, b->side) && !add_border(c, *b)) return false;
    for (int side = 0; side < SIDES * whole->element_count; side++) {
        int twin = whole->twin[side];
        bool cut = twin != NONE && c->kept[side_element(side)] && !c->kept[side_element(twin)];
        if (cut && !border_find(whole, side) &&
            !add_border(c, (border){side, .span = mesh_side_chord(whole, side)}))
            return false;
    }
    return true;
}

static bool relate(arena *arena, const cutter *c, subset *out) {
    const mesh *whole = c->whole;
    if (!NEW(arena, out->element_of, whole->element_count) ||
        !NEW(arena, out->node_of, whole->node_count) ||
        !NEW(arena, out->whole_element, out->mesh.element_count))
        return false;
    for (int n = 0; n < whole->node_count; n++)
        out->node_of[n] = NONE;
    for (int e = 0; e < whole->element_count; e++) {
        int own = c->kept[e] ? c->draft.element_of[c->cell_of[e]] : NONE;
        out->element_of[e] = own;
        if (own == NONE) continue;
        out->whole_element[own] = e;
        for (int k = 0; k < cell_types[whole->elements[e].kind].nodes; k++)
            out->node_of[whole->elements[e].node[k]] = out->mesh.elements[own].node[k];
    }
    return true;
}

bool mesh_subset(arena *arena, const mesh *whole, const bool *kept, subset *out) {
    SCRATCH(scratch, arena->report);
    cutter c = {whole, kept,
                .draft = {.arena = &scratch, .name = whole->name, .frame = whole->frame}};
    if (!NEW(&scratch, c.cell_of, whole->element_count)) return false;
    if (!draft_inherit_nodes(&c.draft, whole)) return false;
    for (int e = 0; e < whole->element_count; e++) {
        c.cell_of[e] = c.draft.cell_count;
        if (!kept[e]) continue;
        if (!draft_inherit_surface(&c.draft, c.cell_of[e], whole, e) ||
            !draft_add_cell(&c.draft, &whole->elements[e]))
            return false;
    }
    if (!copy_groups(&c) || !copy_borders(&c)) return false;
    if (!draft_finish_with_curves(arena, &c.draft, &out->mesh)) return false;

    mesh_inherit_oddities(&out->mesh, whole);
    if (whole->oddities.touch.count) out->mesh.oddities.touch = locate_touches(&out->mesh, NULL);
    out->mesh.last_given_tag = whole->last_given_tag;
    return relate(arena, &c, out);
}
