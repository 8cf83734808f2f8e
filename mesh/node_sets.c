#include "mesh/node_sets.h"

#include "mesh/curves/borders.h"
#include "mesh/outline.h"
#include "mesh/util/names.h"

#include <string.h>

typedef struct {
    arena *arena;
    const mesh *mesh;
    group *points;
    bool drawn;  /* each is a point of its own in the drawing */
    map nodes;   /* the members: 1 for those on an edge that is taken, else 0 */
    group edges; /* those that are taken */
} node_set;

static bool has_node(const node_set *set, int node) {
    return map_find(&set->nodes, (uint64_t)node) != NONE;
}

static bool has_ends(const node_set *set, int side) {
    cell line = mesh_side(set->mesh, side);
    return has_node(set, line.node[START]) && has_node(set, line.node[END]);
}

static void note_doubt(node_set *set, int side, bool has_gap) {
    const mesh *mesh = set->mesh;
    cell line = mesh_side(mesh, side);
    if (set->points->doubt.has_gap) return;
    set->points->doubt = (node_set_doubt){
        true, has_gap,
        vector_between(mesh->position[line.node[START]], 0.5, mesh->position[line.node[END]])};
}

/* Whether an outer side with both ends in the set is meant. Three nodes in a row are an edge,
   unless they were drawn as points; two may be either. */
static bool is_meant(node_set *set, int side) {
    const mesh *mesh = set->mesh;
    cell line = mesh_side(mesh, side);
    bool quadratic = line.kind == LINE3;
    if (quadratic && has_node(set, line.node[MIDDLE])) return true;
    const outline_edge *own = &mesh->outline[outline_find(mesh, side)];
    int before = mesh->outline[own->previous].side, after = mesh->outline[own->next].side;
    bool in_row = has_ends(set, before) || has_ends(set, after);
    int entity = border_find(mesh, side)->entity;
    bool is_whole_curve = entity && entity != border_find(mesh, before)->entity &&
                          entity != border_find(mesh, after)->entity;
    if (set->drawn && is_whole_curve) return false;
    if (!in_row && (set->drawn || quadratic)) return false;
    if (in_row && !quadratic && (entity || !set->drawn)) return true;
    note_doubt(set, side, quadratic);
    return false;
}

static bool take_if_outer_edge(node_set *set, int side) {
    if (set->mesh->twin[side] != NONE || !is_meant(set, side)) return true;
    cell line = mesh_side(set->mesh, side);
    return map_store(&set->nodes, (uint64_t)line.node[START], 1) &&
           map_store(&set->nodes, (uint64_t)line.node[END], 1) &&
           APPEND(set->arena, set->edges.members, set->edges.count, side);
}

static bool has_corners(const node_set *set, int element) {
    const cell *own = &set->mesh->elements[element];
    for (int k = 0; k < cell_types[own->kind].corners; k++)
        if (!has_node(set, own->node[k])) return false;
    return true;
}

/* The set may stand for an inner curve or a region, which cannot be told from its nodes. A side
   that merely cuts across a corner of its outer edges is no sign of that. */
static bool doubt_if_inner_edge(node_set *set, int side) {
    int twin = set->mesh->twin[side];
    cell line = mesh_side(set->mesh, side);
    if (twin == NONE || twin == side) return true;
    bool in_region = has_corners(set, side_element(side)) && has_corners(set, side_element(twin));
    bool is_shortcut = map_find(&set->nodes, (uint64_t)line.node[START]) == 1 &&
                       map_find(&set->nodes, (uint64_t)line.node[END]) == 1;
    if (in_region || !(is_shortcut || set->drawn)) note_doubt(set, side, false);
    return true;
}

