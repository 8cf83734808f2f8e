/* Records as text for people. These give NULL if memory runs out. */
#ifndef SOLVER_OUTPUT_SUMMARY_H
#define SOLVER_OUTPUT_SUMMARY_H

#include "solver/base/tree.h"

char *summary_of_mesh(arena *arena, const tree *record);
char *summary_of_results(arena *arena, const tree *exact);

#endif
