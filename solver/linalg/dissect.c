/* Elements are cut in two, again and again; the nodes on a cut come after those on either side.
   Cutting elements, not nodes, gives separators one node thick at any element order. */
#include "solver/linalg/dissect.h"

#include "solver/linalg/bisect.h"

#include <string.h>

/* Summed over the elements of a leaf. Smaller fronts cost more in calls than they save. */
enum { LEAF_NODES = 64 };

enum { DENSE_ELEMENTS = 200 };
enum { MOST_DOMAIN_NODES = 2600000 }; /* its factor then has under half of 2^31 entries */

/* What one thread works with. It lists nodes in reverse order of elimination: a cut, then what
   that divides. */
typedef struct {
    cutting cutting;
    piece *pieces, *spare;
    index_list nodes;
} dissector;

bool graph_list_around(arena *arena, element_graph *g) {
    int *start, *around, uses = g->start[g->element_count];
    if (!NEW(arena, start, g->node_count + 2) || !NEW(arena, around, uses)) return false;
    for (int i = 0; i < uses; i++)
        start[g->nodes[i] + 2]++;
    for (int n = 0; n < g->node_count; n++)
        start[n + 2] += start[n + 1];
    for (int e = 0; e < g->element_count; e++)
        for (int i = g->start[e]; i < g->start[e + 1]; i++)
            around[start[g->nodes[i] + 1]++] = e;
    g->around_start = start;
    g->around = around;
    return true;
}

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
    piece *pieces = d->pieces + first;
    piece *spare = d->spare + first;
    int count = end - first;
    bisect_straight(c, pieces, count);
    bisect_shorten(c);
    for (int i = 0; i < c->front.count; i++)
        settle(d, c->front.items[i], true);
    int kept = 0, moved = 0;
    for (int i = 0; i < count; i++) { /* written to both sides, which spares a branch */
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
    if (end - first <= LEAF_NODES / d->cutting.graph->weight[d->pieces[first].element]) {
        for (int i = end - 1; i >= first; i--)
            settle(d, d->pieces[i].element, false);
        return;
    }
    int middle = split(d, first, end);
    descend(d, middle, end);
    descend(d, first, middle);
}

typedef struct {
    dissector shared;
    dissection *result;
    int level; /* the first member of that in hand */
    span pieces[2 * MAX_DOMAINS];
    index_list nodes[2 * MAX_DOMAINS];
} orderer;

static bool order_member(arena *arena, int task, void *context) {
    SCRATCH(scratch, arena->report);
    orderer *o = context;
    int member = o->level + task;
    int first = o->pieces[member].first;
    int end = first + o->pieces[member].count;
    dissector own = o->shared;
    cutting *c = &own.cutting;
    c->between_threads = member < o->result->domain_count;
    if (!NEW_UNSET(&scratch, own.nodes.items, c->graph->node_count) ||
        !NEW_UNSET(&scratch, c->front.items, end - first) ||
        !NEW_UNSET(&scratch, c->moved.items, end - first))
        return false;
    if (c->between_threads) {
        int middle = end - first > 1 ? split(&own, first, end) : end;
        o->pieces[2L * member] = (span){first, middle - first};
        o->pieces[2L * member + 1] = (span){middle, end - middle};
    } else {
        descend(&own, first, end);
    }
    index_list *kept = &o->nodes[member];
    if (!NEW_UNSET(arena, kept->items, own.nodes.count)) return false;
    for (; kept->count < own.nodes.count; kept->count++)
        kept->items[kept->count] = own.nodes.items[own.nodes.count - 1 - kept->count];
    return true;
}

static bool prepare(arena *scratch, dissector *d) {
    cutting *c = &d->cutting;
    const element_graph *graph = c->graph;
    return NEW(scratch, c->settled, graph->node_count) &&
           NEW(scratch, c->nodes, graph->node_count) &&
           NEW(scratch, c->elements, graph->element_count) &&
           NEW(scratch, c->links, graph->element_count) &&
           NEW_UNSET(scratch, d->spare, graph->element_count);
}

/* Nodes with no unknowns are left out. Global ones, and any in very many elements, have dense rows;
   these go last, where they cause no fill. */
static bool settle_apart(arena *arena, cutting *c, index_list *last) {
    const element_graph *g = c->graph;
    for (int n = g->node_count - 1; n >= 0; n--) {
        bool dense = g->global[n] || g->around_start[n + 1] - g->around_start[n] > DENSE_ELEMENTS;
        c->settled[n] = dense || g->freedom[n] == 0;
        if (dense && g->freedom[n] > 0 && !APPEND(arena, last->items, last->count, n)) return false;
    }
    return true;
}

/* A few more domains than threads keep all the cores busy. */
static int domains_for(const element_graph *graph, int threads) {
    enum { LEAST_ELEMENTS = 8 }; /* of a domain */
    int domains = 1;
    for (int more = 2; more <= MAX_DOMAINS; more *= 2) {
        bool has_threads = 3 * more <= 4 * threads;
        bool is_too_large = graph->node_count / domains > MOST_DOMAIN_NODES;
        if (LEAST_ELEMENTS * more > graph->element_count || !(has_threads || is_too_large)) break;
        domains = more;
    }
    return domains;
}

bool dissect(arena *arena, const element_graph *graph, int threads, dissection *result) {
    SCRATCH(scratch, arena->report);
    int domains = domains_for(graph, threads);
    *result = (dissection){.domain_count = domains};
    orderer o = {{.cutting.graph = graph, .pieces = graph->pieces},
                 result,
                 .pieces[1] = {0, graph->element_count}};
    if (!prepare(&scratch, &o.shared) || !settle_apart(&scratch, &o.shared.cutting, &o.nodes[0]))
        return false;
    for (o.level = 1; o.level <= domains; o.level *= 2)
        if (!parallel_run(&scratch, o.level, threads > 1, order_member, &o)) return false;

    int *nodes;
    if (!NEW_UNSET(arena, nodes, graph->node_count) ||
        !NEW_UNSET(arena, result->elements, graph->element_count))
        return false;
    result->nodes = nodes;
    int count = 0;
    for (int i = 0; i < 2 * domains; i++) {
        int member = dissection_member(result, i);
        result->members[member] = (span){count, o.nodes[member].count};
        const index_list own = o.nodes[member];
        if (own.items) memcpy(nodes + count, own.items, (size_t)own.count * sizeof *nodes);
        count += own.count;
    }
    for (int d = 0; d < domains; d++)
        result->first_element[d + 1] = result->first_element[d] + o.pieces[domains + d].count;
    for (int e = 0; e < graph->element_count; e++)
        result->elements[e] = o.shared.pieces[e].element;
    return true;
}
