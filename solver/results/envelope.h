/* The extremes over the load cases and combinations. */
#ifndef RESULTS_ENVELOPE_H
#define RESULTS_ENVELOPE_H

#include "solver/base/tree.h"

/* Adds them to a record, over its first so many cases, if that is more than one. The report is to
 * be checked. */
void envelope_record(arena *arena, int count, tree *root);

#endif
