#include "solver/platform/process.h"

#include "solver/platform/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LOG, INPUT, OUTPUT, FILES };

static void close_descriptor(void *descriptor) {
    (void)close(*(int *)descriptor); /* a file in memory has nothing to flush */
}

/* Numbered above the descriptors that it will be copied to in the child. */
static bool open_anonymous(arena *arena, int *descriptor) {
    int low = memfd_create("airy", MFD_CLOEXEC);
    if (low < 0) return false;
    *descriptor = fcntl(low, F_DUPFD_CLOEXEC, 10);
    close_descriptor(&low);
    return *descriptor >= 0 && arena_adopt(arena, descriptor, close_descriptor);
}

/* Gives 0 or an error number. */
static int spawn(const char *const *arguments, const int *file, pid_t *child) {
    const int copies[][2] = {{file[LOG], 1}, {file[LOG], 2}, {file[INPUT], 3}, {file[OUTPUT], 4}};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) return error;
    error = posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
    for (int i = 0; i < COUNT_OF(copies) && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, copies[i][0], copies[i][1]);
    if (!error)
        error =
            posix_spawnp(child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static bool cannot_run(report *report, const char *program, int error) {
    return FAIL(report, NO_RESOURCES, "cannot run %s: %s", program, strerror(error));
}

bool process_run(arena *arena, const char *const *arguments, const char *input,
                 process_result *result) {
    int file[FILES], ending;
    SCRATCH(scratch, arena->report);
    *result = (process_result){0};
    for (int i = 0; i < FILES; i++)
        if (!open_anonymous(&scratch, &file[i]))
            return cannot_run(arena->report, arguments[0], errno);
    if (dprintf(file[INPUT], "%s", input) < 0)
        return cannot_run(arena->report, arguments[0], errno);
    pid_t child;
    int error = spawn(arguments, file, &child);
    result->missing = error == ENOENT || error == EACCES;
    if (error) return result->missing || cannot_run(arena->report, arguments[0], error);
    while (waitpid(child, &ending, 0) < 0)
        if (errno != EINTR) return cannot_run(arena->report, arguments[0], errno);
    result->succeeded = WIFEXITED(ending) && WEXITSTATUS(ending) == 0;
    if (lseek(file[LOG], 0, SEEK_SET) != 0) return cannot_run(arena->report, arguments[0], errno);
    return file_read_descriptor(arena, file[LOG], arguments[0], (size_t)1 << 30, &result->log) &&
           file_read_descriptor(arena, file[OUTPUT], arguments[0], (size_t)1 << 36,
                                &result->output);
}
