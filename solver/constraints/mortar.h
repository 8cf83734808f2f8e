/* The weak gap between two sets of edges, by the dual mortar method (Wohlmuth). The test functions
   psi on a following side are biorthogonal to its shape functions, so the integral of psi times the
   gap has just one of its nodes. */
#ifndef CONSTRAINTS_MORTAR_H
#define CONSTRAINTS_MORTAR_H

#include "solver/model/model.h"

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
} gap;

/* Adds the integrals over one side to the gaps of its START, END and MIDDLE nodes. They are
   weighted by the radius if the side is a linear one of a ring, whose psi could not otherwise hold
   a uniform traction. breaks lists the xi at which the opposite edges have nodes, ascending. */
bool mortar_integrate(arena *arena, const model *model, const facing *across, int side,
                      const double *breaks, int break_count, gap *gaps[3]);

/* The gap at the START or END of a side alone, with a measure of 1. */
bool mortar_at_end(arena *arena, const facing *across, int side, int end, gap *gap);

/* The area in contact at the node of a side's gap, for each unit of its measure. */
double mortar_width(const model *model, int side, const gap *gap);

/* The thickness of a side over that of its contact. */
double mortar_narrowing(const model *model, int side, const gap *gap);

#endif
