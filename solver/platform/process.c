#include "solver/platform/process.h"

#include "mesh/util/text.h"
#include "solver/platform/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only glibc declares it

static bool cannot_run(const process *process, int error) {
    return FAIL(process->arena->report, NO_RESOURCES, "cannot run %s: %s", process->program,
                strerror(error));
}

static bool cannot_store(const process *process, int error) {
    return FAIL(process->arena->report, NO_RESOURCES, "cannot write the files of %s: %s; %s",
                process->program, strerror(error),
                error == EFBIG    ? "raise the limit (ulimit -f)"
                : process->folder ? "make room in the temporary folder, or set TMPDIR to another"
                                  : "free some memory, or raise the limits (ulimit)");
}

static void close_descriptor(void *descriptor) {
    (void)close(*(int *)descriptor); /* nothing in it is wanted any more */
}

/* Moves a new descriptor clear of the standard three, which may be closed, and gives it to the
   arena. No child inherits it unasked. Gives -1 on failure. */
static int keep_descriptor(const process *process, arena *arena, int opened) {
    int *kept;
    if (NEW(arena, kept, 1)) {
        *kept = fcntl(opened, F_DUPFD_CLOEXEC, 10);
        if (*kept < 0) cannot_run(process, errno);
    }
    close_descriptor(&opened);
    return kept && *kept >= 0 && arena_adopt(arena, kept, close_descriptor) ? *kept : -1;
}

static void remove_file(void *path) {
    (void)unlink(path); /* there is nobody left to tell */
}

static void remove_folder(void *path) {
    (void)rmdir(path);
}

static bool create_folder(process *process) {
    const char *parent = getenv("TMPDIR");
    if (!parent || *parent != '/') parent = "/tmp";
    char *folder = text_format(process->arena, "%s/airy-XXXXXX", parent);
    if (!folder) return false;
    process->folder = folder;
    if (!mkdtemp(folder)) return cannot_store(process, errno);
    return arena_adopt(process->arena, folder, remove_folder);
}

static bool create_named_file(process *process, const char *ending, process_file *file) {
    if (!process->folder && !create_folder(process)) return false;
    char *path =
        text_format(process->arena, "%s/%d%s", process->folder, process->file_count, ending);
    if (!path || !arena_adopt(process->arena, path, remove_file)) return false;
    int opened = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (opened < 0) return cannot_store(process, errno);
    file->path = path;
    file->descriptor = keep_descriptor(process, process->arena, opened);
    return file->descriptor >= 0;
}

#if defined(__linux__) && !defined(AIRY_PORTABLE)

enum { FILES_ARE_INHERITED = true };

static int open_pipe(int ends[2]) {
    return pipe2(ends, O_CLOEXEC);
}

/* In memory, so it needs no writable folder. */
static bool create_file(process *process, process_file *file) {
    int opened = memfd_create("airy", MFD_CLOEXEC);
    if (opened < 0) return cannot_store(process, errno);
    file->descriptor = keep_descriptor(process, process->arena, opened);
    if (file->descriptor < 0) return false;
    file->path = text_format(process->arena, "/dev/fd/%d", file->descriptor);
    return file->path != NULL;
}

#else

enum { FILES_ARE_INHERITED = false };

static int open_pipe(int ends[2]) {
    return pipe(ends);
}

static bool create_file(process *process, process_file *file) {
    return create_named_file(process, "", file);
}

#endif

bool process_add_file(process *process, process_file *file) {
    return create_file(process, file) &&
           APPEND(process->arena, process->files, process->file_count, *file);
}

bool process_add_named_file(process *process, const char *ending, process_file *file) {
    return create_named_file(process, ending, file) &&
           APPEND(process->arena, process->files, process->file_count, *file);
}

static bool within_size_limit(size_t size) {
    struct rlimit limit;
    return getrlimit(RLIMIT_FSIZE, &limit) != 0 || size < limit.rlim_cur;
}

bool process_write(const process *process, process_file file, bytes content) {
    if (!within_size_limit(content.size)) return cannot_store(process, EFBIG); /* not SIGXFSZ */
    for (size_t done = 0; done < content.size;) {
        ssize_t put =
            pwrite(file.descriptor, content.data + done, content.size - done, (off_t)done);
        if (put < 0 && errno != EINTR) return cannot_store(process, errno);
        if (put > 0) done += (size_t)put;
    }
    return true;
}

bool process_read(arena *arena, const process *process, process_file file, bytes *content) {
    if (lseek(file.descriptor, 0, SEEK_SET) != 0) return cannot_run(process, errno);
    return file_read_descriptor(arena, file.descriptor, process->program, (size_t)1 << 36, content);
}

bool process_check_room(const process *process) {
    for (int i = 0; i < process->file_count; i++) {
        struct stat facts;
        if (fstat(process->files[i].descriptor, &facts) != 0) return cannot_run(process, errno);
        if (!within_size_limit((size_t)facts.st_size)) return cannot_store(process, EFBIG);
    }
    struct statvfs disk;
    if (!process->folder) return true;
    if (statvfs(process->folder, &disk) != 0) return cannot_run(process, errno);
    return disk.f_blocks == 0 || disk.f_bavail > 0 || cannot_store(process, ENOSPC);
}

typedef struct {
    const char *const *arguments;
    char *const *environment;
    int input, output; /* descriptors, or -1 for none */
    pid_t group;       /* 0 to lead a new one */
    int file_count;
    const process_file *files;
} launch;

