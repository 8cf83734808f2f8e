/* A set of outer edges as another set sees it: moved rigidly to lie against that, and searchable.
 */
#ifndef MESH_CURVES_FACING_H
#define MESH_CURVES_FACING_H

#include "mesh/mesh.h"

#define NEAR_SIDE_END 0.999 /* in xi: at the end of a side, yet clear of the next one */

/* A turn about from, and then the slide that takes from to to. */
typedef struct {
    vector from, to;
    double angle;
} isometry;

typedef struct facing {
    const mesh *mesh;
    isometry move;
    vector heading; /* the cosine and sine of its angle */
    int count;
    int *sides;
    box *boxes; /* a binary tree over the sides, as moved */
} facing;

/* A point of one of the sides. */
typedef struct {
    int side;      /* NONE if no side faces the seeker */
    double xi;     /* from -1 at its start to 1 at its end */
    vector offset; /* from there, as moved, to the seeker */
    bool abreast;  /* the seeker is beside the edges, not past their end */
} contact;

bool facing_build(arena *arena, const mesh *mesh, const int *sides, int count, isometry move,
                  facing *facing);

bool facing_has(const facing *facing, int side);

vector facing_point(const facing *facing, vector point);

/* A direction as moved; and as it was before. */
vector facing_direction(const facing *facing, vector direction);
vector facing_direction_back(const facing *facing, vector direction);

/* The nearest point, among the sides that face it, to a point with this outward normal. */
contact facing_nearest(const facing *facing, vector point, vector normal);

/* The same for the point at xi of an outer side. */
contact facing_from_side(const facing *facing, int side, double xi);

/* misfit.c: how far the true curves of two sets of joined edges are from each other. */

/* Of the size of a set of edges, so that refinement does not change the verdict. */
#define FURTHEST_MISFIT 1e-3

/* Whether the point at xi of a side has the other set against it; and if so, where. */
bool facing_meets(const facing *across, int side, double xi, contact *found);

typedef struct {
    double distance;
    vector at;
    double sure; /* the greatest distance that is in no doubt, wherever that is */
} misfit;

/* Over the nodes of a set. If it laps, those past the ends of the other are left out. */
misfit misfit_worst(const int *sides, int count, const facing *across, bool laps);

/* Whether a side lies wholly against the other set. */
bool facing_covers(const facing *across, int side);

#endif
