/* A set of output files that replace earlier ones only when all are complete. */
#ifndef SOLVER_PLATFORM_OUTPUTS_H
#define SOLVER_PLATFORM_OUTPUTS_H

#include "mesh/util/arena.h"

#include <stdio.h>

typedef struct output {
    FILE *stream;
    const char *path, *target; /* as asked for, and with links followed */
    const char *temporary;     /* NULL once renamed, and for a device or pipe */
    report *report;
    struct output *next;
} output;

/* Start it as {.arena = arena}. Closing the arena removes whatever was not committed. */
typedef struct {
    arena *arena;
    const char *const *inputs; /* paths that must not be overwritten, ending in NULL; or NULL */
    output *files;
} outputs;

output *outputs_open(outputs *outputs, const char *path);
bool output_write(output *file, const void *data, size_t size);
bool output_print(output *file, const char *format, ...) PRINTF_LIKE(2, 3);
bool output_close(output *file);

/* Opens, writes and closes a file. A NULL text stands for a failure already reported. */
bool outputs_add_text(outputs *outputs, const char *path, const char *text);

/* Renames every file, all of them closed, into place. */
bool outputs_commit(outputs *outputs);

#endif
