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
    double doubt;        /* a relative error that halving does not show */
    double least_stress; /* that any value is judged against */
    bool unbounded;      /* a point support carries force, so no motion has a limit */
    double excess;       /* the largest error bar so far, over what is allowed, */
    const char *path;    /* and of which value */
} halving;

/* Holds an error bar to the tolerance of a scale. NaN passes. Gives whether it is the worst yet. */
static inline bool halving_judge(halving *c, double bar, double scale) {
    double allowed = greater(c->tolerance, 20 * ROUND_OFF) * scale;
    if (!(bar > c->excess * allowed && scale > 0)) return false;
    c->excess = bar / allowed;
    return true;
}

/* The same, and adds the bar to those of a named entry. */
static inline void halving_add(halving *c, tree *entry, const char *key, double bar, double scale,
                               const char *name) {
    tree_add_number(c->arena, entry, key, bar);
    if (halving_judge(c, bar, scale)) c->path = text_format(c->arena, "%s of %s", key, name);
}

#endif
