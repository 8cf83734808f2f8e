/* Reading whole files. */
#ifndef SOLVER_PLATFORM_FILE_H
#define SOLVER_PLATFORM_FILE_H

#include "mesh/util/encoding.h"

/* Reads a file or pipe of at most limit bytes. */
bool file_read(arena *arena, const char *path, size_t limit, bytes *content);

/* The same from an open descriptor, from its position on; path names it in messages. */
bool file_read_descriptor(arena *arena, int descriptor, const char *path, size_t limit,
                          bytes *content);

#endif
