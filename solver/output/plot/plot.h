/* Pictures of solutions, by cairo. */
#ifndef SOLVER_OUTPUT_PLOT_PLOT_H
#define SOLVER_OUTPUT_PLOT_PLOT_H

#include "solver/platform/outputs.h"
#include "solver/recovery/solution.h"

enum { MAX_PANELS = 12 };

/* Checks that a path ends in .png or .svg and that the field (NULL for von Mises) can be drawn. */
bool plot_check(const char *path, const char *field, report *report);

/* One panel for each of the first MAX_PANELS solutions. The case's path, or NULL, is for messages.
 */
bool plot_add(outputs *outputs, const char *path, const char *field, const char *case_path,
              const solution *solutions, int count);

#endif
