#include "mesh/draft.h"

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
    return (last.dimension == entity.dimension && last.tag == entity.tag) ||
           APPEND(draft->arena, runs->runs, runs->count, ((struct entity_run){first, entity}));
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
