/* The values at every node, as CSV in order of tag. */
#ifndef SOLVER_OUTPUT_NODES_H
#define SOLVER_OUTPUT_NODES_H

#include "solver/platform/outputs.h"
#include "solver/recovery/reading.h"

bool nodes_add(outputs *outputs, const char *path, const solution *solutions, int count);

#endif
