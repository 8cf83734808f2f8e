#include "solver/system/unknowns.h"

#include "solver/platform/parallel.h"

typedef struct {
    unknowns *unknowns;
    const dissection *order;
} numbering;

static bool touches(const unknowns *u, int node, int domain) {
    const mesh *mesh = u->model->mesh;
    bool found = false;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        found |= u->domain_of[mesh->around[i]] == domain;
    return found;
}

static bool find_border(arena *arena, const numbering *n, int d) {
    const unknowns *u = n->unknowns;
    domain *domain = &n->unknowns->domains[d];
    const int *first = &n->order->first_node[u->domain_count];
    if (!NEW(arena, domain->border, u->count - u->interface) ||
        !NEW(arena, domain->place, u->count - u->interface))
        return false;
    domain->pattern.size = domain->interior;
    for (int i = first[0]; i < first[1]; i++) {
        int node = n->order->nodes[i];
        for (int k = 0; k < constraints_freedom(u->constraints, node); k++) {
            int shared = u->first[node] - u->interface + k;
            domain->place[shared] = touches(u, node, d) ? domain->pattern.size++ : NONE;
            if (domain->place[shared] != NONE)
                domain->border[domain->place[shared] - domain->interior] = shared;
        }
    }
    return true;
}

/* Inserts a row into an ascending list of count, and returns the new count. */
static int insert(int64_t *rows, int count, int64_t row) {
    int at = count;
    for (; at > 0 && rows[at - 1] > row; at--)
        rows[at] = rows[at - 1];
    rows[at] = row;
    return count + 1;
}

/* The columns of one node: its own unknowns and those of later nodes that share an element. */
static void add_columns(const unknowns *u, int d, int node, int *seen_by, pattern *pattern) {
    const mesh *mesh = u->model->mesh;
    int column = domain_first(u, &u->domains[d], node), count = 0;
    if (column == NONE) return;
    int64_t *rows = pattern->row + pattern->start[column];
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        for (int k = 0; u->domain_of[mesh->around[i]] == d && k < cell_types[cell->kind].nodes;
             k++) {
            int row = domain_first(u, &u->domains[d], cell->node[k]);
            if (row < column || seen_by[row] == column + 1) continue;
            seen_by[row] = column + 1;
            for (int j = 0; j < constraints_freedom(u->constraints, cell->node[k]); j++)
                count = insert(rows, count, row + j);
        }
    }
    pattern->start[column + 1] = pattern->start[column] + count;
    if (constraints_freedom(u->constraints, node) == 1) return;
    for (int i = 1; i < count; i++)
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
        int64_t nodes = cell_types[u->model->mesh->elements[domain->elements[i]].kind].nodes;
        bound += 2 * nodes * (nodes - 1);
    }
    int *seen_by;
    if (!NEW(&scratch, seen_by, domain->pattern.size) ||
        !NEW(arena, domain->pattern.start, domain->pattern.size + 1) ||
        !NEW(arena, domain->pattern.row, bound))
        return false;
    const int lists[] = {d, u->domain_count};
    for (int l = 0; l < 2; l++)
        for (int i = n->order->first_node[lists[l]]; i < n->order->first_node[lists[l] + 1]; i++)
            add_columns(u, d, n->order->nodes[i], seen_by, &domain->pattern);
    return true;
}

bool unknowns_number(arena *arena, const model *model, const constraints *constraints,
                     unknowns *u) {
    const mesh *mesh = model->mesh;
    dissection order;
    *u = (unknowns){.model = model, .constraints = constraints};
    if (!dissect(arena, model, constraints, &order) || !NEW(arena, u->first, mesh->node_count) ||
        !NEW(arena, u->domain_of, mesh->element_count))
        return false;
    u->domain_count = order.domain_count;
    for (int n = 0; n < mesh->node_count; n++)
        u->first[n] = NONE;
    for (int d = 0; d <= u->domain_count; d++) {
        u->interface = u->count;
        for (int i = order.first_node[d]; i < order.first_node[d + 1]; i++) {
            u->first[order.nodes[i]] = u->count;
            u->count += constraints_freedom(constraints, order.nodes[i]);
        }
        if (d == u->domain_count) break;
        domain *own = &u->domains[d];
        *own = (domain){order.first_element[d + 1] - order.first_element[d],
                        order.elements + order.first_element[d], u->interface,
                        .interior = u->count - u->interface};
        for (int i = 0; i < own->element_count; i++)
            u->domain_of[own->elements[i]] = (uint8_t)d;
    }
    return parallel_run(arena, u->domain_count, true, build_pattern, &(numbering){u, &order});
}

void unknowns_gather(const unknowns *u, const vector *force, double *values) {
    for (int n = 0; n < u->model->mesh->node_count; n++)
        for (int k = 0; k < constraints_freedom(u->constraints, n); k++)
            values[u->first[n] + k] = vector_dot(force[n], constraints_axis(u->constraints, n, k));
}

void unknowns_scatter(const unknowns *u, const double *values, vector *displacement) {
    for (int n = 0; n < u->model->mesh->node_count; n++)
        for (int k = 0; k < constraints_freedom(u->constraints, n); k++)
            displacement[n] = vector_step(displacement[n], values[u->first[n] + k],
                                          constraints_axis(u->constraints, n, k));
}

int unknowns_node(const unknowns *u, int unknown) {
    for (int n = 0; n < u->model->mesh->node_count; n++)
        if (u->first[n] <= unknown &&
            unknown < u->first[n] + constraints_freedom(u->constraints, n))
            return n;
    return 0;
}
