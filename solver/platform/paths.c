#include "solver/platform/paths.h"

#include "mesh/util/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool path_is_readable(const char *path) {
    return access(path, R_OK) == 0;
}

bool path_is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool path_has_content(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && facts.st_size > 0;
}

bool path_is_taken(const char *path) {
    struct stat facts;
    return lstat(path, &facts) == 0;
}

bool path_is_same(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

typedef struct {
    arena *arena;
    bool (*wanted)(const char *name);
    const char ***paths;
    int *count;
} search;

/* A folder being searched, and those that it is inside. */
typedef struct trail {
    const char *folder;
    const struct trail *outer;
} trail;

static bool loops(const trail *here) {
    for (const trail *outer = here->outer; outer; outer = outer->outer)
        if (path_is_same(outer->folder, here->folder)) return true;
    return false;
}

static bool search_folder(const search *s, const trail *here);

static bool visit(const search *s, const trail *here, const char *name) {
    if (*name == '.') return true;
    const char *separator = text_ends_with(here->folder, "/") ? "" : "/";
    const char *path = text_format(s->arena, "%s%s%s", here->folder, separator, name);
    if (!path) return false;
    trail inner = {path, here};
    if (path_is_folder(path)) return loops(&inner) || search_folder(s, &inner);
    return !s->wanted(name) || APPEND(s->arena, *s->paths, *s->count, path);
}

static bool search_folder(const search *s, const trail *here) {
    struct dirent **entries;
    int count = scandir(here->folder, &entries, NULL, alphasort);
    if (count < 0)
        return FAIL(s->arena->report, errno == ENOMEM ? NO_RESOURCES : BAD_INPUT,
                    "cannot read %s: %s", here->folder, strerror(errno));
    bool done = true;
    for (int i = 0; i < count; i++) {
        done = done && visit(s, here, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return done;
}

bool path_find_files(arena *arena, const char *folder, bool (*wanted)(const char *name),
                     const char ***paths, int *count) {
    return search_folder(&(search){arena, wanted, paths, count}, &(trail){folder, NULL});
}
