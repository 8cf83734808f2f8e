#include "mesh/msh/entities.h"

#include "mesh/curves/conic.h"
#include "mesh/curves/curve.h"
#include "mesh/util/sets.h"

/* The borders that end at a node. */
typedef struct {
    int count;
    int border[2]; /* the first two */
    int point;     /* the tag of the point there, or 0 */
} junction;

typedef struct {
    arena *arena, *scratch;
    const mesh *mesh;
    drawn_entities *found;
    const group_list **groups[DIMENSIONS]; /* of each node, side and element */
    junction *junctions;                   /* at each node */
    int *surface;                          /* the tag of each element's */
    bool *traced;                          /* each border */
} finder;

/* Puts a group in front of its members' lists. Lists that were one stay one. */
static bool enrol(finder *f, const group *group) {
    SCRATCH(scratch, f->arena->report);
    map first_with = {.arena = &scratch}; /* the first member that had each list */
    const group_list **lists = f->groups[group->dimension];
    for (int i = 0; i < group->count; i++) {
        int member = group->members[i];
        uint64_t key = (uintptr_t)lists[member];
        int earlier = map_find(&first_with, key);
        if (earlier != NONE) {
            lists[member] = lists[earlier];
            continue;
        }
        group_list *longer;
        if (!NEW(f->arena, longer, 1) || !map_store(&first_with, key, member)) return false;
        *longer = (group_list){group->tag, lists[member]};
        lists[member] = longer;
    }
    return true;
}

static bool list_groups(finder *f) {
    const mesh *mesh = f->mesh;
    if (!NEW(f->scratch, f->groups[0], mesh->node_count) ||
        !NEW(f->scratch, f->groups[1], (int64_t)SIDES * mesh->element_count) ||
        !NEW(f->scratch, f->groups[2], mesh->element_count))
        return false;
    for (int g = mesh->group_count - 1; g >= 0; g--)
        if (!enrol(f, &mesh->groups[g])) return false;
    return true;
}

static drawn_entity *entity_tagged(const finder *f, int dimension, int tag) {
    return &f->found->of[dimension][tag - 1];
}

/* The new entity's tag, or 0 on failure. */
static int add_entity(finder *f, int dimension, int number, const group_list *groups) {
    drawn_entities *found = f->found;
    drawn_entity added = {.number = number, .groups = groups};
    if (!APPEND(f->arena, found->of[dimension], found->count[dimension], added)) return 0;
    return found->count[dimension];
}

static bool add_cell(finder *f, int dimension, int tag, cell cell) {
    drawn_entity *entity = entity_tagged(f, dimension, tag);
    return APPEND(f->arena, entity->cells, entity->cell_count, cell);
}

static bool add_bound(finder *f, int dimension, int tag, int bound) {
    drawn_entity *entity = entity_tagged(f, dimension, tag);
    return APPEND(f->arena, entity->bounds, entity->bound_count, bound);
}

static bool find_surfaces(finder *f) {
    const mesh *mesh = f->mesh;
    int *parent;
    bool *is_border;
    if (!NEW(f->scratch, parent, mesh->element_count) ||
        !NEW(f->scratch, is_border, (int64_t)SIDES * mesh->element_count))
        return false;
    for (int b = 0; b < mesh->border_count; b++)
        is_border[mesh->borders[b].side] = true;
    for (int e = 0; e < mesh->element_count; e++)
        parent[e] = e;
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
            int side = SIDES * e + k;
            if (mesh->twin[side] > side && !is_border[side])
                sets_join(parent, e, side_element(mesh->twin[side]));
        }
    for (int e = 0; e < mesh->element_count; e++) {
        int leader = sets_leader(parent, e);
        f->surface[e] =
            leader == e ? add_entity(f, 2, mesh->surface[e], f->groups[2][e]) : f->surface[leader];
        if (!f->surface[e] || !add_cell(f, 2, f->surface[e], mesh->elements[e])) return false;
    }
    return true;
}

static cell line_of(const finder *f, int index) {
    return mesh_side(f->mesh, f->mesh->borders[index].side);
}

/* Which end of a border a node is. */
static int end_at(const finder *f, int index, int node) {
    return line_of(f, index).node[START] == node ? START : END;
}

static int far_node(const finder *f, int index, int node) {
    return line_of(f, index).node[end_at(f, index, node) == START ? END : START];
}

/* The other of the two borders at a node. */
static int border_beyond(const finder *f, int index, int node) {
    const int *pair = f->junctions[node].border;
    return pair[0] == index ? pair[1] : pair[0];
}

/* Whether just two borders meet at a node, and belong to one entity. */
static bool is_within_curve(const finder *f, int node) {
    const junction *here = &f->junctions[node];
    if (here->count != 2) return false;
    const border *a = &f->mesh->borders[here->border[0]];
    const border *b = &f->mesh->borders[here->border[1]];
    if (a->entity != b->entity) return false;
    if (a->curve != b->curve || f->groups[1][a->side] != f->groups[1][b->side]) return false;
    if (a->curve) { /* the two ends of an open curve can meet, in a corner */
        double jump =
            a->along[end_at(f, here->border[0], node)] - b->along[end_at(f, here->border[1], node)];
        return a->curve->closed || fabs(jump) < 1;
    }
    const vector *at = f->mesh->position;
    vector points[] = {at[far_node(f, here->border[0], node)], at[node],
                       at[far_node(f, here->border[1], node)]};
    return fabs(points_turn(points)) <= FLAT_TURN;
}

