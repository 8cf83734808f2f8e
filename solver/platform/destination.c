#include "mesh/util/text.h"
#include "solver/platform/file.h"
#include "solver/platform/outputs.h"
#include "solver/platform/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

/* Resolves the folder of step, which is path or a link on the way from it. */
static bool locate(arena *arena, const char *path, const char *step, destination *found) {
    char resolved[PATH_MAX];
    const char *name = path_name(step);
    const char *folder = text_format(arena, "%.*s.", (int)(name - step), step);
    if (!folder) return false;
    if (!realpath(folder, resolved)) return output_refuse(arena->report, path);
    found->folder = text_format(arena, "%s", resolved);
    found->target = text_format(arena, "%s/%s", resolved, name);
    return found->folder && found->target;
}

static int descriptor_named(const destination *found) {
    const char *name = path_name(found->target);
    char *end;
    long number = strtol(name, &end, 10);
    bool is_number = text_is_digit(*name) && !*end && number <= INT_MAX;
    return is_number && path_is_same(found->folder, "/dev/fd") ? (int)number : -1;
}

/* One link at a time, since realpath refuses the last one if it leads to nothing. */
static bool follow_links(arena *arena, const char *path, destination *found) {
    const char *step = path;
    for (int links = 0; links < MAX_LINKS; links++) {
        if (!step || !locate(arena, path, step, found)) return false;
        found->descriptor = descriptor_named(found);
        if (found->descriptor >= 0) return true;
        char content[PATH_MAX];
        ssize_t length = readlink(found->target, content, sizeof content - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT || output_refuse(arena->report, path);
        content[length] = '\0';
        step = *content == '/' ? text_format(arena, "%s", content)
                               : text_format(arena, "%s/%s", found->folder, content);
    }
    errno = ELOOP;
    return output_refuse(arena->report, path);
}

static bool is_null_device(const struct stat *facts) {
    struct stat null;
    return S_ISCHR(facts->st_mode) && stat("/dev/null", &null) == 0 &&
           facts->st_rdev == null.st_rdev;
}

bool destination_find(arena *arena, const char *path, destination *found) {
    struct stat facts;
    *found = (destination){.kind = TO_FILE, .descriptor = -1};
    bool exists = stat(path, &facts) == 0;
    if (!exists && (errno != ENOENT || !*path)) return output_refuse(arena->report, path);
    if (exists && S_ISDIR(facts.st_mode)) {
        errno = EISDIR;
        return output_refuse(arena->report, path);
    }
    if (!follow_links(arena, path, found)) return false;
    if (found->descriptor >= 0 || (exists && !S_ISREG(facts.st_mode))) found->kind = TO_STREAM;
    if (exists && is_null_device(&facts)) found->kind = TO_NOWHERE;
    return true;
}

bool destination_is_standard_output(const char *path) {
    struct stat named, printed;
    return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &printed) == 0 &&
           named.st_dev == printed.st_dev && named.st_ino == printed.st_ino &&
           !is_null_device(&named);
}
