/* Listing the borders of a new mesh, and finding the curves that they follow. */
#ifndef MESH_CURVES_TRACE_H
#define MESH_CURVES_TRACE_H

#include "mesh/draft.h"

/* node_of and element_of say what each of the draft's nodes and surface cells became. */
bool trace_borders(arena *arena, const draft *draft, const int *node_of, const int *element_of,
                   mesh *mesh);

#endif
