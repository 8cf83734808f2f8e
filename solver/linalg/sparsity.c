#include "solver/linalg/sparsity.h"

typedef struct {
    sparsity *sparsity;
    const element_graph *graph;
    const dissection *order;
    span shared; /* the nodes of all the cuts */
} numbering;

static bool touches(const numbering *n, int node, int domain) {
    for (int i = n->graph->around_start[node]; i < n->graph->around_start[node + 1]; i++)
        if (n->sparsity->domain_of[n->graph->around[i]] == domain) return true;
    return false;
}

static bool find_border(arena *arena, const numbering *n, int d) {
    const sparsity *s = n->sparsity;
    domain *domain = &n->sparsity->domains[d];

    if (!NEW(arena, domain->border, s->count - s->interface) ||
        !NEW(arena, domain->place, s->count - s->interface))
        return false;
    domain->pattern.size = domain->interior;
    for (int i = n->shared.first; i < n->shared.first + n->shared.count; i++) {
        int node = n->order->nodes[i];
        for (int k = 0; k < n->graph->freedom[node]; k++) {
            int shared = s->first[node] - s->interface + k;
            domain->place[shared] = NONE;
            if (!touches(n, node, d)) continue;
            domain->border[domain_border_size(domain)] = s->interface + shared;
            domain->place[shared] = domain->pattern.size++;
        }
    }
    return true;
}

/* Inserts a row into an ascending list of count, and returns the new count. */
static int insert(int *rows, int count, int row) {
    int at = count;
    for (; at > 0 && rows[at - 1] > row; at--)
        rows[at] = rows[at - 1];
    rows[at] = row;
    return count + 1;
}

/* The columns of one node: its own unknowns and those of later nodes that share an element. */
static void add_columns(const numbering *n, int d, int node, int *seen_by, pattern *pattern) {
    const sparsity *s = n->sparsity;
    const element_graph *graph = n->graph;
    int column = domain_first(s, &s->domains[d], node);
    int count = 0;
    if (column == NONE) return;
    int *rows = pattern->row + pattern->start[column];
    pattern->first_column[pattern->node_count++] = column;
    for (int i = graph->around_start[node]; i < graph->around_start[node + 1]; i++) {
        if (s->domain_of[graph->around[i]] != d) continue;
        node_list own = coupled_nodes(graph, graph->around[i]);
        for (int k = 0; k < own.count; k++) {
            int row = domain_first(s, &s->domains[d], own.node[k]);
            if (row < column || seen_by[row] == column + 1) continue;
            seen_by[row] = column + 1;
            for (int j = 0; j < graph->freedom[own.node[k]]; j++)
                count = insert(rows, count, row + j);
        }
    }
    pattern->start[column + 1] = pattern->start[column] + count;
    if (graph->freedom[node] == 1) return;
    for (int i = 1; i < count; i++) /* the second column has the same rows, but for the first */
        rows[count + i - 1] = rows[i];
    pattern->start[column + 2] = pattern->start[column + 1] + count - 1;
}

static bool build_pattern(arena *arena, int d, void *context) {
    SCRATCH(scratch, arena->report);
    const numbering *n = context;
    const sparsity *s = n->sparsity;
    domain *domain = &n->sparsity->domains[d];
    if (!find_border(arena, n, d)) return false;
    /* An upper bound saves a counting pass; the pages beyond what is filled are never touched. */
    int64_t bound = 3L * domain->pattern.size;
    for (int i = 0; i < domain->element_count; i++) {
        int64_t nodes = coupled_nodes(n->graph, domain->elements[i]).count;
        bound += 2 * nodes * (nodes - 1);
    }
    if (bound > INT32_MAX)
        return FAIL(arena->report, NO_RESOURCES,
                    "one domain's matrix is over the limit of 2^31 entries; use more threads, or a "
                    "coarser mesh");
    int *seen_by;
    if (!NEW(&scratch, seen_by, domain->pattern.size) ||
        !NEW(arena, domain->pattern.start, domain->pattern.size + 1) ||
        !NEW_UNSET(arena, domain->pattern.row, bound) ||
        !NEW_UNSET(arena, domain->pattern.first_column, domain->pattern.size + 1))
        return false;
    const span lists[] = {n->order->members[s->domain_count + d], n->shared};
    for (int l = 0; l < 2; l++)
        for (int i = lists[l].first; i < lists[l].first + lists[l].count; i++)
            add_columns(n, d, n->order->nodes[i], seen_by, &domain->pattern);
    domain->pattern.first_column[domain->pattern.node_count] = domain->pattern.size;
    return true;
}

bool sparsity_find(arena *arena, const element_graph *graph, int threads, sparsity *s) {
    dissection order;
    *s = (sparsity){.threaded = threads > 1};
    if (!dissect(arena, graph, threads, &order) || !NEW(arena, s->first, graph->node_count) ||
        !NEW(arena, s->domain_of, graph->element_count))
        return false;
    s->domain_count = order.domain_count;
    for (int n = 0; n < graph->node_count; n++)
        s->first[n] = NONE;
    for (int place = 0; place < 2 * s->domain_count; place++) {
        int member = dissection_member(&order, place);
        int first = s->count;
        span nodes = order.members[member];
        for (int i = nodes.first; i < nodes.first + nodes.count; i++) {
            s->first[order.nodes[i]] = s->count;
            s->count += graph->freedom[order.nodes[i]];
        }
        if (member < s->domain_count) {
            s->cuts[member] = (span){first, s->count - first};
            continue;
        }
        domain *own = &s->domains[place];
        *own = (domain){order.first_element[place + 1] - order.first_element[place],
                        order.elements + order.first_element[place], first,
                        .interior = s->count - first};
        for (int i = 0; i < own->element_count; i++)
            s->domain_of[own->elements[i]] = (uint8_t)place;
        s->interface = s->count;
    }
    int first_shared = order.members[s->domain_count - 1].first;
    numbering job = {
        s,
        graph,
        &order,
        {first_shared, order.members[0].first + order.members[0].count - first_shared}};
    return parallel_run(arena, s->domain_count, s->threaded, build_pattern, &job);
}
