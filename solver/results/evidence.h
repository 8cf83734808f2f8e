/* Whether a singular point makes a peak, or only lies near it. */
#ifndef SOLVER_RESULTS_EVIDENCE_H
#define SOLVER_RESULTS_EVIDENCE_H

#include "solver/recovery/reading.h"

/* Whether a node is nearer to a singular point than any other feature of the body is. */
bool evidence_is_in_wedge(const model *model, int node, int origin);

/* Whether it is so much nearer that no other feature can make a summit there. */
bool evidence_is_in_core(const model *model, int node, int origin);

/* Whether the singularity of a corner, with soft_below as its law gives, is too weak to make a
 * peak. */
bool evidence_is_faint(const solution *solution, const peak *peak, int origin, double soft_below);

/* Whether the elements at a singular point are tiny beside its wedge. */
bool evidence_is_pursued(const model *model, int origin);

/* For a peak at a node, and a singular point at a node of one of its elements. */
bool evidence_weigh(const solution *solution, int node, int origin, bool *explained,
                    report *report);

#endif
