/* A solution as a VTK XML unstructured grid. */
#ifndef SOLVER_OUTPUT_RESULTS_VTU_H
#define SOLVER_OUTPUT_RESULTS_VTU_H

#include "solver/io/vtu.h"
#include "solver/recovery/reading.h"

bool results_vtu_write(output *file, const solution *solution, array_encoding encoding);

/* Whether results_vtu_write made the file whose first VTU_SIGNATURE_BYTES are in this string. */
enum { VTU_SIGNATURE_BYTES = 4096 };
bool vtu_is_ours(const char *start);

#endif
