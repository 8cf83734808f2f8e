#include "mesh/curves/borders.h"
#include "mesh/curves/chain.h"
#include "mesh/curves/conic.h"
#include "mesh/locate.h"
#include "mesh/outline.h"

#include <stdlib.h>

typedef struct {
    arena *arena, *scratch;
    const draft *draft;
    mesh *mesh;
    int *source;  /* each node's index in the draft */
    int *entity;  /* of each border, or 0; a line of one edge has a negative one of its own */
    bool *traced; /* each border */
    int *sides;   /* of the chain in hand, in order */
    chain chain;
} tracer;

static int lower_side(const mesh *mesh, int side) {
    int twin = mesh->twin[side];
    return twin != NONE && twin < side ? twin : side;
}

static int index_of(const tracer *t, int side) {
    return (int)(border_find(t->mesh, side) - t->mesh->borders);
}

static int by_side(const void *a, const void *b) {
    return ((const border *)a)->side - ((const border *)b)->side;
}

static bool inherit(const tracer *t) {
    mesh *mesh = t->mesh;
    if (!NEW(t->arena, mesh->borders, t->draft->border_count)) return false;
    for (int i = 0; i < t->draft->border_count; i++) {
        const draft_border *from = &t->draft->borders[i];
        int start = t->draft->node_of[from->start];
        int side = mesh_find_side(mesh, start, t->draft->node_of[from->end]);
        if (side == NONE) continue;
        border *to = &mesh->borders[mesh->border_count++];
        *to = mesh_side(mesh, side).node[START] == start ? from->border
                                                         : border_reversed(from->border);
        to->side = side;
    }
    qsort(mesh->borders, (size_t)mesh->border_count, sizeof(border), by_side);
    return true;
}

/* Marks the sides of an element across which a label changes. */
static void mark_changes(const mesh *mesh, int element, const int *label, bool *marked) {
    for (int side = SIDES * element; side < SIDES * (element + 1); side++)
        if (mesh->twin[side] != NONE && label[side_element(mesh->twin[side])] != label[element])
            marked[lower_side(mesh, side)] = true;
}

static bool mark_interfaces(const tracer *t, bool *marked) {
    const mesh *mesh = t->mesh;
    int *label;
    if (!NEW(t->scratch, label, mesh->element_count)) return false;
    for (int c = 0; c < t->draft->cell_count; c++)
        if (cell_types[t->draft->cells[c].kind].dimension == 2)
            label[t->draft->element_of[c]] = abs(draft_entity_of(&t->draft->cell_entities, c).tag);
    for (int e = 0; e < mesh->element_count; e++)
        mark_changes(mesh, e, label, marked);
    for (int g = 0; g < mesh->group_count; g++) {
        const group *group = &mesh->groups[g];
        if (group->dimension != 2 || group->count == mesh->element_count) continue;
        for (int i = 0; i < group->count; i++)
            label[group->members[i]] = -1 - g; /* unlike any label so far */
        for (int i = 0; i < group->count; i++)
            mark_changes(mesh, group->members[i], label, marked);
    }
    return true;
}

/* The side that a line of the draft lies on. NONE for any other cell, and for a line inside a
   surface, which is a seam between partitions. */
static int side_of_line(const tracer *t, int index) {
    const cell *line = &t->draft->cells[index];
    if (cell_types[line->kind].dimension != 1 ||
        draft_entity_of(&t->draft->cell_entities, index).dimension == 2)
        return NONE;
    return mesh_find_side(t->mesh, t->draft->node_of[line->node[START]],
                          t->draft->node_of[line->node[END]]);
}

static bool list_sources(tracer *t) {
    if (!NEW(t->scratch, t->source, t->mesh->node_count)) return false;
    for (int n = 0; n < t->draft->node_count; n++)
        if (t->draft->node_of[n] != NONE) t->source[t->draft->node_of[n]] = n;
    return true;
}

static entity_id entity_of_node(const tracer *t, int node) {
    return draft_entity_of(&t->draft->node_entities, t->source[node]);
}

/* An embedded curve that is in no group may have no lines in the file, but the middle nodes of its
   edges still lie on it. That is believed only of a file that puts some nodes on surfaces. */
