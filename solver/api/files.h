/* The public description of a set of files, for the calls that check and write one. */
#ifndef SOLVER_API_FILES_H
#define SOLVER_API_FILES_H

#include "solver/api/handles.h"
#include "solver/platform/outputs.h"

/* Checks what can be checked with neither a case nor results. */
bool files_check(call *call, const airy_files *files);

/* Sets *wanted, unless the VTK file and the others named after it have nowhere to go. */
bool files_want_data(outputs *set, const char *path, bool has_others, bool *wanted);

#endif
