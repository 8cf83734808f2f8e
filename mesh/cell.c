#include "mesh/cell.h"

static const vector square[] = {{-1, -1}, {1, -1}, {1, 1},  {-1, 1}, {0, -1},
                                {1, 0},   {0, 1},  {-1, 0}, {0, 0}};
static const vector triangle[] = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}};
static const vector segment[] = {{-1, 0}, {1, 0}, {0, 0}};

typedef struct {
    double value, slope;
} polynomial;

/* At t, the Lagrange polynomial on -1, 1 or on -1, 0, 1 that is 1 at node. */
static polynomial lagrange(int order, double node, double t) {
    if (order == 1) return (polynomial){(1 + node * t) / 2, node / 2};
    if (node == 0) return (polynomial){1 - t * t, -2 * t};
    return (polynomial){t * (t + node) / 2, t + node / 2};
}

static void line(int order, vector at, shape *shape) {
    for (int i = 0; i <= order; i++) {
        polynomial along = lagrange(order, segment[i].x, at.x);
        shape->value[i] = along.value;
        shape->gradient[i] = (vector){along.slope, 0};
    }
}

static void tensor_product(int order, vector at, shape *shape) {
    for (int i = 0; i < (order + 1) * (order + 1); i++) {
        polynomial xi = lagrange(order, square[i].x, at.x);
        polynomial eta = lagrange(order, square[i].y, at.y);
        shape->value[i] = xi.value * eta.value;
        shape->gradient[i] = (vector){xi.slope * eta.value, xi.value * eta.slope};
    }
}

static void line2(vector at, shape *shape) {
    line(1, at, shape);
}
static void line3(vector at, shape *shape) {
    line(2, at, shape);
}
static void quad4(vector at, shape *shape) {
    tensor_product(1, at, shape);
}
static void quad9(vector at, shape *shape) {
    tensor_product(2, at, shape);
}

/* The 9-node quad with its centre tied to (sum of middles)/2 - (sum of corners)/4. */
static void quad8(vector at, shape *shape) {
    quad9(at, shape);
    for (int i = 0; i < 8; i++) {
        double share = i < 4 ? -0.25 : 0.5;
        shape->value[i] += share * shape->value[QUAD_CENTRE];
        shape->gradient[i] = vector_step(shape->gradient[i], share, shape->gradient[QUAD_CENTRE]);
    }
}

static void tri3(vector at, shape *out) {
    *out = (shape){{1 - at.x - at.y, at.x, at.y}, {{-1, -1}, {1, 0}, {0, 1}}};
}

/* With L the linear functions: L_i (2 L_i - 1) at a corner, and 4 L_i L_j between two. */
static void tri6(vector at, shape *out) {
    shape linear;
    tri3(at, &linear);
    for (int i = 0; i < 3; i++) {
        int next = (i + 1) % 3;
        double a = linear.value[i];
        double b = linear.value[next];
        out->value[i] = a * (2 * a - 1);
        out->gradient[i] = vector_times(linear.gradient[i], 4 * a - 1);
        out->value[3 + i] = 4 * a * b;
        out->gradient[3 + i] =
            vector_step(vector_times(linear.gradient[i], 4 * b), 4 * a, linear.gradient[next]);
    }
}

/* Name, dimension, nodes, corners, order, Gmsh's type, VTK's type, reference nodes, shapes. */
const cell_type cell_types[CELL_KINDS] = {
    [QUAD4] = {"quad4", 2, 4, 4, 1, 3, 9, square, quad4},
    [QUAD8] = {"quad8", 2, 8, 4, 2, 16, 23, square, quad8},
    [QUAD9] = {"quad9", 2, 9, 4, 2, 10, 28, square, quad9},
    [TRI3] = {"tri3", 2, 3, 3, 1, 2, 5, triangle, tri3},
    [TRI6] = {"tri6", 2, 6, 3, 2, 9, 22, triangle, tri6},
    [LINE2] = {"line2", 1, 2, 2, 1, 1, 3, segment, line2},
    [LINE3] = {"line3", 1, 3, 2, 2, 8, 21, segment, line3},
    [POINT1] = {"point", 0, 1, 1, 0, 15, 1, segment, 0},
};

mapping cell_map_at(cell_kind kind, const vector *position, vector at) {
    shape shape;
    cell_types[kind].shape(at, &shape);
    return cell_map(cell_types[kind].nodes, position, &shape);
}

vector cell_reference_centre(cell_kind kind) {
    return cell_types[kind].corners == 3 ? (vector){1.0 / 3, 1.0 / 3} : (vector){0, 0};
}

/* The corner polygon, plus for each parabolic side 4/3 of its inscribed triangle (Archimedes). */
double cell_area(cell_kind kind, const vector *position) {
    const cell_type *type = &cell_types[kind];
    double twice = 0;
    for (int i = 0; i < type->corners; i++) {
        vector from = position[i];
        vector to = position[i + 1 < type->corners ? i + 1 : 0];
        vector chord = vector_minus(to, from);
        twice += vector_cross(vector_minus(from, position[0]), chord);
        if (type->order == 2)
            twice += 4.0 / 3 * vector_cross(vector_minus(position[type->corners + i], from), chord);
    }
    return twice / 2;
}

double cell_quality(cell_kind kind, const vector *position) {
    const cell_type *type = &cell_types[kind];
    double least = 1;
    for (int i = 0; i < type->nodes; i++) {
        mapping map = cell_map_at(kind, position, type->reference[i]);
        double xi = vector_length(map.along_xi);
        double eta = vector_length(map.along_eta);
        double scale = xi * eta;
        if (type->corners == 3) { /* the worst of the three angles, relative to 60 degrees */
            double third = vector_distance(map.along_xi, map.along_eta);
            scale = greater(scale, third * greater(xi, eta)) * sqrt(3) / 2;
        }
        least = lesser(least, scale > 0 ? map.determinant / scale : 0);
    }
    return least;
}

void cell_reverse(cell *reversed) {
    const cell original = *reversed;
    int corners = cell_types[original.kind].corners;
    for (int i = 0; i < corners; i++) {
        reversed->node[i] = original.node[(corners - i) % corners];
        reversed->node[corners + i] = original.node[2 * corners - 1 - i];
    }
}

cell_kind cell_kind_with_nodes(int nodes) {
    for (cell_kind kind = 0; kind < LINE2; kind++)
        if (cell_types[kind].nodes == nodes) return kind;
    return CELL_KINDS;
}