static void mark_embedded(const tracer *t, bool *marked) {
    const mesh *mesh = t->mesh;
    bool classified = false;
    for (int n = 0; !classified && n < mesh->node_count; n++)
        classified = entity_of_node(t, n).dimension == 2;
    for (int side = 0; classified && side < SIDES * mesh->element_count; side++) {
        if (mesh->twin[side] < side) continue;
        cell line = mesh_side(mesh, side);
        if (line.kind == LINE3 && entity_of_node(t, line.node[MIDDLE]).dimension == 1)
            marked[side] = true;
    }
}

static bool list_borders(const tracer *t) {
    mesh *mesh = t->mesh;
    bool *marked;
    if (!NEW(t->scratch, marked, (int64_t)SIDES * mesh->element_count) ||
        !mark_interfaces(t, marked))
        return false;
    mark_embedded(t, marked);
    for (int i = 0; i < mesh->outline_count; i++)
        marked[mesh->outline[i].side] = true;
    for (int c = 0; c < t->draft->cell_count; c++) {
        int side = side_of_line(t, c);
        if (side != NONE) marked[side] = true;
    }
    for (int side = 0; side < SIDES * mesh->element_count; side++)
        if (marked[side] &&
            !APPEND(t->arena, mesh->borders, mesh->border_count, (border){.side = side}))
            return false;
    return true;
}

/* Gmsh saves only the lines that are in groups, but version 4 says what every node lies on. */
static void read_node_entities(const tracer *t) {
    const mesh *mesh = t->mesh;
    for (int b = 0; b < mesh->border_count; b++) {
        cell line = mesh_side(mesh, mesh->borders[b].side);
        int points = 0;
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            entity_id on = entity_of_node(t, line.node[k]);
            if (on.dimension == 1) t->entity[b] = mesh->borders[b].entity = abs(on.tag);
            points += on.dimension == 0 && on.tag != 0;
        }
        if (points == 2 && !t->entity[b]) t->entity[b] = -1 - b; /* a line of one edge */
    }
}

/* The lines' entities say nothing of corners if a writer gave them all one, or each its own. */
static bool read_line_entities(const tracer *t) {
    map seen = {.arena = t->scratch}; /* a side of each entity */
    bool shared = false;
    for (int c = 0; c < t->draft->cell_count; c++) {
        int side = side_of_line(t, c);
        if (side == NONE) continue;
        uint64_t tag = (uint32_t)draft_entity_of(&t->draft->cell_entities, c).tag;
        if (tag) t->mesh->borders[index_of(t, side)].entity = abs((int)tag);
        shared |= map_find(&seen, tag) != NONE && map_find(&seen, tag) != side;
        if (!map_store(&seen, tag, side)) return false;
    }
    for (int c = 0; shared && seen.count > 1 && c < t->draft->cell_count; c++) {
        int side = side_of_line(t, c);
        if (side != NONE)
            t->entity[index_of(t, side)] = abs(draft_entity_of(&t->draft->cell_entities, c).tag);
    }
    return true;
}

/* A curve of one edge that is in no group leaves neither a line nor a node in the file. It is known
   by its two points, unless another curve without nodes shares them. */
static bool number_short_curves(const tracer *t) {
    const mesh *mesh = t->mesh;
    map found = {.arena = t->scratch};
    map between = {.arena = t->scratch};
    for (int b = 0; b < mesh->border_count; b++)
        if (!map_store(&found, (uint64_t)mesh->borders[b].entity, 0)) return false;
    for (int i = 0; i < t->draft->ends_count; i++) {
        curve_ends ends = t->draft->ends[i];
        if (map_find(&found, (uint64_t)ends.curve) != NONE) continue;
        uint64_t key = map_unordered_pair(ends.from, ends.to);
        if (!map_store(&between, key, map_find(&between, key) == NONE ? ends.curve : 0))
            return false;
    }
    for (int b = 0; b < mesh->border_count; b++) {
        border *own = &mesh->borders[b];
        cell line = mesh_side(mesh, own->side);
        entity_id from = entity_of_node(t, line.node[START]);
        entity_id to = entity_of_node(t, line.node[END]);
        if (own->entity || from.dimension || to.dimension) continue;
        int number = map_find(&between, map_unordered_pair(from.tag, to.tag));
        if (number > 0) own->entity = number;
    }
    return true;
}

/* The side that follows one in its chain, or NONE. Inside the mesh, a chain ends where it meets the
   outline or more than one other border. */
