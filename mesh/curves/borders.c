#include "mesh/curves/borders.h"

#include "mesh/curves/conic.h"
#include "mesh/outline.h"

#define ROUNDING 1e-4 /* of the mesh's size: a coordinate typed to four or five digits */

border border_reversed(border b) {
    double start = b.along[START];
    b.along[START] = b.along[END];
    b.along[END] = start;
    return b;
}

/* The tangent that a side has by itself, whatever lies beyond its ends. */
static vector own_tangent(const mesh *mesh, int side, int node) {
    const border *found = border_find(mesh, side);
    if (found && found->curve) {
        border b = found->side == side ? *found : border_reversed(*found);
        return vector_times(curve_tangent(b.curve, b.along[node]),
                            b.along[END] > b.along[START] ? 1 : -1);
    }
    cell line = mesh_side(mesh, side);
    vector start = mesh->position[line.node[START]];
    vector end = mesh->position[line.node[END]];
    if (found || line.kind == LINE2) return vector_unit(vector_minus(end, start));
    static const int place[] = {[START] = 0, [MIDDLE] = 1, [END] = 2};
    return circle_tangent((vector[]){start, mesh->position[line.node[MIDDLE]], end}, place[node]);
}

static int other_end(int end) {
    return end == START ? END : START;
}

static int outer_neighbour(const mesh *mesh, int side, int end) {
    const outline_edge *edge = &mesh->outline[outline_find(mesh, side)];
    return mesh->outline[end == END ? edge->next : edge->previous].side;
}

/* To the left, in the direction of travel, from a side to the one that meets it at an end. */
static double kink(const mesh *mesh, int side, int end, int other) {
    double angle =
        vector_angle(own_tangent(mesh, side, end), own_tangent(mesh, other, other_end(end)));
    return end == END ? angle : -angle;
}

int border_continuation(const mesh *mesh, int side, int end) {
    if (mesh->twin[side] == NONE) {
        int other = outer_neighbour(mesh, side, end);
        return fabs(kink(mesh, side, end, other)) <= LEAST_CORNER ? other : NONE;
    }
    int node = mesh_side(mesh, side).node[end];
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int leaving =
            SIDES * mesh->around[i] + cell_find_node(&mesh->elements[mesh->around[i]], node);
        int other = end == END ? leaving : side_before(mesh, leaving);
        if (mesh->twin[other] != NONE && border_find(mesh, other) &&
            fabs(kink(mesh, side, end, other)) <= LEAST_CORNER)
            return other;
    }
    return NONE;
}

vector border_tangent(const mesh *mesh, int side, int node) {
    vector own = own_tangent(mesh, side, node);
    if (node == MIDDLE || !border_find(mesh, side)) return own;
    int other = border_continuation(mesh, side, node);
    if (other == NONE) return own;
    return vector_unit(vector_step(own, 1, own_tangent(mesh, other, other_end(node))));
}

double border_corner(const mesh *mesh, int side, int end) {
    int other = outer_neighbour(mesh, side, end);
    double turn = kink(mesh, side, end, other);
    if (fabs(turn) <= LEAST_CORNER) return 0;
    if (fabs(turn) < M_PI - LEAST_CORNER) return turn;
    /* A crack's tip has elements all round it; a cusp has next to none. */
    int node = mesh_side(mesh, side).node[end];
    return mesh->around_start[node + 1] - mesh->around_start[node] > 2 ? -M_PI : M_PI;
}

double border_turning(const mesh *mesh, int side) {
    const border *b = border_find(mesh, side);
    return b && b->curve ? curve_turning(b->curve, b->along[START], b->along[END]) : 0;
}

double border_gap(const mesh *mesh, int side, vector point) {
    const border *b = border_find(mesh, side);
    if (!b || !b->curve) return 0;
    double along = curve_nearest(b->curve, b->along[START], b->along[END], point);
    return vector_distance(point, curve_point(b->curve, along));
}

/* Rounding is also measured against the stretch of curve, so that a small hole stays a hole. */
double locate_leeway(const mesh *mesh, const location *found) {
    const cell *element = &mesh->elements[found->element];
    const border *b = border_find(mesh, found->side);
    vector position[MAX_NODES];
    mesh_positions(mesh, element, position);
    vector foot = cell_map_at(element->kind, position, found->reference).position;
    double rounding = lesser(ROUNDING * box_size(mesh->bounds), b ? 0.005 * b->span : INFINITY);
    return rounding + 1.5 * border_gap(mesh, found->side, foot);
}

/* A lone edge may be a facet of a curve too coarse to be recognised, as may an edge that only the
   filter makes a border. One that turns by a has a sagitta of a/8 of its length. */
static double unknown_faceting(const mesh *mesh, int side, element_filter *filter,
                               const void *context) {
    double length = mesh_side_chord(mesh, side);
    const border *b = border_find(mesh, side);
    double turn = 0;
    if (mesh->twin[side] != NONE)
        turn = !b && filter && !filter(side_element(mesh->twin[side]), context) ? 0.5 : 0;
    else if (b->span < 1.01 * length)
        for (int end = START; end <= END; end++)
            if (fabs(border_corner(mesh, side, end)) < 61 * DEGREE)
                turn = greater(turn, fabs(border_corner(mesh, side, end)));
    return length * (0.005 + turn / 4);
}

location locate_point(const mesh *mesh, vector point, element_filter *filter, const void *context) {
    location found =
        locate_nearest(mesh, point, ROUNDING * box_size(mesh->bounds), filter, context);
    if (found.side != NONE &&
        found.distance >
            locate_leeway(mesh, &found) + unknown_faceting(mesh, found.side, filter, context))
        found.element = NONE;
    return found;
}
