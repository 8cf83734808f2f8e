/* What a mesh that is made from another takes from it. */
#include "mesh/refine/forest.h"

bool draft_add_to_group(draft *draft, const group *like, cell cell) {
    if (!draft_add_cell(draft, &cell)) return false;
    return draft_assign(draft, like->dimension, like->tag, draft->cell_count - 1, 1);
}

bool draft_inherit_nodes(draft *draft, const mesh *from) {
    for (int n = 0; n < from->node_count; n++) {
        draft_node node = {from->node_tag[n], from->position[n], from->z};
        if (!draft_add_node(draft, node)) return false;
    }
    return true;
}

bool draft_inherit_group(draft *draft, const group *old) {
    group *kept = draft_group(draft, old->dimension, old->tag);
    if (!kept) return false;
    kept->name = old->name;
    kept->strays = old->strays;
    return true;
}

bool draft_inherit_border(draft *draft, int start, int end, border border) {
    draft_border added = {start, end, border};
    return APPEND(draft->arena, draft->borders, draft->border_count, added);
}

bool draft_inherit_surface(draft *draft, int first, const mesh *from, int element) {
    entity_id surface = {2, from->surface[element]};
    return draft_begin_entity(draft, &draft->cell_entities, first, surface);
}

void mesh_inherit_oddities(mesh *heir, const mesh *from) {
    for (int g = 0; g < heir->group_count; g++) { /* it has the same, in the same order */
        heir->groups[g].of_node_set = from->groups[g].of_node_set;
        heir->groups[g].doubt = from->groups[g].doubt;
    }
    heir->oddities.ungrouped = from->oddities.ungrouped;
    heir->oddities.tags_zeroed = from->oddities.tags_zeroed;
    heir->oddities.garbled_names = from->oddities.garbled_names;
    heir->oddities.missing_partitions = from->oddities.missing_partitions;
}
