/* What the calls that solve and write add to the record of results: warnings, times and files. */
#ifndef SOLVER_API_RECORD_H
#define SOLVER_API_RECORD_H

#include "solver/api/handles.h"
#include "solver/platform/outputs.h"

/* The results keep the warnings of this call, and its notices go to the case's listener. */
void results_listen(call *call, airy_results *results);

/* Stops the watch, and records the warnings and the times so far. */
bool results_update_record(call *call, airy_results *results);

/* Adds a committed set to "files", oldest first, less those that are listed already. */
bool results_list_files(call *call, airy_results *results, const outputs *set);

#endif
