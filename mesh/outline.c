#include "mesh/outline.h"

#define ALWAYS_CORNER (35 * DEGREE)
#define NEVER_CORNER (2 * DEGREE)

int outline_find(const mesh *mesh, int side) {
    int low = 0, high = mesh->outline_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (mesh->outline[middle].side < side)
            low = middle + 1;
        else
            high = middle;
    }
    return low < mesh->outline_count && mesh->outline[low].side == side ? low : NONE;
}

/* The tangent at point k of the circle run through three points in order. Inversion about that
   point turns the circle into a line parallel to its tangent. */
static vector circle_tangent(const vector point[3], int k) {
    vector ahead = vector_minus(point[(k + 1) % 3], point[k]),
           behind = vector_minus(point[(k + 2) % 3], point[k]);
    return vector_unit(vector_step(vector_times(ahead, vector_dot(behind, behind)),
                                   -vector_dot(ahead, ahead), behind));
}

static vector end_of(const mesh *mesh, int edge, int end) {
    return mesh->position[mesh_side(mesh, mesh->outline[edge].side).node[end]];
}

static bool is_quadratic(const mesh *mesh, int edge) {
    return mesh_side(mesh, mesh->outline[edge].side).kind == LINE3;
}

/* The tangent that an edge has by itself. */
static vector own_tangent(const mesh *mesh, int edge, int node) {
    vector start = end_of(mesh, edge, 0), end = end_of(mesh, edge, 1);
    if (!is_quadratic(mesh, edge)) return vector_unit(vector_minus(end, start));
    static const int place[] = {0, 2, 1};
    return circle_tangent((vector[]){start, end_of(mesh, edge, 2), end}, place[node]);
}

/* Swings about the end of a side, through the elements there, to the outer side that leaves it. */
static int next_side(const mesh *mesh, int side) {
    for (;;) {
        int element = side_element(side),
            corners = cell_types[mesh->elements[element].kind].corners;
        side = SIDES * element + (side % SIDES + 1) % corners;
        if (mesh->twin[side] == NONE) return side;
        side = mesh->twin[side];
    }
}

/* How much a smooth curve might turn where an edge ends, to judge by the turns beside it. */
static double curving_nearby(const mesh *mesh, int edge) {
    const outline_edge *outline = mesh->outline;
    int next = outline[edge].next;
    if (!is_quadratic(mesh, edge))
        return 4 * greater(fabs(outline[outline[edge].previous].turn), fabs(outline[next].turn));
    return greater(fabs(vector_angle(own_tangent(mesh, edge, 0), own_tangent(mesh, edge, 1))),
                   fabs(vector_angle(own_tangent(mesh, next, 0), own_tangent(mesh, next, 1))));
}

bool outline_trace(arena *arena, mesh *mesh) {
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
            outline_edge edge = {.side = SIDES * e + k};
            if (mesh->twin[edge.side] == NONE &&
                !APPEND(arena, mesh->outline, mesh->outline_count, edge))
                return false;
        }
    for (int i = 0; i < mesh->outline_count; i++) {
        outline_edge *edge = &mesh->outline[i];
        edge->next = outline_find(mesh, next_side(mesh, edge->side));
        mesh->outline[edge->next].previous = i;
        edge->turn = vector_angle(own_tangent(mesh, i, 1), own_tangent(mesh, edge->next, 0));
        if (edge->turn > M_PI - 1e-6) edge->turn = -M_PI; /* the tip of a crack */
    }
    for (int i = 0; i < mesh->outline_count; i++)
        mesh->outline[i].corner =
            fabs(mesh->outline[i].turn) >
            lesser(ALWAYS_CORNER, greater(NEVER_CORNER, curving_nearby(mesh, i)));
    return true;
}

int outline_continuation(const mesh *mesh, int edge, int end, const bool *member) {
    int other = end ? mesh->outline[edge].next : mesh->outline[edge].previous;
    return mesh->outline[end ? edge : other].corner || (member && !member[other]) ? NONE : other;
}

vector outline_normal(const mesh *mesh, int edge, int node, const bool *member) {
    vector tangent = own_tangent(mesh, edge, node);
    if (node == 2) return vector_right(tangent);
    int across = outline_continuation(mesh, edge, node, member);
    if (is_quadratic(mesh, edge)) {
        if (across != NONE)
            tangent = vector_unit(vector_step(tangent, 1, own_tangent(mesh, across, !node)));
        return vector_right(tangent);
    }
    int end = across != NONE ? node : !node, other = outline_continuation(mesh, edge, end, member);
    if (other == NONE) return vector_right(tangent);
    int first = end ? edge : other, second = end ? other : edge;
    vector points[] = {end_of(mesh, first, 0), end_of(mesh, first, 1), end_of(mesh, second, 1)};
    return vector_right(circle_tangent(points, node + !end));
}