static int next_in_chain(const mesh *mesh, int side) {
    if (mesh->twin[side] == NONE)
        return mesh->outline[mesh->outline[outline_find(mesh, side)].next].side;
    int found = NONE;
    for (int other = side_after(mesh, side); other != mesh->twin[side];
         other = side_after(mesh, mesh->twin[other])) {
        if (!border_find(mesh, other)) continue;
        if (found != NONE || mesh->twin[other] == NONE) return NONE;
        found = other;
    }
    return found;
}

static bool is_bowed(const mesh *mesh, int side) {
    cell line = mesh_side(mesh, side);
    const vector *at = mesh->position;
    return line.kind == LINE3 &&
           fabs(points_turn((vector[]){at[line.node[START]], at[line.node[MIDDLE]],
                                       at[line.node[END]]})) > FLAT_TURN;
}

static void add_node(tracer *t, int side, int k) {
    t->chain.nodes[t->chain.count++] =
        (chain_node){t->mesh->position[mesh_side(t->mesh, side).node[k]], k == MIDDLE,
                     .entity = t->entity[index_of(t, side)]};
}

/* Gives each side of the chain its part of a curve. */
static void hand_out(const tracer *t, int side_count) {
    mesh *mesh = t->mesh;
    const chain_node *node = t->chain.nodes;
    for (int i = 0; i < side_count; i++) {
        int side = t->sides[i];
        int steps = is_bowed(mesh, side) ? 2 : 1;
        cell line = mesh_side(mesh, side);
        border found = {lower_side(mesh, side),
                        node->curve,
                        {node->along, node->along + steps, node->along + steps / 2.0},
                        .span = node->span,
                        .drawn = node->drawn,
                        .entity = mesh->borders[index_of(t, side)].entity};
        if (found.curve && line.kind == LINE3 && steps == 1)
            found.along[MIDDLE] = curve_nearest(found.curve, found.along[START], found.along[END],
                                                mesh->position[line.node[MIDDLE]]);
        mesh->borders[index_of(t, side)] = found.side == side ? found : border_reversed(found);
        node += steps;
    }
}

/* Traces the chain that starts with a side. */
static bool trace_chain(tracer *t, int first) {
    int count = 0, side = first;
    t->chain.count = 0;
    for (; side != NONE && !t->traced[index_of(t, side)]; side = next_in_chain(t->mesh, side)) {
        t->traced[index_of(t, side)] = true;
        t->sides[count++] = side;
        add_node(t, side, START);
        if (is_bowed(t->mesh, side)) add_node(t, side, MIDDLE);
    }
    if (!count) return true;
    t->chain.closed = side == first;
    if (!t->chain.closed) add_node(t, t->sides[count - 1], END);
    if (!stretches_fit(t->arena, &t->chain)) return false;
    hand_out(t, count);
    return true;
}

static bool trace_borders(arena *arena, const draft *draft, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    tracer t = {arena, &scratch, draft, .mesh = mesh};
    if (draft->border_count) return inherit(&t);
    if (!list_sources(&t) || !list_borders(&t)) return false;
    if (!NEW(&scratch, t.entity, mesh->border_count) ||
        !NEW(&scratch, t.traced, mesh->border_count) ||
        !NEW(&scratch, t.sides, mesh->border_count) ||
        !NEW(&scratch, t.chain.nodes, 2L * mesh->border_count + 1))
        return false;
    read_node_entities(&t);
    if (!read_line_entities(&t) || !number_short_curves(&t)) return false;
    for (int b = 0; b < mesh->border_count; b++) {
        border *own = &mesh->borders[b];
        own->entity = draft_number_of(draft, (entity_id){1, own->entity});
        t.chain.bowed |= is_bowed(mesh, own->side);
    }
    /* Open chains first, from either of their ends; what is left is closed. */
    for (int b = 0; b < mesh->border_count; b++) {
        int side = mesh->borders[b].side;
        int twin = mesh->twin[side];
        if (twin == NONE) continue;
        if (next_in_chain(mesh, twin) == NONE && !trace_chain(&t, side)) return false;
        if (next_in_chain(mesh, side) == NONE && !trace_chain(&t, twin)) return false;
    }
    for (int b = 0; b < mesh->border_count; b++)
        if (!trace_chain(&t, mesh->borders[b].side)) return false;
    return true;
}

bool draft_finish_with_curves(arena *arena, draft *draft, mesh *mesh) {
    if (!draft_finish(arena, draft, mesh) || !trace_borders(arena, draft, mesh)) return false;
    bool derived = draft->border_count > 0; /* it then touches where its parent does */
    if (!derived) mesh->oddities.touch = locate_touches(mesh, NULL);
    return true;
}
