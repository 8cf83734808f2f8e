
/* Elements are cut in two, again and again; the nodes on a cut come after those on either side.
   Cutting elements, not nodes, gives separators one node thick at any element order. */
#include "solver/ordering/dissect.h"

#include "solver/ordering/bisect.h"
#include "solver/platform/parallel.h"

#include <string.h>

/* Summed over the elements of a leaf. Smaller fronts cost more in calls than they save. */
enum { LEAF_NODES = 64 };

enum { DENSE_ELEMENTS = 200 };

/* What one thread works with. It lists nodes in reverse order of elimination: a cut, then what
   that divides. */
typedef struct {
    cutting cutting;
    piece *pieces, *spare;
    index_list nodes;
} dissector;

static void settle(dissector *d, int element, bool cut_only) {
    cutting *c = &d->cutting;
    node_list own = coupled_nodes(c->graph, element);
    for (int k = 0; k < own.count; k++) {
        int node = own.node[k];
        if (cut_only ? !bisect_is_cut(c, node) : c->settled[node]) continue;
        c->settled[node] = true;
        d->nodes.items[d->nodes.count++] = node;
    }
}

/* Cuts pieces [first, end) in two, keeping their order, and returns where the second starts. */
static int split(dissector *d, int first, int end) {
    cutting *c = &d->cutting;
    piece *pieces = d->pieces + first, *spare = d->spare + first;
    int count = end - first, kept = 0, moved = 0;
    bisect_straight(c, pieces, count);
    bisect_shorten(c);
    for (int i = 0; i < c->front.count; i++)
        settle(d, c->front.items[i], true);
    for (int i = 0; i < count; i++) {
        int side = c->elements[pieces[i].element].side;
        spare[moved] = pieces[kept] = pieces[i];
        moved += side;
        kept += !side;
    }
    memcpy(pieces + kept, spare, (size_t)moved * sizeof *spare);
    return first + kept;
}

static void descend(dissector *d, int first, int end) {
    if (first == end) return;
    int nodes_each =
        cell_types[d->cutting.graph->mesh->elements[d->pieces[first].element].kind].nodes;
    if (end - first <= LEAF_NODES / nodes_each) {
        while (end > first)
            settle(d, d->pieces[--end].element, false);
        return;
    }
    int middle = split(d, first, end);
    descend(d, middle, end);
    descend(d, first, middle);
}

static bool make_lists(arena *arena, dissector *d) {
    const mesh *mesh = d->cutting.graph->mesh;
    d->nodes.count = 0;
    return NEW(arena, d->nodes.items, d->cutting.graph->node_count) &&
           NEW(arena, d->cutting.front.items, mesh->element_count) &&
           NEW(arena, d->cutting.moved.items, mesh->element_count);
}

typedef struct {
    const dissector *top;
    const int *first_element;
    index_list nodes[MAX_DOMAINS];
} domain_orders;

static bool order_domain(arena *arena, int domain, void *context) {
    domain_orders *orders = context;
    dissector own = *orders->top;
    own.cutting.between_threads = false;
    if (!make_lists(arena, &own)) return false;
    descend(&own, orders->first_element[domain], orders->first_element[domain + 1]);
    orders->nodes[domain] = own.nodes;
    return true;
}

static bool prepare(arena *scratch, dissector *d) {
    cutting *c = &d->cutting;
    const mesh *mesh = c->graph->mesh;
    if (!(NEW(scratch, c->settled, c->graph->node_count) &&
          NEW(scratch, c->nodes, c->graph->node_count) &&
          NEW(scratch, c->elements, mesh->element_count) &&
          NEW(scratch, c->links, mesh->element_count) &&
          NEW(scratch, d->pieces, mesh->element_count) &&
          NEW(scratch, d->spare, mesh->element_count)))
        return false;
    for (int e = 0; e < mesh->element_count; e++) {
        vector centre =
            vector_minus(box_centre(mesh_element_box(mesh, e)), box_centre(mesh->bounds));
        centre = vector_times(centre, 1 / box_size(mesh->bounds));
        d->pieces[e] = (piece){e, (float)centre.x, (float)centre.y};
    }
    return make_lists(scratch, d);
}

/* Nodes with no unknowns are left out. Extra ones, and any that very many elements follow, have
   dense rows; these go last, where they cause no fill. */
static void settle_apart(dissector *d, const affine *map) {
    cutting *c = &d->cutting;
    for (int n = 0; n < c->graph->node_count; n++) {
        bool dense = n >= c->graph->mesh->node_count ||
                     c->graph->around_start[n + 1] - c->graph->around_start[n] > DENSE_ELEMENTS;
        c->settled[n] = dense || affine_freedom(map, n) == 0;
        if (dense && affine_freedom(map, n) > 0) d->nodes.items[d->nodes.count++] = n;
    }
}

static void append_reversed(dissection *result, int list, index_list nodes) {
    for (int i = 0; i < nodes.count; i++)
        result->nodes[result->first_node[list] + i] = nodes.items[nodes.count - 1 - i];
    result->first_node[list + 1] = result->first_node[list] + nodes.count;
}

bool dissect(arena *arena, const affine *map, const couplings *graph, dissection *result) {
    SCRATCH(scratch, arena->report);
    const model *model = map->model;
    const mesh *mesh = model->mesh;
    int domains = 1, *first = result->first_element;
    while (2 * domains <= model->threads && 2 * domains <= MAX_DOMAINS &&
           16 * domains <= mesh->element_count)
        domains *= 2;
    *result = (dissection){.domain_count = domains};
    dissector top = {.cutting = {.graph = graph, .between_threads = true}};
    domain_orders orders = {.top = &top, .first_element = first};
    if (!prepare(&scratch, &top) || !NEW(arena, result->nodes, graph->node_count) ||
        !NEW(arena, result->elements, mesh->element_count))
        return false;
    settle_apart(&top, map);
    first[domains] = mesh->element_count;
    for (int span = domains; span > 1; span /= 2)
        for (int i = 0; i < domains; i += span)
            first[i + span / 2] = split(&top, first[i], first[i + span]);
    if (!parallel_run(&scratch, domains, true, order_domain, &orders)) return false;
    for (int i = 0; i < domains; i++)
        append_reversed(result, i, orders.nodes[i]);
    append_reversed(result, domains, top.nodes);
    for (int e = 0; e < mesh->element_count; e++)
        result->elements[e] = top.pieces[e].element;
    return true;
}