static int pass_descriptor(posix_spawn_file_actions_t *actions, int from, int to) {
    return from < 0 ? posix_spawn_file_actions_addopen(actions, to, "/dev/null", O_RDWR, 0)
                    : posix_spawn_file_actions_adddup2(actions, from, to);
}

static int pass_descriptors(const launch *launch, posix_spawn_file_actions_t *actions) {
    int error = pass_descriptor(actions, launch->input, STDIN_FILENO);
    if (!error) error = pass_descriptor(actions, launch->output, STDOUT_FILENO);
    if (!error) error = pass_descriptor(actions, launch->output, STDERR_FILENO);
    for (int i = 0; i < launch->file_count && !error; i++) /* onto itself: stays open */
        error = pass_descriptor(actions, launch->files[i].descriptor, launch->files[i].descriptor);
    return error;
}

/* The child gets the usual SIGCHLD, since it may wait for children of its own. */
static int set_attributes(const launch *launch, posix_spawnattr_t *attributes) {
    sigset_t restored;
    if (sigemptyset(&restored) != 0 || sigaddset(&restored, SIGCHLD) != 0) return errno;
    int error = posix_spawnattr_setsigdefault(attributes, &restored);
    if (!error) error = posix_spawnattr_setpgroup(attributes, launch->group);
    if (error) return error;
    return posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);
}

/* Gives 0 or an error number. */
static int spawn(const launch *launch, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) return error;
    error = posix_spawnattr_init(&attributes);
    if (!error) {
        error = pass_descriptors(launch, &actions);
        if (!error) error = set_attributes(launch, &attributes);
        if (!error)
            error = posix_spawnp(child, launch->arguments[0], &actions, &attributes,
                                 (char *const *)launch->arguments, launch->environment);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Gives the signal that ended the child, or 0. If the host ignores SIGCHLD or reaps children
   itself, waitpid still waits, and then fails with ECHILD. */
static int wait_for(pid_t child) {
    int ending;
    while (waitpid(child, &ending, 0) < 0)
        if (errno != EINTR) return 0;
    return WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
}

static void end_group(void *leader) {
    pid_t guard = *(pid_t *)leader;
    if (kill(-guard, SIGKILL) == 0) wait_for(guard);
}

/* The guard leads the process group that the program joins. It waits on a pipe that only we can
   write to, and so learns of our end even by SIGKILL. Unlike Linux's PR_SET_PDEATHSIG, this reaches
   what the program has started, such as the real one behind a wrapper script. */
static bool start_guard(const process *process, arena *arena, pid_t *group) {
    const char *script = "read line; [ -z \"$1\" ] || command -p rm -rf -- \"$1\"; kill -s KILL 0";
    const char *arguments[] = {"/bin/sh", "-c", script, "airy-guard", process->folder, NULL};
    int ends[2];
    pid_t *guard;
    if (!NEW(arena, guard, 1)) return false;
    if (open_pipe(ends) != 0) return cannot_run(process, errno);
    int reading = keep_descriptor(process, arena, ends[0]);
    int writing = keep_descriptor(process, arena, ends[1]);
    if (reading < 0 || writing < 0) return false;
    launch launch = {
        .arguments = arguments, .environment = (char *[]){NULL}, .input = reading, .output = -1};
    int error = spawn(&launch, guard);
    if (error)
        return FAIL(arena->report, NO_RESOURCES, "cannot run %s, which watches over %s: %s",
                    arguments[0], process->program, strerror(error));
    *group = *guard;
    return arena_adopt(arena, guard, end_group);
}

static char **environment_with(arena *arena, const char *setting) {
    int count = 0;
    while (environ && environ[count])
        count++;
    char **environment;
    if (!NEW(arena, environment, count + 2)) return NULL;
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (strncmp(environ[i], setting, strcspn(setting, "=") + 1) != 0)
            environment[kept++] = environ[i];
    environment[kept] = (char *)setting;
    return environment;
}

bool process_run(process *process, const char *const *arguments, const char *setting,
                 process_result *result) {
    SCRATCH(scratch, process->arena->report);
    *result = (process_result){0};
    process_file log;
    if (!process_add_file(process, &log)) return false;
    launch launch = {.arguments = arguments,
                     .environment = environment_with(&scratch, setting),
                     .input = -1,
                     .output = log.descriptor,
                     .file_count = FILES_ARE_INHERITED ? process->file_count : 0,
                     .files = process->files};
    if (!launch.environment || !start_guard(process, &scratch, &launch.group)) return false;
    pid_t child;
    int error = spawn(&launch, &child);
    result->missing = error == ENOENT || error == EACCES;
    if (error) return result->missing || cannot_run(process, error);
    int ending = wait_for(child);
    result->killed = ending == SIGKILL || ending == SIGXCPU;
    result->crashed = ending && !result->killed;
    return process_read(process->arena, process, log, &result->log);
}

const char *process_working_folder(arena *arena) {
    char folder[PATH_MAX];
    if (getcwd(folder, sizeof folder))
        return text_format(arena, "%s%s", folder, strcmp(folder, "/") != 0 ? "/" : "");
    report_error(arena->report, BAD_INPUT, NULL,
                 "cannot find the working folder: %s; change to another, or give absolute paths",
                 strerror(errno));
    return NULL;
}
