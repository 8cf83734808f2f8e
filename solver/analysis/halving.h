/* One load case on a mesh and on that mesh halved, from which its values get their error bars. */
#ifndef SOLVER_ANALYSIS_HALVING_H
#define SOLVER_ANALYSIS_HALVING_H

#include "solver/analysis/sites.h"

typedef struct halving {
    arena *arena; /* whose report is checked afterwards */
    outcome *coarse, *fine;
    const solution *solution;   /* on the finer mesh */
    const tree *before, *after; /* its record on each */
    tree *errors;               /* for the bars, in the shape of that record */
    double tolerance;
    double estimate;     /* in the energy norm */
    double doubt;        /* a relative error that halving does not show */
    double least_stress; /* that any value is judged against */
    bool unbounded;      /* a point support carries force, so no motion has a limit */
    double excess;       /* the largest error bar so far, over what is allowed, */
    const char *path;    /* and of which value */
} halving;

/* Holds an error bar to the tolerance of a scale, and adds it to those of a named entry. A bar that
   is NaN passes. */
void halving_add(halving *h, tree *entry, const char *key, double bar, double scale,
                 const char *name);

/* The error of an integral falls as the energy's does. This much of its scale is left at least. */
double halving_floor(const halving *h);

/* Its bar is that and twice its change. */
double halving_bar_of_integral(const halving *h, const tree *before, const tree *after,
                               double scale);

/* The same, and holds that to the tolerance. */
double halving_judge_integral(halving *h, const tree *before, const tree *after, double scale,
                              const char *name);

/* The least that a motion is judged against. Round-off must pass, even if nothing else moves. */
double halving_least_motion(const halving *h);

/* Holds a bar to what is allowed. */
void halving_note(halving *h, double bar, double allowed, const char *path);

#endif
