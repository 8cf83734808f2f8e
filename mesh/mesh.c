#include "mesh/mesh.h"
#include "mesh/util/text.h"

#include <inttypes.h>
#include <stdlib.h>

uint64_t mesh_highest_node_tag(const mesh *mesh) {
    uint64_t highest = 0;
    for (int n = 0; n < mesh->node_count; n++)
        if (mesh->node_tag[n] > highest) highest = mesh->node_tag[n];
    return highest;
}

vector mesh_element_centre(const mesh *mesh, int element) {
    const cell *cell = &mesh->elements[element];
    vector position[MAX_NODES];
    mesh_positions(mesh, cell, position);
    return cell_map_at(cell->kind, position, cell_reference_centre(cell->kind)).position;
}

double mesh_element_area(const mesh *mesh, int element) {
    vector position[MAX_NODES] = {{0}};
    mesh_positions(mesh, &mesh->elements[element], position);
    return cell_area(mesh->elements[element].kind, position);
}

box mesh_element_box(const mesh *mesh, int element) {
    const cell *cell = &mesh->elements[element];
    box bounds = EMPTY_BOX;
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        bounds = box_with(bounds, mesh->position[cell->node[i]]);
    return bounds;
}

int mesh_find_side(const mesh *mesh, int from, int to) {
    if (from == NONE || to == NONE || from == to) return NONE;
    const int *start = mesh->around_start;
    /* Search round the node that has fewer elements. */
    int node = start[from + 1] - start[from] < start[to + 1] - start[to] ? from : to;
    for (int i = start[node]; i < start[node + 1]; i++)
        for (int k = 0; k < cell_types[mesh->elements[mesh->around[i]].kind].corners; k++) {
            cell line = mesh_side(mesh, SIDES * mesh->around[i] + k);
            if (map_unordered_pair(line.node[START], line.node[END]) ==
                map_unordered_pair(from, to))
                return SIDES * mesh->around[i] + k;
        }
    return NONE;
}

static int by_dimension_and_tag(const void *first, const void *second) {
    const group *a = first, *b = second;
    return a->dimension != b->dimension ? a->dimension - b->dimension
                                        : (a->tag > b->tag) - (a->tag < b->tag);
}

void mesh_sort_groups(mesh *mesh) {
    qsort(mesh->groups, (size_t)mesh->group_count, sizeof *mesh->groups, by_dimension_and_tag);
}

static bool absent(const mesh *mesh, const finding *finding, report *report, status status,
                   const char *fault) {
    if (!finding->count) return true;
    report_error(report, status, mesh->name, "element %" PRIu64 ", near %s, %s",
                 mesh->elements[finding->element].tag, spot(finding->at).text, fault);
    return false;
}

/* A quad whose corners are out of order turns left at two of them, and right at the other two. */
static bool is_bow_tie(const mesh *mesh, const cell *quad, double slight) {
    vector position[MAX_NODES] = {{0}};
    mesh_positions(mesh, quad, position);
    int right_turns = 0;
    for (int k = 0; k < 4; k++) {
        vector in = vector_minus(position[k], position[(k + 3) % 4]);
        vector out = vector_minus(position[(k + 1) % 4], position[k]);
        if (vector_cross(in, out) >= -slight) continue;
        /* The chords of a thin curved element may cross though its sides do not. */
        vector corner = cell_types[quad->kind].reference[k];
        right_turns += cell_map_at(quad->kind, position, corner).determinant < 0;
    }
    return right_turns == 2;
}

bool mesh_check_elements(const mesh *mesh, report *report) {
    finding crossed = {0}, flat = {0};
    for (int e = 0; e < mesh->element_count; e++) {
        const cell *own = &mesh->elements[e];
        vector position[MAX_NODES] = {{0}};
        mesh_positions(mesh, own, position);
        double size = box_size(mesh_element_box(mesh, e));
        double slight = 1e-13 * size * size;
        if (cell_types[own->kind].corners == 4 && is_bow_tie(mesh, own, slight))
            finding_note(&crossed, e, mesh_element_centre(mesh, e));
        else if (!(fabs(cell_area(own->kind, position)) > slight))
            finding_note(&flat, e, mesh_element_centre(mesh, e));
    }
    return absent(mesh, &crossed, report, UNSOLVABLE,
                  "is folded into a bow tie, with two sides that cross; list its corners in order "
                  "round it, or mesh again") &&
           absent(mesh, &flat, report, UNSOLVABLE,
                  "has no area, since its corners lie in one line; check its nodes, or mesh again");
}

static const char *cause_of_overlap(const mesh *mesh) {
    if (mesh_element_area(mesh, mesh->oddities.overlap.element) < 0)
        return "is folded over its neighbours, so that it is inside out; move its nodes back, or "
               "mesh again with smaller elements there";
    return "is folded over its neighbour; mesh again, and check that no two surfaces cover the "
           "same area";
}

bool mesh_check_conforming(const mesh *mesh, report *report) {
    const oddities *odd = &mesh->oddities;
    return mesh_check_elements(mesh, report) &&
           absent(mesh, &odd->overlap, report, UNSOLVABLE, cause_of_overlap(mesh)) &&
           absent(mesh, &odd->mixed_order, report, BAD_INPUT,
                  "is linear and shares an edge with a quadratic element; mesh everything at one "
                  "order, or set \"order: 2\"") &&
           absent(mesh, &odd->unshared_middle, report, BAD_INPUT,
                  "shares an edge with its neighbour but not the mid-side node; merge the nodes "
                  "with Gmsh's Coherence Mesh");
}

mapping side_map(const mesh *mesh, int side, double xi) {
    cell line = mesh_side(mesh, side);
    vector position[MAX_NODES];
    mesh_positions(mesh, &line, position);
    return cell_map_at(line.kind, position, (vector){xi, 0});
}

static int by_side(const void *side, const void *item) {
    return *(const int *)side - ((const border *)item)->side;
}

const border *border_find(const mesh *mesh, int side) {
    if (!mesh->border_count) return NULL;
    int twin = mesh->twin[side];
    int lower = twin != NONE && twin < side ? twin : side;
    return bsearch(&lower, mesh->borders, (size_t)mesh->border_count, sizeof(border), by_side);
}
