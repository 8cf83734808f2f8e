/* Reading whole files, and writing to streams. */
#ifndef SOLVER_PLATFORM_FILE_H
#define SOLVER_PLATFORM_FILE_H

#include "mesh/util/encoding.h"

#include <stdio.h>

/* Reads a file or pipe of at most limit bytes. */
bool file_read(arena *arena, const char *path, size_t limit, bytes *content);

/* The same from an open descriptor, from its position on; path names it in messages. */
bool file_read_descriptor(arena *arena, int descriptor, const char *path, size_t limit,
                          bytes *content);

typedef struct {
    FILE *stream;
    const char *path; /* for messages */
    report *report;
    bool is_staged;   /* it will be renamed into place, so it must reach the disk first */
    bool overwrites;  /* what was there is lost already */
    size_t unflushed; /* bytes that the disk has not been asked to take */
} output;

/* Opens a file in place of any earlier one. Closing the arena closes it, if need be. */
output *output_create(arena *arena, const char *path);

/* The same for an output of the arena's, from the result of an open(), which may be a failure. */
bool output_attach(arena *arena, output *file, int descriptor);

bool output_write(output *file, const void *data, size_t size);
bool output_print(output *file, const char *format, ...) PRINTF_LIKE(2, 3);
bool output_close(output *file);

/* Reports errno as the reason that path cannot be written, and is as it was. Always false. */
bool output_refuse(report *report, const char *path);

#endif
