#include "solver/fem/system/unknowns.h"

#include "mesh/util/text.h"
#include "solver/fem/model/extras.h"

#include <inttypes.h>

typedef struct {
    arena *arena;
    const affine *map;
    element_graph *out;
    int count;
    int *seen_by; /* each node: the last element to list it, plus 1 */
} lister;

static bool list(lister *l, int element, int node) {
    if (l->seen_by[node] == element + 1) return true;
    l->seen_by[node] = element + 1;
    return APPEND(l->arena, l->out->nodes, l->count, node);
}

/* An element couples its own nodes, or in their place those whose unknowns they follow. */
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

static bool list_elements(arena *arena, const affine *map, element_graph *graph) {
    const model *model = map->model;
    const mesh *mesh = model->mesh;
    int count = mesh->element_count;
    lister l = {arena, map, .out = graph};
    if (!NEW(arena, l.seen_by, model->node_count) || !NEW(arena, graph->start, count + 1) ||
        !NEW(arena, graph->weight, count) || !NEW(arena, graph->pieces, count) ||
        !RESERVE(arena, graph->nodes, mesh->around_start[mesh->node_count] + (int64_t)count))
        return false;
    for (int e = 0; e < count; e++) {
        const cell *cell = &mesh->elements[e];
        graph->weight[e] = (uint8_t)cell_types[cell->kind].nodes;
        for (int k = 0; k < graph->weight[e]; k++)
            if (!list_leaders(&l, e, cell->node[k])) return false;
        if (model->axial_strain_node != NONE && !list(&l, e, model->axial_strain_node))
            return false;
        graph->start[e + 1] = l.count;
        vector centre =
            vector_minus(box_centre(mesh_element_box(mesh, e)), box_centre(mesh->bounds));
        centre = vector_times(centre, 1 / box_size(mesh->bounds));
        graph->pieces[e] = (piece){e, (float)centre.x, (float)centre.y};
    }
    return true;
}

bool unknowns_number(arena *arena, const affine *map, unknowns *u) {
    SCRATCH(scratch, arena->report);
    const model *model = map->model;
    const mesh *mesh = model->mesh;
    element_graph graph = {.node_count = model->node_count, .element_count = mesh->element_count};
    *u = (unknowns){.model = model, .map = map};
    if (!list_elements(&scratch, map, &graph) || !graph_list_around(&scratch, &graph) ||
        !NEW(&scratch, graph.freedom, graph.node_count) ||
        !NEW(&scratch, graph.global, graph.node_count) ||
        !NEW(arena, u->moved_by, graph.node_count - mesh->node_count))
        return false;
    for (int n = 0; n < graph.node_count; n++)
        graph.freedom[n] = (uint8_t)affine_freedom(map, n);
    for (int n = mesh->node_count; n < graph.node_count; n++) {
        int first = graph.around_start[n];
        bool is_followed = first < graph.around_start[n + 1];
        /* The points of many small rigid bodies would make one dense block if they came last. */
        graph.global[n] = !(is_followed && extras_point(model, n));
        if (is_followed)
            u->moved_by[n - mesh->node_count] = mesh->elements[graph.around[first]].node[0];
    }
    if (!sparsity_find(arena, &graph, model->threads, &u->sparsity)) return false;
    u->count = u->sparsity.count;
    return true;
}

/* The unknown that a component is, or NONE. */
static int unknown_of(const unknowns *u, int component) {
    return u->map->row_of[component] == UNKNOWN_COMPONENT
               ? u->sparsity.first[component / 2] + unknowns_place(u, component)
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

/* The node of the mesh that has an unknown, or one that an extra unknown moves. */
static int node_of(const unknowns *u, int unknown) {
    int component = 0, extra = u->model->mesh->node_count;
    while (component < 2 * u->model->node_count - 1 && unknown_of(u, component) != unknown)
        component++;
    return component / 2 < extra ? component / 2 : u->moved_by[component / 2 - extra];
}

bool unknowns_refuse(const unknowns *u, int unknown, report *report) {
    const model *model = u->model;
    int node = node_of(u, unknown);
    vector at = model->mesh->position[node];
    bool underintegrated = model->method.quadrature || model->method.formulation == REDUCED;
    return FAIL(report, UNSOLVABLE,
                "the stiffness is singular to working precision at node %" PRIu64
                ", %s, so the model is free to move there; %s",
                model->mesh->node_tag[node], spot(at).text,
                underintegrated
                    ? "too few Gauss points leave hourglass modes, so use \"element: "
                      "full\" and leave quadrature out"
                    : "look for a support, foundation or material far softer than the rest, "
                      "or a very slender part");
}
