/* Running another program. It ends when this one does, however that happens. */
#ifndef SOLVER_PLATFORM_PROCESS_H
#define SOLVER_PLATFORM_PROCESS_H

#include "mesh/util/encoding.h"

/* A temporary file, which the other program opens by its absolute path. */
typedef struct {
    int descriptor;
    const char *path;
} process_file;

/* Start it as {.arena = arena, .program = name}. Its files go when the arena closes. */
typedef struct {
    arena *arena;
    const char *program; /* looked for on the PATH */
    const char *folder;  /* of the files that have names */
    int file_count;
    process_file *files;
} process;

typedef struct {
    bool missing; /* the program is not on the PATH */
    bool killed;  /* from outside, as when memory runs out */
    bool crashed; /* neither is known while SIGCHLD is ignored */
    bytes log;    /* its standard output and error */
} process_result;

bool process_add_file(process *process, process_file *file);

/* The same with a name that has this ending, which needs a temporary folder. */
bool process_add_named_file(process *process, const char *ending, process_file *file);

bool process_write(const process *process, process_file file, bytes content);
bool process_read(arena *arena, const process *process, process_file file, bytes *content);

/* The arguments start with the program's name and end with NULL. The setting, "NAME=value", is put
   in its environment. */
bool process_run(process *process, const char *const *arguments, const char *setting,
                 process_result *result);

/* Fails if the files have no room to grow, which a program may not notice when it writes them. */
bool process_check_room(const process *process);

/* The absolute path of the folder that programs run in, with a final slash; NULL on failure. */
const char *process_working_folder(arena *arena);

#endif
