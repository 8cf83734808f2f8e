/* Pictures of solutions, by cairo. */
#ifndef SOLVER_OUTPUT_PLOT_PLOT_H
#define SOLVER_OUTPUT_PLOT_PLOT_H

#include "mesh/util/encoding.h"
#include "solver/platform/outputs.h"
#include "solver/recovery/solution.h"

enum { MAX_PANELS = 12 };

/* Zeroed, it asks for the defaults. */
typedef struct {
    /* A quantity, or "model" for the inputs: the undeformed mesh by material, with supports, loads,
       probes and sections. NULL is von Mises; T for conduction alone; displacement for a mode. */
    const char *field;
    bool svg;              /* or else PNG */
    const char *case_path; /* for messages, or NULL */
} plot_options;

/* Draws into the arena one panel for each of the first MAX_PANELS solutions. */
bool plot_render(arena *arena, const plot_options *options, const solution *solutions, int count,
                 bytes *image);

/* Checks that a path ends in .png or .svg and that the field (NULL for von Mises) can be drawn. */
bool plot_check(const char *path, const char *field, report *report);

/* One panel for each of the first MAX_PANELS solutions. The case's path, or NULL, is for messages.
 */
bool plot_add(outputs *outputs, const char *path, const char *field, const char *case_path,
              const solution *solutions, int count);

#endif
