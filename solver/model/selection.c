#include "solver/model/selection.h"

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
