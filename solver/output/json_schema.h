/* The JSON Schema of a case file, for editors. */
#ifndef SOLVER_OUTPUT_JSON_SCHEMA_H
#define SOLVER_OUTPUT_JSON_SCHEMA_H

#include "mesh/util/arena.h"

/* NULL if memory runs out. */
char *json_schema_text(arena *arena);

#endif
