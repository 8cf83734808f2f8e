/* Which elements meet at each node and across each side. Linear in the size of the mesh. */
#include "mesh/mesh.h"
#include "mesh/util/sets.h"

/* A quad that is collapsed to a triangle lists a node twice, and counts once. */
static bool is_first_use(const cell *cell, int i) {
    return cell_find_node(cell, cell->node[i]) == i;
}

bool cells_list_around(arena *arena, const cell *cells, int cell_count, int node_count,
                       int **around_start, int **around) {
    int *start; /* two places late while counting, and one while filling */
    if (!NEW(arena, start, node_count + 2)) return false;
    for (int e = 0; e < cell_count; e++)
        for (int i = 0; i < cell_types[cells[e].kind].nodes; i++)
            start[cells[e].node[i] + 2] += is_first_use(&cells[e], i);
    for (int n = 0; n < node_count; n++)
        start[n + 2] += start[n + 1];
    if (!NEW(arena, *around, start[node_count + 1])) return false;
    for (int e = 0; e < cell_count; e++)
        for (int i = 0; i < cell_types[cells[e].kind].nodes; i++)
            if (is_first_use(&cells[e], i)) (*around)[start[cells[e].node[i] + 1]++] = e;
    *around_start = start;
    return true;
}

static void pair_sides(mesh *mesh, int side, int other) {
    cell a = mesh_side(mesh, side);
    cell b = mesh_side(mesh, other);
    finding *fault = NULL;
    if (a.node[START] == b.node[START] || mesh->twin[other] != NONE) {
        fault = &mesh->oddities.overlap; /* anticlockwise neighbours run along an edge oppositely */
    } else {
        mesh->twin[side] = other;
        mesh->twin[other] = side;
        if (a.kind != b.kind)
            fault = &mesh->oddities.mixed_order;
        else if (a.kind == LINE3 && a.node[MIDDLE] != b.node[MIDDLE])
            fault = &mesh->oddities.unshared_middle;
    }
    if (!fault) return;
    int first = side_element(side);
    int second = side_element(other);
    /* Of mixed orders, the linear one is blamed. Of two overlapping elements, the one that was
       turned inside out is usually the smaller. */
    bool blame_first = a.kind == LINE2;
    if (a.kind == b.kind)
        blame_first =
            box_size(mesh_element_box(mesh, first)) < box_size(mesh_element_box(mesh, second));
    int culprit = blame_first ? first : second;
    finding_note(fault, culprit, mesh_element_centre(mesh, culprit));
}

/* Each edge is met from its lower node, where its higher node identifies it. */
static bool find_twins(arena *arena, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    struct {
        int lower_plus_one, side;
    } * met;
    if (!NEW(&scratch, met, mesh->node_count) ||
        !NEW(arena, mesh->twin, (int64_t)SIDES * mesh->element_count))
        return false;
    for (int side = 0; side < SIDES * mesh->element_count; side++)
        mesh->twin[side] = NONE;
    for (int node = 0; node < mesh->node_count; node++)
        for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
            const cell *element = &mesh->elements[mesh->around[i]];
            int corners = cell_types[element->kind].corners;
            for (int k = 0; k < corners; k++) {
                int from = element->node[k];
                int to = element->node[k + 1 < corners ? k + 1 : 0];
                int lower = from < to ? from : to;
                if (lower != node) continue;
                int higher = from < to ? to : from;
                int side = SIDES * mesh->around[i] + k;
                if (from == to)
                    mesh->twin[side] = side; /* no length, so no part of the outline */
                else if (met[higher].lower_plus_one == node + 1)
                    pair_sides(mesh, side, met[higher].side);
                else {
                    met[higher].lower_plus_one = node + 1;
                    met[higher].side = side;
                }
            }
        }
    return true;
}

static bool find_parts(arena *arena, mesh *mesh) {
    int *part;
    if (!NEW(arena, part, mesh->element_count)) return false;
    for (int e = 0; e < mesh->element_count; e++)
        part[e] = e;
    for (int side = 0; side < SIDES * mesh->element_count; side++)
        if (mesh->twin[side] > side)
            sets_join(part, side_element(side), side_element(mesh->twin[side]));
    /* A parent precedes its children, so it already holds the part's number. */
    for (int e = 0; e < mesh->element_count; e++)
        part[e] = part[e] == e ? mesh->part_count++ : part[part[e]];
    mesh->part = part;
    return true;
}

static void find_hinges(mesh *mesh) {
    for (int node = 0; mesh->part_count > 1 && node < mesh->node_count; node++)
        for (int i = mesh->around_start[node] + 1; i < mesh->around_start[node + 1]; i++)
            if (mesh->part[mesh->around[i]] != mesh->part[mesh->around[i - 1]]) {
                finding_note(&mesh->oddities.hinge, mesh->around[i], mesh->position[node]);
                break;
            }
}

bool mesh_connect(arena *arena, mesh *mesh) {
    if (!cells_list_around(arena, mesh->elements, mesh->element_count, mesh->node_count,
                           &mesh->around_start, &mesh->around) ||
        !find_twins(arena, mesh) || !find_parts(arena, mesh))
        return false;
    find_hinges(mesh);
    return true;
}
