/* The straight-sided mesh is edited, and then curved again, until that is valid: a tangle is cut
   out and refilled, and a side of each folded element is halved. */
#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "mesh/refine/editor.h"
#include "mesh/refine/refine.h"

#include <limits.h>

/* A round quarters the gap between a chord and its curve. */
enum { MAX_ROUNDS = 12 };

/* A flat corner passes, but an element with no area beyond round-off does not. */
static bool is_convex(cell_kind kind, const vector *position) {
    box bounds = EMPTY_BOX;
    for (int k = 0; k < cell_types[kind].corners; k++)
        bounds = box_with(bounds, position[k]);
    return cell_quality(kind, position) >= -1e-6 &&
           cell_area(kind, position) > 1e-12 * pow(box_size(bounds), 2);
}

static bool has_curved_side(cell_kind kind, const vector *position) {
    int corners = cell_types[kind].corners;
    for (int k = 0; cell_types[kind].order == 2 && k < corners; k++) {
        vector start = position[k];
        vector end = position[(k + 1) % corners];
        if (vector_distance(position[corners + k], vector_between(start, 0.5, end)) >
            1e-9 * vector_distance(start, end))
            return true;
    }
    return false;
}

/* With curved sides det J can be negative between the nodes, so it is sampled on a grid. */
static bool is_valid(const mesh *mesh, int element) {
    static const double grid[] = {0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99};
    cell_kind kind = mesh->elements[element].kind;
    vector position[MAX_NODES] = {{0}};
    mesh_positions(mesh, &mesh->elements[element], position);
    if (!is_convex(kind, position)) return false;
    if (!has_curved_side(kind, position)) return true;
    /* A mesh study starts from the straight-sided elements. */
    if (!(cell_area(cell_types[kind].corners == 3 ? TRI3 : QUAD4, position) > 0)) return false;
    for (int i = 0; i < COUNT_OF(grid); i++)
        for (int j = 0; j < COUNT_OF(grid); j++) {
            vector at = cell_types[kind].corners == 3 ? (vector){grid[i], grid[j] * (1 - grid[i])}
                                                      : (vector){2 * grid[i] - 1, 2 * grid[j] - 1};
            if (!(cell_map_at(kind, position, at).determinant > 0)) return false;
        }
    return true;
}

bool mesh_is_valid(const mesh *mesh) {
    for (int e = 0; e < mesh->element_count; e++)
        if (!is_valid(mesh, e)) return false;
    return true;
}

/* One round of editing. */
typedef struct {
    arena *scratch;
    const mesh *straight;
    forest forest;
    editor editor;
    bool *held;   /* each node */
    bool *faulty; /* each element, which is tangled or folds when it is curved */
} edit;

static bool is_tangled(const forest *f, int leaf) {
    const cell *own = &f->leaves[leaf].cell;
    vector position[MAX_NODES] = {{0}};
    for (int k = 0; k < cell_types[own->kind].nodes; k++)
        position[k] = f->nodes[own->node[k]].position;
    return !is_convex(own->kind, position);
}

/* A linear mesh has no borders on an embedded curve that is in no group, so every edge that may be
   part of one is kept. */
static bool hold_drawn_nodes(edit *e, const map *drawn) {
    const mesh *mesh = e->straight;
    bool *on_border;
    if (!NEW(e->scratch, e->held, mesh->node_count) ||
        !NEW(e->scratch, on_border, mesh->node_count))
        return false;
    for (int n = 0; n < mesh->node_count; n++)
        e->held[n] = map_find(drawn, mesh->node_tag[n]) != NONE;
    for (int b = 0; b < mesh->border_count; b++) {
        cell line = mesh_side(mesh, mesh->borders[b].side);
        on_border[line.node[START]] = on_border[line.node[END]] = true;
    }
    for (int side = 0; side < SIDES * mesh->element_count; side++) {
        if (mesh->twin[side] == NONE) continue;
        cell line = mesh_side(mesh, side);
        int start = line.node[START];
        if (!on_border[start] && map_find(drawn, mesh->node_tag[start]) == 1 &&
            e->held[line.node[END]] && !editor_fix_edge(&e->editor, start, line.node[END]))
            return false;
    }
    return true;
}

/* An element that has been refilled is no longer faulty. */
static bool untangle(edit *e) {
    for (int leaf = 0; leaf < e->straight->element_count; leaf++) {
        bool filled = false;
        if (is_valid(e->straight, leaf)) continue;
        if (is_tangled(&e->forest, leaf) && !cavity_refill(&e->editor, leaf, e->held, &filled))
            return false;
        e->faulty[leaf] = is_tangled(&e->forest, leaf);
    }
    return true;
}

/* Whether the other two sides of a triangle are borders, with an obtuse corner between them. Along
   one curve, that corner is flat however often they are halved. */
static bool faces_flat_corner(const mesh *mesh, int side) {
    int next = side_after(mesh, side);
    int previous = side_before(mesh, side);
    return side_after(mesh, next) == previous && border_find(mesh, next) &&
           border_find(mesh, previous) &&
           mesh_side_chord(mesh, side) >
               hypot(mesh_side_chord(mesh, next), mesh_side_chord(mesh, previous));
}

/* The longest curved side, or with none the longest. At a cusp, halving both curves would only make
   the same element smaller. */
static int side_to_halve(const mesh *mesh, int element) {
    int chosen = SIDES * element;
    for (int k = 0; k < cell_types[mesh->elements[element].kind].corners; k++) {
        int side = SIDES * element + k;
        if (faces_flat_corner(mesh, side)) return side;
        int curving = (border_turning(mesh, side) > 0) - (border_turning(mesh, chosen) > 0);
        if (curving ? curving > 0 : mesh_side_chord(mesh, side) > mesh_side_chord(mesh, chosen))
            chosen = side;
    }
    return chosen;
}

