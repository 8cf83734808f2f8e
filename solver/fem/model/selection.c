#include "solver/fem/model/selection.h"

typedef struct {
    arena *arena;
    map seen;
    int count, *nodes;
} node_set;

static bool add_to_set(node_set *set, const int *nodes, int count) {
    for (int i = 0; i < count; i++) {
        if (map_find(&set->seen, (uint64_t)nodes[i]) != NONE) continue;
        if (!map_store(&set->seen, (uint64_t)nodes[i], 0)) return false;
        if (!APPEND(set->arena, set->nodes, set->count, nodes[i])) return false;
    }
    return true;
}

bool selection_nodes(arena *arena, const mesh *mesh, const selection *on, int **nodes, int *count) {
    SCRATCH(scratch, arena->report);
    node_set set = {arena, .seen.arena = &scratch};
    if (!add_to_set(&set, on->nodes, on->node_count)) return false;
    for (int i = 0; i < on->side_count; i++) {
        cell line = mesh_side(mesh, on->sides[i]);
        if (!add_to_set(&set, line.node, cell_types[line.kind].nodes)) return false;
    }
    ELEMENT_EACH (e, on->covers) {
        const cell *cell = &mesh->elements[e];
        if (!add_to_set(&set, cell->node, cell_types[cell->kind].nodes)) return false;
    }
    *nodes = set.nodes;
    *count = set.count;
    return true;
}

static double length_of(const mesh *mesh, const int *sides, int count) {
    double length = 0;
    for (int i = 0; i < count; i++)
        length += mesh_side_chord(mesh, sides[i]);
    return length;
}

double selection_length(const mesh *mesh, const selection *on) {
    return length_of(mesh, on->sides, on->side_count);
}

double selection_ragged_share(const mesh *mesh, const selection *on) {
    if (!on->ragged_count || !on->side_count) return 0;
    return length_of(mesh, on->ragged, on->ragged_count) / selection_length(mesh, on);
}
