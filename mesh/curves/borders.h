/* The true shape of a mesh's edges. Corners and curves are found once, on the mesh as given, and
   every mesh made from it inherits them. An edge that is no border is its own shape. */
#ifndef MESH_CURVES_BORDERS_H
#define MESH_CURVES_BORDERS_H

#include "mesh/curves/chain.h"
#include "mesh/draft.h"
#include "mesh/locate.h"

/* A border as its twin side sees it. */
border border_reversed(border border);

/* The border that smoothly continues a side past its START or END, as a side that runs the same
   way; NONE at a corner. The outline continues only along the outline. */
int border_continuation(const mesh *mesh, int side, int end);

/* The true unit tangent at a node of a side (START, END or MIDDLE). Where there is no corner, both
   edges at a node give the same. */
vector border_tangent(const mesh *mesh, int side, int node);

/* The true normal there, which points out of the side's element. */
static inline vector border_normal(const mesh *mesh, int side, int node) {
    return vector_right(border_tangent(mesh, side, node));
}

/* The radians by which the true outline turns left at the START or END of an outer side: 0 unless
   there is a corner, and -pi at the tip of a crack. */
double border_corner(const mesh *mesh, int side, int end);

/* The radians by which the true curve turns along a side. */
double border_turning(const mesh *mesh, int side);

/* How far the true curve is from a point of a side. */
double border_gap(const mesh *mesh, int side, vector point);

/* How far from a side a point may be and still be meant to lie on its true curve. */
double locate_leeway(const mesh *mesh, const location *found);

/* As locate_nearest, but only if the point is in the mesh or as close to it as rounding or the
   faceting of a curve explains. */
location locate_point(const mesh *mesh, vector point, element_filter *filter, const void *context);

/* trace.c: listing the borders of a new mesh, and finding the curves that they follow. */

/* Calls draft_finish, and then gives the mesh its borders, and notes where its parts touch. */
bool draft_finish_with_curves(arena *arena, draft *draft, mesh *mesh);

#endif
