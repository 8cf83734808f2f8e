#include "solver/platform/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FLUSH_BYTES = 16 << 20 };

static bool cannot_read(report *report, const char *path) {
    return FAIL(report, errno == ENOMEM ? NO_RESOURCES : BAD_INPUT, "cannot read %s: %s", path,
                strerror(errno));
}

bool file_read_descriptor(arena *arena, int descriptor, const char *path, size_t limit,
                          bytes *content) {
    struct stat facts;
    if (fstat(descriptor, &facts) != 0) return cannot_read(arena->report, path);
    if (S_ISCHR(facts.st_mode) || S_ISBLK(facts.st_mode))
        return FAIL(arena->report, BAD_INPUT, "cannot read %s: it is a device, not a file", path);
    char *data = NULL;
    size_t size = 0, room = (size_t)facts.st_size + 4096;
    while (size <= limit && (size_t)facts.st_size <= limit) {
        if (size == room) room *= 2;
        if (!RESERVE(arena, data, (int64_t)room + 1)) return false;
        ssize_t got = read(descriptor, data + size, room - size);
        if (got < 0 && errno != EINTR) return cannot_read(arena->report, path);
        if (got > 0) size += (size_t)got;
        if (got == 0) {
            data[size] = '\0';
            *content = (bytes){data, size};
            return true;
        }
    }
    return FAIL_AT(arena->report, path,
                   "the file is over the limit of %zu MiB; is it the right one?", limit >> 20);
}

bool file_read(arena *arena, const char *path, size_t limit, bytes *content) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return cannot_read(arena->report, path);
    bool done = file_read_descriptor(arena, descriptor, path, limit, content);
    return (close(descriptor) == 0 || cannot_read(arena->report, path)) && done;
}

static bool refuse(report *report, const char *path, bool untouched) {
    const char *remedy = errno == ENOENT ? "create its folder or choose another"
                         : errno == ENOSPC || errno == EDQUOT || errno == EFBIG
                             ? "make room or choose another place"
                             : "choose another name or place";
    return FAIL(report, NO_RESOURCES, "cannot write %s: %s; %s%s", path, strerror(errno),
                untouched ? "earlier results are untouched; " : "", remedy);
}

bool output_refuse(report *report, const char *path) {
    return refuse(report, path, true);
}

static bool cannot_write(const output *file) {
    return refuse(file->report, file->path, !file->overwrites);
}

/* The failure that led here is already reported, and there is nothing to do about another. */
static void discard(void *object) {
    output *file = object;
    if (file->stream) (void)fclose(file->stream);
}

bool output_attach(arena *arena, output *file, int descriptor) {
    if (descriptor < 0) return cannot_write(file);
    file->stream = fdopen(descriptor, "w");
    if (file->stream) return arena_adopt(arena, file, discard);
    cannot_write(file);
    (void)close(descriptor); /* nothing was written */
    return false;
}

output *output_create(arena *arena, const char *path) {
    output *file;
    if (!NEW(arena, file, 1)) return NULL;
    *file = (output){.path = path, .report = arena->report, .overwrites = true};
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666);
    return output_attach(arena, file, descriptor) ? file : NULL;
}

/* The disk works while the rest is encoded, so the last flush, which no signal can cut, is short.
 */
static void keep_disk_busy(output *file, size_t written) {
    file->unflushed += written;
    if (!file->is_staged || file->unflushed < FLUSH_BYTES) return;
    file->unflushed = 0;
#ifndef AIRY_PORTABLE
    (void)sync_file_range(fileno(file->stream), 0, 0, SYNC_FILE_RANGE_WRITE); /* fsync checks */
#endif
}

bool output_write(output *file, const void *data, size_t size) {
    if (fwrite(data, 1, size, file->stream) != size) return cannot_write(file);
    keep_disk_busy(file, size);
    return true;
}

bool output_print(output *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int printed = vfprintf(file->stream, format, arguments);
    va_end(arguments);
    if (printed < 0) return cannot_write(file);
    keep_disk_busy(file, (size_t)printed);
    return true;
}

bool output_close(output *file) {
    FILE *stream = file->stream;
    if (fflush(stream) != 0) return cannot_write(file);
    /* EINVAL: this file system has no such thing. */
    if (file->is_staged && fsync(fileno(stream)) != 0 && errno != EINVAL) return cannot_write(file);
    file->stream = NULL;
    return fclose(stream) == 0 || cannot_write(file);
}