static bool add_point(finder *f, int node) {
    int tag = add_entity(f, 0, 0, f->groups[0][node]);
    f->junctions[node].point = tag;
    return tag && add_cell(f, 0, tag, (cell){0, POINT1, {node}});
}

static bool find_points(finder *f) {
    for (int b = 0; b < f->mesh->border_count; b++)
        for (int end = START; end <= END; end++) {
            junction *here = &f->junctions[line_of(f, b).node[end]];
            if (here->count < 2) here->border[here->count] = b;
            here->count++;
        }
    for (int n = 0; n < f->mesh->node_count; n++) {
        bool ends_curve = f->junctions[n].count && !is_within_curve(f, n);
        if ((ends_curve || f->groups[0][n]) && !add_point(f, n)) return false;
    }
    return true;
}

/* Makes a curve bound the surfaces beside it, unless it lies within one. It runs as the side does.
 */
static bool bound_surfaces(finder *f, int side, int curve_tag) {
    int twin = f->mesh->twin[side];
    int left = f->surface[side_element(side)];
    int right = twin == NONE ? 0 : f->surface[side_element(twin)];
    if (left == right) return true;
    return add_bound(f, 2, left, curve_tag) && (!right || add_bound(f, 2, right, -curve_tag));
}

/* Adds the curve that a border is part of, running the same way. */
static bool add_curve(finder *f, int given) {
    int index = given;
    int node = line_of(f, given).node[START];
    while (!f->junctions[node].point) { /* back to its start; a loop has to be given one */
        int before = border_beyond(f, index, node);
        if (before == given) {
            if (!add_point(f, node)) return false;
            break;
        }
        index = before;
        node = far_node(f, index, node);
    }
    int side = f->mesh->borders[given].side;
    int tag = add_entity(f, 1, f->mesh->borders[given].entity, f->groups[1][side]);
    if (!tag || !add_bound(f, 1, tag, f->junctions[node].point)) return false;
    while (true) {
        cell line = line_of(f, index);
        line.node[START] = node;
        node = far_node(f, index, node);
        line.node[END] = node;
        f->traced[index] = true;
        if (!add_cell(f, 1, tag, line)) return false;
        if (f->junctions[node].point) break;
        index = border_beyond(f, index, node);
    }
    return add_bound(f, 1, tag, -f->junctions[node].point) && bound_surfaces(f, side, tag);
}

static bool find_curves(finder *f) {
    for (int b = 0; b < f->mesh->border_count; b++)
        if (!f->traced[b] && !add_curve(f, b)) return false;
    return true;
}

static bool claim_nodes(arena *arena, drawn_entity *entity, bool *claimed) {
    for (int c = 0; c < entity->cell_count; c++) {
        const cell *cell = &entity->cells[c];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            int node = cell->node[k];
            if (claimed[node]) continue;
            claimed[node] = true;
            if (!APPEND(arena, entity->nodes, entity->node_count, node)) return false;
        }
    }
    return true;
}

/* A node belongs to the entity of lowest dimension that has it. */
static bool classify_nodes(finder *f) {
    bool *claimed;
    if (!NEW(f->scratch, claimed, f->mesh->node_count)) return false;
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < f->found->count[dimension]; i++)
            if (!claim_nodes(f->arena, &f->found->of[dimension][i], claimed)) return false;
    return true;
}

/* Pieces after the first, and entities with no number, take the tags above all the numbers. */
static bool choose_tags(const finder *f, int dimension) {
    drawn_entity *entities = f->found->of[dimension];
    int count = f->found->count[dimension];
    map taken = {.arena = f->scratch};
    int spare = 0;
    for (int i = 0; i < count; i++) {
        int number = entities[i].number;
        if (!number || number > INT32_MAX - count || map_find(&taken, (uint64_t)number) != NONE)
            continue;
        if (!map_store(&taken, (uint64_t)number, 0)) return false;
        entities[i].tag = number;
        if (number > spare) spare = number;
    }
    for (int i = 0; i < count; i++)
        if (!entities[i].tag) entities[i].tag = ++spare;
    return true;
}

bool entities_find(arena *arena, const mesh *mesh, drawn_entities *found) {
    SCRATCH(scratch, arena->report);
    *found = (drawn_entities){0};
    finder f = {.arena = arena, .scratch = &scratch, .mesh = mesh, .found = found};
    if (!NEW(&scratch, f.junctions, mesh->node_count) ||
        !NEW(&scratch, f.surface, mesh->element_count) ||
        !NEW(&scratch, f.traced, mesh->border_count))
        return false;
    if (!list_groups(&f)) return false;
    if (!find_surfaces(&f) || !find_points(&f) || !find_curves(&f)) return false;
    if (!classify_nodes(&f)) return false;
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        if (!choose_tags(&f, dimension)) return false;
    return true;
}
