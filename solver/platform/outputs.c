#include "solver/platform/outputs.h"

#include "mesh/util/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_write(const output *file) {
    return FAIL(file->report, NO_RESOURCES, "cannot write %s: %s; earlier results are untouched",
                file->path, strerror(errno));
}

/* The failure that led here is already reported, and there is nothing to do about another. */
static void discard(void *object) {
    output *file = object;
    if (file->stream) (void)fclose(file->stream);
    if (file->temporary) (void)unlink(file->temporary);
}

static bool is_input(const outputs *set, const struct stat *target) {
    struct stat input;
    for (const char *const *path = set->inputs; path && *path; path++)
        if (stat(*path, &input) == 0 && input.st_dev == target->st_dev &&
            input.st_ino == target->st_ino)
            return true;
    return false;
}

static bool open_temporary(arena *arena, output *file) {
    const char *slash = strrchr(file->target, '/');
    int folder = slash ? (int)(slash + 1 - file->target) : 0;
    for (unsigned attempt = 0; !file->stream; attempt++) {
        const char *name =
            text_format(arena, "%.*s.airy-%ld-%llx.tmp", folder, file->target, (long)getpid(),
                        (unsigned long long)text_hash(file->target) + attempt);
        if (!name) return false;
        file->stream = fopen(name, "wxe");
        if (file->stream)
            file->temporary = name;
        else if (errno != EEXIST || attempt == 100)
            return cannot_write(file);
    }
    return true;
}

static bool prepare(outputs *set, output *file) {
    struct stat facts;
    bool exists = stat(file->path, &facts) == 0;
    if (!exists && errno != ENOENT) return cannot_write(file);
    if (exists && is_input(set, &facts))
        return FAIL(
            file->report, BAD_INPUT,
            "%s is an input of this run, and will not be overwritten; choose another output name",
            file->path);
    if (exists && !S_ISREG(facts.st_mode)) /* a rename would replace the device or pipe itself */
        return (file->stream = fopen(file->path, "we")) || cannot_write(file);
    if (exists) {
        char resolved[4096];
        if (access(file->path, W_OK) != 0 || !realpath(file->path, resolved))
            return cannot_write(file);
        if (!(file->target = text_format(set->arena, "%s", resolved))) return false;
    }
    for (const output *other = set->files; other; other = other->next)
        if (!strcmp(other->target, file->target))
            return FAIL(file->report, BAD_INPUT,
                        "two outputs would both be named %s; give files, cases and lines names "
                        "that differ in their letters or digits",
                        file->path);
    if (!open_temporary(set->arena, file)) return false;
    if (exists)
        (void)fchmod(fileno(file->stream),
                     facts.st_mode & 0777); /* not every file system has modes */
    return true;
}

output *outputs_open(outputs *set, const char *path) {
    output *file;
    if (!path || !NEW(set->arena, file, 1)) return NULL;
    *file =
        (output){.path = path, .target = path, .report = set->arena->report, .next = set->files};
    bool prepared = prepare(set, file);
    if (!arena_adopt(set->arena, file, discard) || !prepared) return NULL;
    return set->files = file;
}

bool output_write(output *file, const void *data, size_t size) {
    return fwrite(data, 1, size, file->stream) == size || cannot_write(file);
}

bool output_print(output *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int printed = vfprintf(file->stream, format, arguments);
    va_end(arguments);
    return printed >= 0 || cannot_write(file);
}

bool output_close(output *file) {
    FILE *stream = file->stream;
    file->stream = NULL;
    return fclose(stream) == 0 || cannot_write(file);
}

bool outputs_add_text(outputs *set, const char *path, const char *text) {
    output *file = text ? outputs_open(set, path) : NULL;
    return file && output_write(file, text, strlen(text)) && output_close(file);
}

bool outputs_commit(outputs *set) {
    for (output *file = set->files; file; file = file->next) {
        if (file->temporary && rename(file->temporary, file->target) != 0)
            return FAIL(file->report, NO_RESOURCES, "cannot replace %s: %s", file->path,
                        strerror(errno));
        file->temporary = NULL;
    }
    return true;
}
