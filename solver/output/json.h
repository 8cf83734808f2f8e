/* A tree as JSON. */
#ifndef SOLVER_OUTPUT_JSON_H
#define SOLVER_OUTPUT_JSON_H

#include "solver/base/tree.h"

/* Numbers carry 17 digits; one that is not finite is null. */
char *json_text(arena *arena, const tree *root);

/* Adds a quoted string, which is valid in YAML too. */
void json_add_string(text *out, const char *string);

#endif
