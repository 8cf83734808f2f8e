/* The points, curves and surfaces that Gmsh would have drawn to get a mesh. */
#ifndef MESH_MSH_ENTITIES_H
#define MESH_MSH_ENTITIES_H

#include "mesh/mesh.h"

enum { DIMENSIONS = 3 };

/* A list of groups. Members that are in the same groups share one list, and NULL is the empty one.
 */
typedef struct group_list {
    int tag;
    const struct group_list *rest;
} group_list;

/* Bounds refer to it by one more than its place among those of its dimension. */
typedef struct {
    int number; /* of the entity of the given mesh that it is, or is a piece of; or 0 */
    int tag;    /* in the file: that number, if it is the first to have it */
    const group_list *groups;
    int cell_count, node_count, bound_count;
    cell *cells; /* a curve's are in order along it */
    int *nodes;  /* those that are on no entity of a lower dimension */
    int *bounds; /* the entities that bound it; negative if reversed, or a curve's end */
} drawn_entity;

typedef struct {
    int count[DIMENSIONS];
    drawn_entity *of[DIMENSIONS];
} drawn_entities;

/* A curve is a run of borders with one true curve, or in one straight line, and the same groups
   and number. A surface is what the curves enclose. */
bool entities_find(arena *arena, const mesh *mesh, drawn_entities *found);

#endif
