/* The .pvd that steps through several .vtu files, and the earlier VTK files that a run supersedes.
 */
#ifndef SOLVER_OUTPUT_COLLECTION_H
#define SOLVER_OUTPUT_COLLECTION_H

#include "solver/platform/outputs.h"

/* Adds STEM.pvd, which lists files that are beside it. */
bool collection_add(outputs *outputs, const char *stem, const char *const *files, int count);

/* When the set is committed, it removes those of STEM.vtu, STEM.pvd and the files which that lists,
   that Airy wrote and the set does not replace. The stem must last until then. */
bool collection_supersede(outputs *outputs, const char *stem);

#endif
