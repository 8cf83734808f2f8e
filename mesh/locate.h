/* Finding the element at a point. */
#ifndef MESH_LOCATE_H
#define MESH_LOCATE_H

#include "mesh/mesh.h"

typedef struct {
    int element; /* NONE if no element is near */
    int side;    /* the nearest side if the point is outside the element, else NONE */
    vector reference;
    double distance;
} location;

typedef bool element_filter(int element, const void *context);

/* Builds the tree of boxes that the searches use. */
bool locate_prepare(arena *arena, mesh *mesh);

/* The nearest point of one element. */
location locate_in_element(const mesh *mesh, int element, vector point);

/* The nearest point of the elements that pass the filter (all, if it is NULL). An element is sure
   to be seen if it is within reach, plus a quarter of its own size. */
location locate_nearest(const mesh *mesh, vector point, double reach, element_filter *filter,
                        const void *context);

/* The element that holds a point, or NONE, with no leeway. It is quick if the guess, which may be
   any number, is that element or next to it. */
location locate_inside(const mesh *mesh, vector point, int guess);

typedef struct {
    int node;
    double distance, second; /* to it, and to the next nearest */
} node_match;

/* The nearest of the nodes whose tags are at most last_tag. */
node_match locate_node(const mesh *mesh, vector point, uint64_t last_tag);

/* Visits each element within a margin of a segment, which may be a point, and some others near it,
 * in order, until a visit fails. */
typedef bool element_visit(int element, void *context);
bool locate_along(const mesh *mesh, vector from, vector to, double margin, element_visit *visit,
                  void *context);

/* The outline nodes that lie on or in an element which does not use them, but for those marked in
   excused, which may be NULL. */
finding locate_touches(const mesh *mesh, const bool *excused);

#endif
