/* Pictures of solutions and of meshes, by cairo. */
#ifndef SOLVER_OUTPUT_PLOT_PLOT_H
#define SOLVER_OUTPUT_PLOT_PLOT_H

#include "mesh/util/encoding.h"
#include "solver/output/plot/options.h"
#include "solver/platform/outputs.h"
#include "solver/recovery/reading.h"

enum { MAX_PANELS = 12 };

/* Checks what can be checked with no solution: that a path ends in .png or .svg, and the options.
 */
bool plot_check(const char *path, const plot_options *options, report *report);

/* Draws into the arena one panel for each of the first MAX_PANELS solutions. */
bool plot_render(arena *arena, const plot_options *options, const solution *solutions, int count,
                 bytes *image);

/* Draws a mesh with its groups and the numbers of its curves. */
bool plot_render_mesh(arena *arena, const plot_options *options, const mesh *mesh, bytes *image);

#endif
