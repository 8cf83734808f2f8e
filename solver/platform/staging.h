/* A run's temporary files in one folder, and its turn to rename them.

   .airy-RUN.tmp    is locked while the run lives, so a file whose run has no lock is stale;
   .airy-RUN-N.tmp  are its temporary files;
   .airy-turn.tmp   is locked by the one run that is renaming. */
#ifndef SOLVER_PLATFORM_STAGING_H
#define SOLVER_PLATFORM_STAGING_H

#include "mesh/util/arena.h"

typedef struct staging staging;

/* The staging in folder, from a list (NULL at first) that has one for each. A new one removes what
   dead runs left there. Closing the arena, in this thread, removes its temporary files. Failures
   are reported for the output named path. */
staging *staging_for(arena *arena, staging **list, const char *folder, const char *path);

/* The staging in folder if the list has one, else NULL. */
staging *staging_find(staging *list, const char *folder);

/* The name for another temporary file, which is not yet created. */
const char *staging_name(arena *arena, staging *stage);

/* Waits until no other run or thread is renaming in these folders. Until the arena closes they
   then wait in their turn, and so do signals to this thread. */
bool staging_take_turn(arena *arena, staging *list);

/* Puts the folders' new names on disk. */
bool staging_flush(const staging *list, report *report);

/* Removes all of this thread's temporary files. It is for a signal handler that will not return. */
void staging_abandon(void);

/* lock.c: locks between processes, which end with their holder however it dies. A lock is a file
   that has its name only while it is held. The threads of one process share their locks. */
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
