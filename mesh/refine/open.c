#include "mesh/curves/borders.h"
#include "mesh/draft.h"
#include "mesh/locate.h"
#include "mesh/refine/refine.h"
#include "mesh/util/sets.h"

typedef struct {
    const mesh *given;
    const bool *parted;
    draft draft;
    int *node_of; /* beside given->around: the node that the element has there now */
} opener;

/* Joins the uses of a node, numbered as in given->around, across each edge that is not parted. */
static void join_fans(const opener *o, int *fan, bool *on_crack) {
    const mesh *given = o->given;
    for (int side = 0; side < SIDES * given->element_count; side++) {
        if (given->twin[side] <= side) continue;
        cell line = mesh_side(given, side);
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            int node = line.node[k];
            if (o->parted[side])
                on_crack[node] = true;
            else
                sets_join(fan, mesh_place_around(given, node, side_element(side)),
                          mesh_place_around(given, node, side_element(given->twin[side])));
        }
    }
}

/* The first fan of elements at a node keeps it; on a crack, each other fan gets a copy. */
static bool number_nodes(opener *o) {
    const mesh *given = o->given;
    int uses = given->around_start[given->node_count];
    int *fan;
    bool *on_crack;
    if (!NEW(o->draft.arena, fan, uses) || !NEW(o->draft.arena, o->node_of, uses) ||
        !NEW(o->draft.arena, on_crack, given->node_count))
        return false;
    for (int i = 0; i < uses; i++)
        fan[i] = i;
    join_fans(o, fan, on_crack);
    if (!draft_inherit_nodes(&o->draft, given)) return false;
    uint64_t last_tag = mesh_highest_node_tag(given);
    for (int n = 0; n < given->node_count; n++) {
        int first = given->around_start[n];
        for (int i = first; i < given->around_start[n + 1]; i++) {
            int leader = on_crack[n] ? sets_leader(fan, i) : first;
            if (leader == first) {
                o->node_of[i] = n;
            } else if (leader < i) {
                o->node_of[i] = o->node_of[leader];
            } else {
                o->node_of[i] = o->draft.node_count;
                draft_node copy = {++last_tag, given->position[n], given->z};
                if (!draft_add_node(&o->draft, copy)) return false;
            }
        }
    }
    return true;
}

/* An element, or a side of it, on the new nodes. */
static cell renumbered(const opener *o, cell cell, int element) {
    for (int k = 0; k < cell_types[cell.kind].nodes; k++)
        cell.node[k] = o->node_of[mesh_place_around(o->given, cell.node[k], element)];
    return cell;
}

static cell new_side(const opener *o, int side) {
    return renumbered(o, mesh_side(o->given, side), side_element(side));
}

static bool add_member(opener *o, const group *group, int member) {
    const mesh *given = o->given;
    if (group->dimension == 2) return draft_assign(&o->draft, 2, group->tag, member, 1);
    if (group->dimension == 1) {
        if (!draft_add_to_group(&o->draft, group, new_side(o, member))) return false;
        if (!o->parted[member]) return true;
        return draft_add_to_group(&o->draft, group, new_side(o, given->twin[member]));
    }
    for (int i = given->around_start[member]; i < given->around_start[member + 1]; i++)
        if (!draft_add_to_group(&o->draft, group, (cell){0, POINT1, {o->node_of[i]}})) return false;
    return true;
}

static bool copy_groups(opener *o) {
    for (const group *old = o->given->groups; old < o->given->groups + o->given->group_count;
         old++) {
        if (!draft_inherit_group(&o->draft, old)) return false;
        for (int i = 0; i < old->count; i++)
            if (!add_member(o, old, old->members[i])) return false;
    }
    return true;
}

static bool add_border(opener *o, int side, border border) {
    cell line = new_side(o, side);
    return draft_inherit_border(&o->draft, line.node[START], line.node[END], border);
}

bool mesh_open(arena *arena, const mesh *given, const bool *parted, mesh *out) {
    SCRATCH(scratch, arena->report);
    opener o = {given, parted,
                .draft = {.arena = &scratch, .name = given->name, .frame = given->frame}};
    if (!mesh_check_conforming(given, arena->report) || !number_nodes(&o)) return false;
    for (int e = 0; e < given->element_count; e++) {
        cell element = renumbered(&o, given->elements[e], e);
        if (!draft_inherit_surface(&o.draft, e, given, e) || !draft_add_cell(&o.draft, &element))
            return false;
    }
    for (const border *b = given->borders; b < given->borders + given->border_count; b++) {
        if (!add_border(&o, b->side, *b)) return false;
        if (parted[b->side] && !add_border(&o, given->twin[b->side], border_reversed(*b)))
            return false;
    }
    if (!copy_groups(&o) || !draft_finish_with_curves(arena, &o.draft, out)) return false;
    mesh_inherit_oddities(out, given);
    out->oddities.touch = locate_touches(out, NULL);
    return true;
}
