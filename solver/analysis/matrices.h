/* The equations of a solved model, assembled again for a reader: K q = f, and u = T q + g. */
#ifndef SOLVER_ANALYSIS_MATRICES_H
#define SOLVER_ANALYSIS_MATRICES_H

#include "solver/analysis/analysis.h"
#include "solver/linalg/sparse.h"

/* What an entry of q or u stands for. */
typedef struct {
    const char *name; /* ux, uy, T, rotation or ezz */
    const char *body; /* the rigid body that has it, or NULL */
    bool on_node;
    uint64_t tag;
    vector at;
} freedom;

/* Both q and u run through the nodes in order of tag, whatever the number of threads. */
typedef struct {
    sparse K, M, T;        /* M has no start if it is not known */
    freedom *of_q, *of_u;  /* T.columns and T.rows of them */
    int count;             /* of solutions */
    const solution *first; /* of those */
    double *f, *g;         /* a column for each */
} matrices;

/* For count solutions of an outcome that have one K: load cases of one stage, or modes. */
bool matrices_build(arena *arena, const outcome *whole, int first, int count, matrices *out);

/* Whether the load cases of a part are solved with pins that its modes do not have. */
static inline bool matrices_are_pinned(const outcome *part) {
    return part->relief.motions.count > 0;
}

#endif
