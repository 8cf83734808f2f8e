/* Where the bytes written to a path would go. */
#ifndef SOLVER_PLATFORM_DESTINATION_H
#define SOLVER_PLATFORM_DESTINATION_H

#include "mesh/util/arena.h"

typedef enum {
    TO_FILE,    /* an ordinary file, or nothing yet: it can be replaced by renaming */
    TO_STREAM,  /* a pipe, a device or an open descriptor: it can only be written to */
    TO_NOWHERE, /* the null device */
} destination_kind;

typedef struct {
    destination_kind kind;
    const char *folder, *target; /* of a file: absolute, with every link followed */
    int descriptor;              /* of a name such as /dev/stdout; else -1 */
} destination;

/* A link to nothing leads to the file that it names. A folder is refused. */
bool destination_find(arena *arena, const char *path, destination *found);

/* Whether what is printed would mix with what is written to path. */
bool destination_is_standard_output(const char *path);

#endif
