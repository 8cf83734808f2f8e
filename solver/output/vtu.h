/* A solution as a VTK XML unstructured grid. */
#ifndef SOLVER_OUTPUT_VTU_H
#define SOLVER_OUTPUT_VTU_H

#include "solver/output/array.h"
#include "solver/recovery/solution.h"

bool vtu_write(output *file, const solution *solution, array_encoding encoding);

#endif
