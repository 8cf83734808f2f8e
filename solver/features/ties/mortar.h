/* The weak gap between two sets of edges, by the dual mortar method (Wohlmuth). The test functions
   psi on a following side are biorthogonal to its shape functions, so the integral of psi times the
   gap has just one of its nodes. */
#ifndef SOLVER_FEATURES_TIES_MORTAR_H
#define SOLVER_FEATURES_TIES_MORTAR_H

#include "solver/features/ties/joints.h"

typedef struct {
    int node;
    double weight;
} share;

/* measure times the node's displacement, less the sum of weight times that of each leader */
typedef struct {
    int node;
    double measure;
    int count;
    share *leaders;
    int opposite; /* a side of the leaders, near the node */
    vector shift; /* from the node to where it is taken */
} gap;

/* Adds the integrals over one side to the gaps of its START, END and MIDDLE nodes. They are
   weighted by the radius if the side is a linear one of an axisymmetric model, whose psi could not
   otherwise hold a uniform traction. breaks lists the xi at which the opposite edges have nodes,
   ascending. */
bool mortar_integrate(arena *arena, const model *model, const facing *across, int side,
                      const double *breaks, int break_count, gap *gaps[3]);

/* The gap at the START or END of a side alone, with a measure of 1. */
bool mortar_at_end(arena *arena, const facing *across, int side, int end, gap *gap);

/* Where the leaders end inside a side, the piece of it that they cover. Its gaps are stated as
   those of the node where the piece begins. */
typedef struct {
    gap gap;
    vector normal;
} point_gap;

typedef struct {
    int count;          /* 0 if there is no such piece */
    point_gap *samples; /* whose sum is the integral of the gap over it */
    point_gap tip;      /* at the leaders' end, with a measure of 1 */
} remnant;

/* The piece that begins at the START or END of a side. */
bool mortar_remnant(arena *arena, const model *model, const facing *across, int side, int end,
                    const double *breaks, int break_count, remnant *piece);

/* The area in contact at the node of a side's gap, for each unit of its measure. */
double mortar_width(const model *model, int side, const gap *gap);

#endif