/* The next straight-sided mesh, or NULL on failure. */
static const mesh *edited(arena *arena, const mesh *straight, bool *faulty, const map *drawn) {
    SCRATCH(scratch, arena->report);
    edit e = {&scratch, straight, .faulty = faulty};
    if (!forest_plant(&scratch, straight, NULL, &e.forest) ||
        !editor_open(&scratch, &e.forest, &e.editor) || !hold_drawn_nodes(&e, drawn) ||
        !untangle(&e))
        return NULL;
    for (int element = 0; element < straight->element_count; element++) {
        if (!faulty[element]) continue;
        cell line = mesh_side(straight, side_to_halve(straight, element));
        if (!editor_split(&e.editor, line.node[START], line.node[END])) return NULL;
    }
    mesh *next;
    if (!editor_smooth(&e.editor) || !NEW(arena, next, 1)) return NULL;
    editor_close(&e.editor);
    return mesh_of_forest(arena, &e.forest, true, next, NULL) ? next : NULL;
}

/* The mesh with elements of these kinds, on the true curves. Marks the elements that fold. */
static mesh *curved(arena *arena, const mesh *straight, element_kinds kinds, bool *faulty) {
    SCRATCH(scratch, arena->report);
    forest f;
    mesh *made;
    int *leaf_of;
    if (!forest_plant(&scratch, straight, &kinds, &f) || !NEW(arena, made, 1) ||
        !mesh_of_forest(arena, &f, true, made, &leaf_of))
        return NULL;
    for (int e = 0; e < made->element_count; e++)
        faulty[leaf_of[e]] = !is_valid(made, e);
    return made;
}

/* Nodes give way to a curve unless they are on a border or in a group. So the drawn ones are put in
   a group for the while, whose tag makes it the first. */
static bool add_pins(arena *arena, mesh *mesh, const map *drawn) {
    group *groups;
    if (!NEW(arena, groups, mesh->group_count + 1)) return false;
    groups[0] = (group){.name = "", .tag = INT_MIN};
    for (int n = 0; n < mesh->node_count; n++)
        if (map_find(drawn, mesh->node_tag[n]) != NONE &&
            !APPEND(arena, groups[0].members, groups[0].count, n))
            return false;
    for (int g = 0; g < mesh->group_count; g++)
        groups[g + 1] = mesh->groups[g];
    mesh->groups = groups;
    mesh->group_count++;
    return true;
}

/* The result stands in for the mesher's own, and is no refinement of it. */
static void take_as_given(mesh *repaired) {
    repaired->last_given_tag = UINT64_MAX;
    for (int b = 0; b < repaired->border_count; b++)
        repaired->borders[b].given_count = 0;
    repaired->oddities.touch = locate_touches(repaired, NULL);
}

/* Surfaces that overlap, or orders that differ, are faults of the drawing. */
static bool is_beyond_repair(const mesh *mesh) {
    const oddities *odd = &mesh->oddities;
    bool linear = mesh->kind_count[QUAD4] || mesh->kind_count[TRI3];
    bool quadratic = mesh->kind_count[QUAD4] + mesh->kind_count[TRI3] < mesh->element_count;
    return (linear && quadratic) || odd->unshared_middle.count ||
           (odd->overlap.count && is_valid(mesh, odd->overlap.element));
}

/* Sets *valid to NULL if no valid mesh is found. */
static bool find_valid(arena *arena, const mesh *straight, element_kinds kinds, const map *drawn,
                       mesh **valid) {
    SCRATCH(scratch, arena->report);
    *valid = NULL;
    for (int round = 0; round <= MAX_ROUNDS; round++) {
        SCRATCH(trial, arena->report);
        bool *faulty;
        if (!NEW(&scratch, faulty, straight->element_count)) return false;
        mesh *made = curved(&trial, straight, kinds, faulty);
        if (!made) return false;
        if (mesh_is_valid(made)) {
            arena_absorb(arena, &trial);
            *valid = made;
            break;
        }
        straight = edited(&scratch, straight, faulty, drawn);
        if (!straight) return false;
    }
    return true;
}

/* By tag, the dimension of the point or curve that a node lies on. */
static bool list_drawn_nodes(const draft *draft, map *drawn) {
    for (int n = 0; draft && n < draft->node_count; n++) {
        entity_id on = draft_entity_of(&draft->node_entities, n);
        if (on.dimension < 2 && !map_store(drawn, draft->nodes[n].tag, on.dimension)) return false;
    }
    return true;
}

bool mesh_repair(arena *arena, mesh *given, const draft *draft, bool keep_quads) {
    SCRATCH(scratch, arena->report);
    if (is_beyond_repair(given)) return true;
    const element_kinds linear = {QUAD4, TRI3};
    element_kinds kinds = {given->kind_count[QUAD8] ? QUAD8 : QUAD9, TRI6};
    if (cell_types[given->elements->kind].order == 1) kinds = linear;
    mesh straight, *valid;
    map drawn = {.arena = &scratch};
    if (!list_drawn_nodes(draft, &drawn) ||
        !mesh_change_order(&scratch, given, linear, false, &straight) ||
        !add_pins(&scratch, &straight, &drawn) ||
        !find_valid(arena, &straight, kinds, &drawn, &valid))
        return false;
    if (!valid) return true;
    if (keep_quads && !given->kind_count[kinds.triangle] && valid->kind_count[kinds.triangle]) {
        if (!mesh_refine(arena, valid, true, kinds.quad, given, NULL)) return false;
    } else {
        *given = *valid;
    }
    given->groups++; /* past the pins */
    given->group_count--;
    if (draft) take_as_given(given);
    return true;
}
