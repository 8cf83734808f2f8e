/* A name in expressions that stands for values on a mesh: a field from a file, or T. */
#ifndef SOLVER_CASE_VARIABLE_H
#define SOLVER_CASE_VARIABLE_H

#include "mesh/interpolant.h"

typedef struct {
    const char *name, *place;
    const char *path;        /* of a field's file */
    interpolant values;      /* with no mesh while they are unknown */
    bool extends;            /* outside its mesh it has the nearest value */
    double outside, missing; /* or these, where it has none; NaN makes that an error, */
    const char *why_outside, *why_missing; /* with these messages */
    bool used;
} variable;

/* Sets *fault where it gives NaN. *guess is an element to try first, and is updated. */
double variable_at(const variable *variable, vector at, int *guess, const char **fault);

#endif
