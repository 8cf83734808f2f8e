/* What the searches of locate.h share: the tree of boxes round the elements, and the test of one.
 */
#ifndef MESH_BOXES_H
#define MESH_BOXES_H

#include "mesh/mesh.h"

/* Wide enough for a curved side that bulges past the nodes. */
static inline box element_box(const mesh *mesh, int element) {
    box bounds = mesh_element_box(mesh, element);
    return box_padded(bounds, box_size(bounds) / 4);
}

static inline box child_box(const mesh *mesh, int level, int child) {
    return level ? mesh->boxes[level - 1][child] : element_box(mesh, child);
}

/* A curved side lies within the triangle of its ends and the point where their tangents meet. */
static inline box element_hull(const mesh *mesh, int element) {
    const cell *cell = &mesh->elements[element];
    const cell_type *type = &cell_types[cell->kind];
    box hull = mesh_element_box(mesh, element);
    for (int k = 0; type->order == 2 && k < type->corners; k++) {
        vector start = mesh->position[cell->node[k]];
        vector end = mesh->position[cell->node[(k + 1) % type->corners]];
        vector middle = mesh->position[cell->node[type->corners + k]];
        hull = box_with(hull, vector_between(vector_between(start, 0.5, end), 2, middle));
    }
    return hull;
}

static inline box child_hull(const mesh *mesh, int level, int child) {
    return level ? mesh->hulls[level - 1][child] : element_hull(mesh, child);
}

static inline int child_count(const mesh *mesh, int level) {
    return level ? mesh->box_count[level - 1] : mesh->element_count;
}

/* Inverts the mapping by Newton's method, in steps of at most 1; true if the point is inside. */
bool locate_invert(cell_kind kind, const vector *position, vector point, vector *at);

#endif