/* Visits each side that has both ends in the set. */
static bool visit_sides(node_set *set, bool (*visit)(node_set *, int)) {
    const mesh *mesh = set->mesh;
    for (const int *node = set->points->members; node < set->points->members + set->points->count;
         node++)
        for (int i = mesh->around_start[*node]; i < mesh->around_start[*node + 1]; i++) {
            const cell *own = &mesh->elements[mesh->around[i]];
            for (int k = 0; k < cell_types[own->kind].corners; k++) {
                int side = SIDES * mesh->around[i] + k;
                if (own->node[k] == *node && has_ends(set, side) && !visit(set, side)) return false;
            }
        }
    return true;
}

/* Gmsh puts each of its points on an entity of its own, where a converter gives a set one. */
static bool find_if_drawn(const draft *draft, node_set *set, report *report) {
    SCRATCH(scratch, report);
    map entities = {.arena = &scratch};
    const group *cells =
        &draft->groups[map_find(&draft->group_index, map_pair(0, set->points->tag))];
    for (int i = 0; i < cells->count; i++) {
        int tag = draft_entity_of(&draft->cell_entities, cells->members[i]).tag;
        if (tag && !map_store(&entities, (uint32_t)tag, 0)) return false;
    }
    set->drawn = entities.count >= set->points->count;
    return true;
}

static bool find_edges(arena *arena, const draft *draft, const mesh *mesh, group *points,
                       group *edges) {
    SCRATCH(scratch, arena->report);
    node_set set = {arena, mesh, points, .nodes = {.arena = &scratch},
                    .edges = {points->name, points->tag, 1, .of_node_set = true}};
    for (int i = 0; i < points->count; i++)
        if (!map_store(&set.nodes, (uint64_t)points->members[i], 0)) return false;
    if (!find_if_drawn(draft, &set, arena->report) || !visit_sides(&set, take_if_outer_edge) ||
        !visit_sides(&set, doubt_if_inner_edge))
        return false;
    *edges = set.edges;
    return true;
}

/* The groups of curves that the file has. */
typedef struct {
    map names, tags;
    int spare; /* a tag that none has, nor any group of points */
} curve_groups;

static bool list_curve_groups(const mesh *mesh, curve_groups *curves) {
    for (int g = 0; g < mesh->group_count; g++) {
        const group *own = &mesh->groups[g];
        if (!map_store(&curves->tags, map_pair(own->dimension, own->tag), g)) return false;
        if (own->dimension == 1 && *own->name && own->count &&
            !map_store(&curves->names, text_hash(own->name), g))
            return false;
    }
    return true;
}

static int spare_tag(curve_groups *curves) {
    do
        curves->spare++;
    while (map_find(&curves->tags, map_pair(0, curves->spare)) != NONE ||
           map_find(&curves->tags, map_pair(1, curves->spare)) != NONE ||
           map_find(&curves->tags, map_pair(2, curves->spare)) != NONE);
    return curves->spare;
}

bool node_sets_add_edges(arena *arena, const draft *draft, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    curve_groups curves = {{.arena = &scratch}, {.arena = &scratch}, 0};
    if (!list_curve_groups(mesh, &curves)) return false;
    for (int g = 0; g < mesh->group_count && mesh->groups[g].dimension == 0; g++) {
        group *points = &mesh->groups[g], edges;
        int namesake = map_find(&curves.names, text_hash(points->name));
        if (namesake != NONE && !strcmp(mesh->groups[namesake].name, points->name)) continue;
        if (!find_edges(arena, draft, mesh, points, &edges)) return false;
        if (!edges.count) continue;
        bool tag_is_taken = map_find(&curves.tags, map_pair(1, edges.tag)) != NONE;
        if (tag_is_taken && !*edges.name) { /* so nothing could select them */
            note_doubt(&(node_set){.mesh = mesh, .points = points}, edges.members[0], false);
            continue;
        }
        if (tag_is_taken) edges.tag = spare_tag(&curves);
        if (!APPEND(arena, mesh->groups, mesh->group_count, edges)) return false;
    }
    mesh_sort_groups(mesh);
    return true;
}
