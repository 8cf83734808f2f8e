/* JSON writes a character beyond U+FFFF as a pair of escapes, which libyaml refuses. */
#ifndef SOLVER_CASE_SURROGATES_H
#define SOLVER_CASE_SURROGATES_H

#include "mesh/util/encoding.h"

/* Rewrites each pair inside double quotes as YAML's one long escape. What follows the closing quote
   keeps its column. */
bool surrogates_join(arena *arena, bytes *content);

#endif
