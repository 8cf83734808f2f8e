#include "solver/results/by_tag.h"

#include <stdlib.h>

typedef struct {
    uint64_t tag;
    int index;
} tagged;

static int ascending(const void *first, const void *second) {
    const tagged *a = first;
    const tagged *b = second;
    if (a->tag != b->tag) return a->tag < b->tag ? -1 : 1;
    return a->index - b->index;
}

/* The first count of the total are sorted, and the rest stay where they are. */
static int *order_of(arena *arena, tagged *items, int count, int total) {
    int *order;
    if (!NEW(arena, order, total)) return NULL;
    qsort(items, (size_t)count, sizeof *items, ascending);
    for (int i = 0; i < total; i++)
        order[i] = i < count ? items[i].index : i;
    return order;
}

int *points_by_tag(arena *arena, const layout *layout) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = layout->model->mesh;
    tagged *items;
    if (!NEW(&scratch, items, mesh->node_count)) return NULL;
    for (int n = 0; n < mesh->node_count; n++)
        items[n] = (tagged){mesh->node_tag[n], n};
    return order_of(arena, items, mesh->node_count, layout->count);
}

int *cells_by_tag(arena *arena, const model *model) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    tagged *items;
    if (!NEW(&scratch, items, mesh->element_count)) return NULL;
    for (int e = 0; e < mesh->element_count; e++)
        items[e] = (tagged){mesh->elements[e].tag, e};
    return order_of(arena, items, mesh->element_count, result_cell_count(model));
}
