#include "mesh/draft.h"

#include <stdlib.h>

static bool too_many(const draft *draft, const char *what) {
    return FAIL_AT(draft->arena->report, draft->name, "the mesh has over %d %s, which is the limit",
                   MAX_MESH_SIZE, what);
}

bool draft_add_node(draft *draft, draft_node node) {
    if (draft->node_count == MAX_MESH_SIZE) return too_many(draft, "nodes");
    return APPEND(draft->arena, draft->nodes, draft->node_count, node);
}

bool draft_add_cell(draft *draft, const cell *cell) {
    if (draft->cell_count == MAX_MESH_SIZE) return too_many(draft, "elements");
    return APPEND(draft->arena, draft->cells, draft->cell_count, *cell);
}

bool draft_begin_entity(draft *draft, entity_runs *runs, int first, entity_id entity) {
    entity_id last = runs->count ? runs->runs[runs->count - 1].entity : (entity_id){0};
    if (last.dimension == entity.dimension && last.tag == entity.tag) return true;
    return APPEND(draft->arena, runs->runs, runs->count, ((struct entity_run){first, entity}));
}

entity_id draft_entity_of(const entity_runs *runs, int index) {
    int low = 0, high = runs->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (runs->runs[middle].first <= index)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? runs->runs[low - 1].entity : (entity_id){0};
}

int draft_number_of(const draft *draft, entity_id entity) {
    int whole = map_find(&draft->piece_of, map_pair(entity.dimension, entity.tag));
    return whole == NONE ? abs(entity.tag) : whole;
}

/* The first plane that holds all the surface cells; if none does, the nearest, which finishing
   refuses. */
static plane find_plane(const draft *draft) {
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (const cell *cell = draft->cells; cell < draft->cells + draft->cell_count; cell++) {
        const cell_type *type = &cell_types[cell->kind];
        for (int i = 0; type->dimension == 2 && i < type->nodes; i++) {
            const draft_node *node = &draft->nodes[cell->node[i]];
            double drawn[3] = {node->position.x, node->position.y, node->z};
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = lesser(low[axis], drawn[axis]);
                high[axis] = greater(high[axis], drawn[axis]);
            }
        }
    }
    plane nearest = PLANE_XY;
    for (plane plane = PLANE_XY; low[0] <= high[0] && plane < PLANES; plane++) {
        box bounds = {plane_project(plane, low), plane_project(plane, high)};
        int normal = plane_axis(plane, 2);
        if (draft_is_flat(bounds, low[normal], high[normal])) return plane;
        int best = plane_axis(nearest, 2);
        if (high[normal] - low[normal] < high[best] - low[best]) nearest = plane;
    }
    return nearest;
}

void draft_lay_flat(draft *draft) {
    plane plane = draft->cell_count ? find_plane(draft) : PLANE_XY;
    draft->frame.plane = plane;
    for (int n = 0; plane != PLANE_XY && n < draft->node_count; n++) {
        draft_node *node = &draft->nodes[n];
        double drawn[3] = {node->position.x, node->position.y, node->z};
        node->position = plane_project(plane, drawn);
        node->z = drawn[plane_axis(plane, 2)];
    }
}

group *draft_group(draft *draft, int dimension, int tag) {
    draft->group_index.arena = draft->arena;
    int index = map_find(&draft->group_index, map_pair(dimension, tag));
    if (index != NONE) return &draft->groups[index];
    group added = {.name = "", .tag = tag, .dimension = dimension};
    if (!map_store(&draft->group_index, map_pair(dimension, tag), draft->group_count) ||
        !APPEND(draft->arena, draft->groups, draft->group_count, added))
        return NULL;
    return &draft->groups[draft->group_count - 1];
}

bool draft_assign(draft *draft, int dimension, int tag, int first, int count) {
    group *group = draft_group(draft, dimension, tag);
    if (!group) return false;
    if (count > MAX_MESH_SIZE - group->count) return too_many(draft, "elements in a group");
    if (!RESERVE(draft->arena, group->members, group->count + count)) return false;
    for (int i = 0; i < count; i++)
        group->members[group->count++] = first + i;
    return true;
}
