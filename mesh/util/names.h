/* Looking up the names that people type. */
#ifndef MESH_UTIL_NAMES_H
#define MESH_UTIL_NAMES_H

#include "mesh/util/text.h"

uint64_t text_hash(const char *text);
uint64_t text_hash_letters(const char *text); /* one value for texts with the same letters */

/* Finds the known name nearest to a mistyped one; start it as {.typed = name}. */
typedef struct {
    const char *typed, *nearest;
    int distance;
    char choices[400], advice[440];
} suggestion;

void suggestion_offer(suggestion *suggestion, const char *name);

/* "did you mean ...?" if a name is close, else the list of names. */
const char *suggestion_advice(suggestion *suggestion);

#endif
