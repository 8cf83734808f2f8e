/* Text as people save it, turned into UTF-8. */
#ifndef MESH_UTIL_ENCODING_H
#define MESH_UTIL_ENCODING_H

#include "mesh/util/arena.h"

/* Bytes followed by a NUL that size does not count. */
typedef struct {
    const char *data;
    size_t size;
} bytes;

/* Drops a byte-order mark, and converts UTF-16 and UTF-32. Other content is left alone. */
bool encoding_unwrap(arena *arena, const char *place, bytes *content);

bool encoding_is_utf8(bytes content);

/* Converts text that is not valid UTF-8, taking it as Windows-1252. */
bool encoding_from_legacy(arena *arena, const char *place, bytes *content);

/* Whether a name so converted is unlike any Western word, and so came from another code page. */
bool encoding_looks_garbled(const char *name);

/* The warning for such a name. */
void encoding_warn(report *report, const char *place, const char *name);

#endif
