#include "solver/system/unknowns.h"

#include "solver/platform/parallel.h"

typedef struct {
    unknowns *unknowns;
    const dissection *order;
    span shared; /* the nodes of all the cuts */
} numbering;

static bool touches(const unknowns *u, int node, int domain) {
    for (int i = u->graph.around_start[node]; i < u->graph.around_start[node + 1]; i++)
        if (u->domain_of[u->graph.around[i]] == domain) return true;
    return false;
}

static bool find_border(arena *arena, const numbering *n, int d) {
    const unknowns *u = n->unknowns;
    domain *domain = &n->unknowns->domains[d];

    if (!NEW(arena, domain->border, u->count - u->interface) ||
        !NEW(arena, domain->place, u->count - u->interface))
        return false;
    domain->pattern.size = domain->interior;
    for (int i = n->shared.first; i < n->shared.first + n->shared.count; i++) {
        int node = n->order->nodes[i];
        for (int k = 0; k < affine_freedom(u->map, node); k++) {
            int shared = u->first[node] - u->interface + k;
            domain->place[shared] = NONE;
            if (!touches(u, node, d)) continue;
            domain->border[domain_border_size(domain)] = u->interface + shared;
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
static void add_columns(const unknowns *u, int d, int node, int *seen_by, pattern *pattern) {
    const couplings *graph = &u->graph;
    int column = domain_first(u, &u->domains[d], node);
    int count = 0;
    if (column == NONE) return;
    int *rows = pattern->row + pattern->start[column];
    pattern->first_column[pattern->node_count++] = column;
    for (int i = graph->around_start[node]; i < graph->around_start[node + 1]; i++) {
        if (u->domain_of[graph->around[i]] != d) continue;
        node_list own = coupled_nodes(graph, graph->around[i]);
        for (int k = 0; k < own.count; k++) {
            int row = domain_first(u, &u->domains[d], own.node[k]);
            if (row < column || seen_by[row] == column + 1) continue;
            seen_by[row] = column + 1;
            for (int j = 0; j < affine_freedom(u->map, own.node[k]); j++)
                count = insert(rows, count, row + j);
        }
    }
    pattern->start[column + 1] = pattern->start[column] + count;
    if (affine_freedom(u->map, node) == 1) return;
    for (int i = 1; i < count; i++) /* the second column has the same rows, but for the first */
        rows[count + i - 1] = rows[i];
    pattern->start[column + 2] = pattern->start[column + 1] + count - 1;
}

static bool build_pattern(arena *arena, int d, void *context) {
    SCRATCH(scratch, arena->report);
    const numbering *n = context;
    const unknowns *u = n->unknowns;
    domain *domain = &n->unknowns->domains[d];
    if (!find_border(arena, n, d)) return false;
    /* An upper bound saves a counting pass; the pages beyond what is filled are never touched. */
    int64_t bound = 3L * domain->pattern.size;
    for (int i = 0; i < domain->element_count; i++) {
        int64_t nodes = coupled_nodes(&u->graph, domain->elements[i]).count;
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
    const span lists[] = {n->order->members[u->domain_count + d], n->shared};
    for (int l = 0; l < 2; l++)
        for (int i = lists[l].first; i < lists[l].first + lists[l].count; i++)
            add_columns(u, d, n->order->nodes[i], seen_by, &domain->pattern);
    domain->pattern.first_column[domain->pattern.node_count] = domain->pattern.size;
    return true;
}

bool unknowns_number(arena *arena, const affine *map, unknowns *u) {
    const model *model = map->model;
    const mesh *mesh = model->mesh;
    dissection order;
    *u = (unknowns){.model = model, .map = map};
    if (!couplings_find(arena, map, &u->graph) || !dissect(arena, map, &u->graph, &order) ||
        !NEW(arena, u->first, model->node_count) || !NEW(arena, u->domain_of, mesh->element_count))
        return false;
    u->domain_count = order.domain_count;
    for (int n = 0; n < model->node_count; n++)
        u->first[n] = NONE;
    for (int place = 0; place < 2 * u->domain_count; place++) {
        int member = dissection_member(&order, place);
        int first = u->count;
        span nodes = order.members[member];
        for (int i = nodes.first; i < nodes.first + nodes.count; i++) {
            u->first[order.nodes[i]] = u->count;
            u->count += affine_freedom(map, order.nodes[i]);
        }
        if (member < u->domain_count) {
            u->cuts[member] = (span){first, u->count - first};
            continue;
        }
        domain *own = &u->domains[place];
        *own = (domain){order.first_element[place + 1] - order.first_element[place],
                        order.elements + order.first_element[place], first,
                        .interior = u->count - first};
        for (int i = 0; i < own->element_count; i++)
            u->domain_of[own->elements[i]] = (uint8_t)place;
        u->interface = u->count;
    }
    int first_shared = order.members[u->domain_count - 1].first;
    numbering job = {
        u, &order, {first_shared, order.members[0].first + order.members[0].count - first_shared}};
    return parallel_run(arena, u->domain_count, model->threads > 1, build_pattern, &job);
}

/* The unknown that a component is, or NONE. */
static int unknown_of(const unknowns *u, int component) {
    return u->map->row_of[component] == UNKNOWN_COMPONENT
               ? u->first[component / 2] + unknowns_place(u, component)
               : NONE;
}

void unknowns_gather(const unknowns *u, const vector *force, double *values) {
    const affine *map = u->map;
    for (int component = 0; component < 2 * u->model->node_count; component++)
        if (unknown_of(u, component) != NONE)
            values[unknown_of(u, component)] = component_in(force, component);
    for (const eliminated *row = map->rows; row < map->rows + map->count; row++)
        for (int t = row->leaders.first; t < row->leaders.first + row->leaders.count; t++) {
            int unknown = unknown_of(u, map->terms[t].component);
            if (unknown != NONE)
                values[unknown] += map->terms[t].weight * component_in(force, row->pivot);
        }
}

void unknowns_add_bound(const unknowns *u, int node, double size, double *values) {
    for (int component = 2 * node; component < 2 * node + 2; component++) {
        term own;
        int count;
        const term *leaders = affine_leaders(u->map, component, &own, &count);
        for (int t = 0; t < count; t++)
            if (unknown_of(u, leaders[t].component) != NONE)
                values[unknown_of(u, leaders[t].component)] += fabs(leaders[t].weight) * size;
    }
}

void unknowns_scatter(const unknowns *u, const double *values, vector *displacement) {
    const affine *map = u->map;
    for (int component = 0; component < 2 * u->model->node_count; component++)
        if (unknown_of(u, component) != NONE)
            *component_of(displacement, component) += values[unknown_of(u, component)];
    for (const eliminated *row = map->rows; row < map->rows + map->count; row++)
        for (int t = row->leaders.first; t < row->leaders.first + row->leaders.count; t++) {
            int unknown = unknown_of(u, map->terms[t].component);
            if (unknown != NONE)
                *component_of(displacement, row->pivot) += map->terms[t].weight * values[unknown];
        }
}

int unknowns_node(const unknowns *u, int unknown) {
    const mesh *mesh = u->model->mesh;
    for (int n = 0; n < u->model->node_count; n++) {
        if (unknown < u->first[n] || unknown >= u->first[n] + affine_freedom(u->map, n)) continue;
        if (n < mesh->node_count) return n;
        if (u->graph.around_start[n] < u->graph.around_start[n + 1])
            return mesh->elements[u->graph.around[u->graph.around_start[n]]].node[0];
    }
    return 0;
}
