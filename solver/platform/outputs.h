/* A set of output files that replace earlier ones all together, or not at all. */
#ifndef SOLVER_PLATFORM_OUTPUTS_H
#define SOLVER_PLATFORM_OUTPUTS_H

#include "mesh/util/arena.h"
#include "solver/platform/file.h"
#include "solver/platform/staging.h"

typedef struct staged_file {
    const char *path, *target; /* as asked for, and with links followed */
    const char *temporary;     /* the new content; NULL for a device or pipe, and for a removal */
    const char *backup;        /* holds the old content until the whole set is in place */
    bool backed_up, replaced;
    struct staged_file *next;
} staged_file;

/* Start it as {.arena = arena}. Closing the arena removes whatever was not committed. */
typedef struct outputs {
    arena *arena;
    const char *const *inputs;     /* paths that must not be overwritten, ending in NULL; or NULL */
    staged_file *files, *removals; /* newest first */
    staging *folders;
    struct superseder *superseders;
} outputs;

/* Fails if the file could not join the set, and writes nothing to its name. Such a set is only for
   trying, and is never committed. */
bool outputs_try(outputs *outputs, const char *path);

/* Makes a folder for some of the files, unless it is there. If it stays empty, it goes again. */
bool outputs_make_folder(outputs *outputs, const char *path);

/* Adds a file to the set. Once the output is closed, its content is on disk. */
output *outputs_open(outputs *outputs, const char *path);

/* Opens, writes and closes a file. A NULL text stands for a failure already reported. */
bool outputs_add(outputs *outputs, const char *path, bytes content);
bool outputs_add_text(outputs *outputs, const char *path, const char *text);

/* Has outputs_commit call a function while no other run can change the folders, to name the files
   that the set supersedes. */
typedef bool find_superseded(outputs *outputs, const char *name);
bool outputs_ask_superseded(outputs *outputs, find_superseded *find, const char *name);

/* For find_superseded: the first bytes of a file that the set could remove, as a string. It is
   empty for any other: a link, an input, a file that is absent or read-only. */
const char *outputs_peek(outputs *outputs, const char *path, size_t limit);

/* For find_superseded: removes such a file along with the commit, unless the set replaces it. */
bool outputs_supersede(outputs *outputs, const char *path);

/* Renames every file, all of them closed, into place. After a failure, the old ones are back. */
bool outputs_commit(outputs *outputs);

/* destination.c: where the bytes written to a path would go. */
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
