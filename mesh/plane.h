/* The coordinate plane that a model was drawn in. Its two axes, in order, become x and y. */
#ifndef MESH_PLANE_H
#define MESH_PLANE_H

#include "mesh/util/vector.h"

typedef enum { PLANE_XY, PLANE_XZ, PLANE_YZ, PLANES } plane;

static inline const char *plane_name(plane plane) {
    static const char *const names[PLANES] = {"XY", "XZ", "YZ"};
    return names[plane];
}

/* Which of X, Y and Z, counted from 0, becomes x (0), y (1) or the normal (2). */
static inline int plane_axis(plane plane, int own) {
    static const int axes[PLANES][3] = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}};
    return axes[plane][own];
}

static inline vector plane_project(plane plane, const double drawn[3]) {
    return (vector){drawn[plane_axis(plane, 0)], drawn[plane_axis(plane, 1)]};
}

#endif
