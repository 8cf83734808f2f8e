#include "solver/platform/staging.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

/* The last holder may have removed the name between our opening the file and locking it. */
static bool still_has_name(int descriptor, const char *path) {
    struct stat held, named;
    return fstat(descriptor, &held) == 0 && lstat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

lock_outcome lock_try(const char *path, int *descriptor) {
    const int flags = O_RDWR | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
    const mode_t for_everyone = 0666; /* other users may share the folder; the file stays empty */
    *descriptor = open(path, flags | O_CREAT | O_EXCL, for_everyone);
    if (*descriptor >= 0) {
        (void)fchmod(*descriptor, for_everyone); /* not every file system has modes */
    } else {
        if (errno != EEXIST) return LOCK_FAILED;
        *descriptor = open(path, flags);
        if (*descriptor < 0) return errno == ENOENT || errno == EACCES ? LOCK_BUSY : LOCK_FAILED;
    }
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    bool locked = fcntl(*descriptor, F_SETLK, &whole) == 0;
    if (!locked && errno != EACCES && errno != EAGAIN) return LOCK_UNSUPPORTED;
    if (locked && still_has_name(*descriptor, path)) return LOCK_TAKEN;
    (void)close(*descriptor); /* nothing was written */
    *descriptor = -1;
    return LOCK_BUSY;
}

void lock_release(const char *path, int *descriptor) {
    if (*descriptor < 0) return;
    (void)unlink(path); /* one that stays is free to take, and the next run removes it */
    (void)close(*descriptor);
    *descriptor = -1;
}
