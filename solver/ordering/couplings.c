#include "solver/ordering/couplings.h"

static bool follows_another_node(const affine *map) {
    for (const eliminated *row = map->rows; row < map->rows + map->count; row++)
        for (int t = row->leaders.first; t < row->leaders.first + row->leaders.count; t++)
            if (map->terms[t].component / 2 != row->pivot / 2) return true;
    return false;
}

typedef struct {
    arena *arena;
    const affine *map;
    couplings *out;
    int count;
    int *seen_by; /* each node: the last element to list it, plus 1 */
} lister;

static bool list(lister *l, int element, int node) {
    if (l->seen_by[node] == element + 1) return true;
    l->seen_by[node] = element + 1;
    return APPEND(l->arena, l->out->nodes, l->count, node);
}

static bool list_leaders(lister *l, int element, int node) {
    if (!l->map->follows[node]) return list(l, element, node);
    for (int component = 2 * node; component < 2 * node + 2; component++) {
        term own;
        int count;
        const term *leaders = affine_leaders(l->map, component, &own, &count);
        for (int t = 0; t < count; t++)
            if (l->map->row_of[leaders[t].component] == UNKNOWN_COMPONENT &&
                !list(l, element, leaders[t].component / 2))
                return false;
    }
    return true;
}

static bool list_around(arena *arena, couplings *c) {
    int *start, *around, uses = c->start[c->mesh->element_count];
    if (!NEW(arena, start, c->node_count + 2) || !NEW(arena, around, uses)) return false;
    for (int i = 0; i < uses; i++)
        start[c->nodes[i] + 2]++;
    for (int n = 0; n < c->node_count; n++)
        start[n + 2] += start[n + 1];
    for (int e = 0; e < c->mesh->element_count; e++)
        for (int i = c->start[e]; i < c->start[e + 1]; i++)
            around[start[c->nodes[i] + 1]++] = e;
    c->around_start = start;
    c->around = around;
    return true;
}

bool couplings_find(arena *arena, const affine *map, couplings *out) {
    SCRATCH(scratch, arena->report);
    const model *model = map->model;
    const mesh *mesh = model->mesh;
    *out = (couplings){mesh, model->node_count, .around_start = mesh->around_start,
                       .around = mesh->around};
    if (model->node_count == mesh->node_count && !follows_another_node(map)) return true;
    lister l = {arena, map, .out = out};
    if (!NEW(&scratch, l.seen_by, model->node_count) ||
        !NEW(arena, out->start, mesh->element_count + 1) ||
        !RESERVE(arena, out->nodes,
                 mesh->around_start[mesh->node_count] + (int64_t)mesh->element_count))
        return false;
    for (int e = 0; e < mesh->element_count; e++) {
        const cell *cell = &mesh->elements[e];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++)
            if (!list_leaders(&l, e, cell->node[k])) return false;
        if (model->stretch_node != NONE && !list(&l, e, model->stretch_node)) return false;
        out->start[e + 1] = l.count;
    }
    return list_around(arena, out);
}
