/* Solve, mark, split, and solve again: what every adaptive run shares. */
#ifndef SOLVER_FEATURES_ADAPT_STUDY_H
#define SOLVER_FEATURES_ADAPT_STUDY_H

#include "mesh/refine/forest.h"
#include "solver/analysis/attempt.h"

enum { MAX_PASSES = 40, MAX_ADAPTED_UNKNOWNS = 1500000 };

/* One solve on the leaves of the forest. */
typedef struct {
    attempt *attempt;
    outcome *outcome;
    int *leaf_of;  /* each element */
    bool *marked;  /* each element: it is to be split */
    double needed; /* the most unknowns that anything it was marked for is foretold to need */
} pass;

typedef struct {
    arena *arena, *scratch; /* for what is kept, and for the forest and the attempts */
    job *job;
    stopwatch *watch;
    forest forest;
    cell_kind quad;   /* as case_mesh_to_adapt gives it */
    tree passes;      /* as the results list them */
    const char *stop; /* why it cannot go on, or NULL */
    int smallest;     /* an element of the latest pass that was too small to split, or NONE */
    int hopeless;     /* the latest passes that foretold far too many unknowns */
} study;

bool study_begin(arena *arena, arena_type *scratch, job *job, stopwatch *watch, study *study);

/* Solves on the present leaves. If system is not NULL, the equations are kept there. A pass that
   fails, unless it is the first or lacks memory, only stops the study and has no outcome. */
bool study_solve(study *study, arena *system, pass *pass);

/* Takes the outcome of an attempt that is not the first, or its failure, in the same way. */
bool study_take(study *study, attempt *attempt);

/* A pass as one part of its outcome sees it; and back again, with the marks that were made. */
bool study_enter_part(arena *arena, const pass *whole, int part, pass *own);
void study_leave_part(pass *whole, int part, const pass *own);

/* Takes the marks off elements that can be made no smaller, and says whether any are left. */
bool study_has_marks(study *study, const pass *pass);

/* Stops the study because of the smallest element. */
bool study_stop_at_smallest(study *study, const pass *pass);

/* Splits the marked elements, or says in stop why not. */
bool study_split(study *study, const pass *pass);

/* Marks the fewest elements whose shares add up to so much. */
bool study_mark_largest(const pass *pass, const double *share, double wanted, report *report);

/* The worst error estimate of the load cases, of any conduction, and of the modes that are not
 * rigid. */
double study_estimate(const outcome *outcome);

/* Makes an attempt the result, with the list of passes. */
outcome *study_end(study *study, attempt *chosen);

#endif
