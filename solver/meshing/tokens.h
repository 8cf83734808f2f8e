/* The tokens of Gmsh's language. */
#ifndef SOLVER_MESHING_TOKENS_H
#define SOLVER_MESHING_TOKENS_H

#include "mesh/util/text.h"

/* Adds an expression whose value is the string. */
void tokens_add_string(text *script, const char *string);

/* Adds a line that gives the string to a variable. */
void tokens_add_assignment(text *script, const char *name, const char *string);

#endif
