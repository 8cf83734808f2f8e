/* Points and vectors in the plane. */
#ifndef MESH_UTIL_VECTOR_H
#define MESH_UTIL_VECTOR_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} vector;

typedef struct {
    vector low, high;
} box;

#define DEGREE (M_PI / 180)
#define EMPTY_BOX ((box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}
static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline vector vector_minus(vector a, vector b) {
    return (vector){a.x - b.x, a.y - b.y};
}
static inline vector vector_times(vector a, double factor) {
    return (vector){a.x * factor, a.y * factor};
}

/* a + factor b */
static inline vector vector_step(vector a, double factor, vector b) {
    return (vector){a.x + factor * b.x, a.y + factor * b.y};
}
static inline vector vector_between(vector a, double fraction, vector b) {
    return vector_step(a, fraction, vector_minus(b, a));
}
static inline double vector_dot(vector a, vector b) {
    return a.x * b.x + a.y * b.y;
}
static inline double vector_cross(vector a, vector b) {
    return a.x * b.y - a.y * b.x;
}
static inline double vector_length(vector a) {
    return sqrt(vector_dot(a, a));
}
static inline double vector_distance(vector a, vector b) {
    return vector_length(vector_minus(a, b));
}

/* The zero vector stays zero. */
static inline vector vector_unit(vector a) {
    double length = vector_length(a);
    return length > 0 ? (vector){a.x / length, a.y / length} : a;
}

/* A quarter turn anticlockwise, and clockwise. */
static inline vector vector_left(vector a) {
    return (vector){-a.y, a.x};
}
static inline vector vector_right(vector a) {
    return (vector){a.y, -a.x};
}

/* The anticlockwise angle from a to b, in radians. */
static inline double vector_angle(vector a, vector b) {
    return atan2(vector_cross(a, b), vector_dot(a, b));
}

static inline box box_with(box box, vector point) {
    box.low = (vector){lesser(box.low.x, point.x), lesser(box.low.y, point.y)};
    box.high = (vector){greater(box.high.x, point.x), greater(box.high.y, point.y)};
    return box;
}

static inline box box_union(box a, box b) {
    return (box){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                 {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

static inline box box_padded(box box, double margin) {
    vector corner = {margin, margin};
    box.low = vector_minus(box.low, corner);
    box.high = vector_step(box.high, 1, corner);
    return box;
}

static inline bool box_holds(box box, vector point) {
    return point.x >= box.low.x && point.x <= box.high.x && point.y >= box.low.y &&
           point.y <= box.high.y;
}

static inline vector box_centre(box box) {
    return vector_times(vector_step(box.low, 1, box.high), 0.5);
}

/* The longer side. */
static inline double box_size(box box) {
    return greater(box.high.x - box.low.x, box.high.y - box.low.y);
}

#endif
