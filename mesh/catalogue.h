/* The numbered curves and surfaces of a mesh, described so that a user can tell them apart. */
#ifndef MESH_CATALOGUE_H
#define MESH_CATALOGUE_H

#include "mesh/mesh.h"

typedef enum { SHAPE_LINE, SHAPE_ARC, SHAPE_CIRCLE, SHAPE_OTHER } curve_form;

typedef struct {
    int number, edge_count;
    curve_form form;
    bool inner;      /* it has elements on both sides */
    double length;   /* of the true curve */
    vector from, to; /* the lower end, by x and then y, comes first; a loop has one point twice */
    vector centre;   /* of an arc or a circle, */
    double radius;
} listed_curve;

typedef struct {
    int number, element_count;
    double area;
    box bounds;
} listed_surface;

typedef struct {
    int curve_count, surface_count;
    listed_curve *curves; /* both in order of number */
    listed_surface *surfaces;
} catalogue;

bool catalogue_make(arena *arena, const mesh *mesh, catalogue *catalogue);

/* "line", "arc", "circle" or "other". */
const char *curve_form_name(curve_form form);

#endif
