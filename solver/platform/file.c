#include "solver/platform/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
