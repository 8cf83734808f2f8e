/* The drawing behind a mesh, in words. Each function reads the "mesh" of a record, and starts its
   lines with a margin. */
#ifndef SOLVER_OUTPUT_LISTING_H
#define SOLVER_OUTPUT_LISTING_H

#include "solver/base/tree.h"

/* The plane and the unit, if there is anything to say of them. */
void listing_add_frame(text *out, const char *margin, const tree *mesh);

/* The numbered curves and surfaces. */
void listing_add_entities(text *out, const char *margin, const tree *mesh);

#endif
