/* Locks between processes, which end with their holder however it dies. A lock is a file that has
   its name only while it is held. The threads of one process share their locks. */
#ifndef SOLVER_PLATFORM_LOCK_H
#define SOLVER_PLATFORM_LOCK_H

typedef enum {
    LOCK_TAKEN,
    LOCK_BUSY,
    LOCK_UNSUPPORTED, /* the file system has no locks; the file is open, and is to be released */
    LOCK_FAILED       /* errno says why */
} lock_outcome;

/* Creates the file if need be, and never waits. The descriptor is -1 if nothing is held. */
lock_outcome lock_try(const char *path, int *descriptor);

/* Removes the file, if it is held. Safe in a signal handler. */
void lock_release(const char *path, int *descriptor);

#endif
