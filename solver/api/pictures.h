/* The public description of a picture, for the calls that write one. */
#ifndef SOLVER_API_PICTURES_H
#define SOLVER_API_PICTURES_H

#include "solver/api/handles.h"
#include "solver/platform/outputs.h"

/* Checks what can be checked with no results. */
bool pictures_check(call *call, int count, const airy_picture *pictures);

bool pictures_add(outputs *files, const airy_results *results, int count,
                  const airy_picture *pictures);

#endif
