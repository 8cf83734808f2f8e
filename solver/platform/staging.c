#include "solver/platform/staging.h"

#include "mesh/util/text.h"
#include "solver/platform/file.h"
#include "solver/platform/paths.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define PREFIX ".airy-"
#define SUFFIX ".tmp"
#define TURN PREFIX "turn" SUFFIX

enum { TRIES_A_SECOND = 200, PATIENCE_SECONDS = 60, CLAIM_TRIES = 100 };

typedef struct temporary {
    const char *path;
    const struct temporary *older;
} temporary;

struct staging {
    const char *folder, *stem; /* the stem is FOLDER/.airy-RUN */
    const char *claim_path, *turn_path;
    int claim, turn; /* descriptors of locks, or -1 */
    int name_count;
    const temporary *_Atomic newest;
    staging *next;            /* in its list, by name of folder */
    staging *older_in_thread; /* for staging_abandon */
};

/* A signal handler reads this, so it changes only while signals are held back. */
static _Thread_local staging *newest_in_thread;

/* A process shares its locks, so its threads need one of their own to take turns. */
static pthread_mutex_t turn_among_threads = PTHREAD_MUTEX_INITIALIZER;

/* With valid arguments, these calls cannot fail. */
static sigset_t hold_signals(void) {
    sigset_t all, before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

static void restore_signals(const sigset_t *before) {
    (void)pthread_sigmask(SIG_SETMASK, before, NULL);
}

/* A name that was renamed is gone already, and a file that resists is left to the next run. */
static void remove_files(staging *stage) {
    for (const temporary *file = stage->newest; file; file = file->older)
        (void)unlink(file->path);
    stage->newest = NULL;
    lock_release(stage->turn_path, &stage->turn);
    lock_release(stage->claim_path, &stage->claim);
}

void staging_abandon(void) {
    for (staging *stage = newest_in_thread; stage; stage = stage->older_in_thread)
        remove_files(stage);
}

static void close_staging(void *object) {
    staging *stage = object;
    sigset_t before = hold_signals();
    remove_files(stage);
    staging **link = &newest_in_thread;
    while (*link != stage)
        link = &(*link)->older_in_thread;
    *link = stage->older_in_thread;
    restore_signals(&before);
}

/* How the names of all this process's runs begin. Containers repeat process numbers, so the time
   of its first run goes with that. */
static const char *process_prefix(arena *arena) {
    static atomic_ullong first_run;
    struct timespec now = {0};
    unsigned long long unset = 0;
    (void)clock_gettime(CLOCK_REALTIME, &now); /* else the number alone serves */
    atomic_compare_exchange_strong(&first_run, &unset,
                                   1 + 1000000000ULL * (unsigned long long)now.tv_sec +
                                       (unsigned long long)now.tv_nsec);
    return text_format(arena, PREFIX "%ld_%llx_", (long)getpid(), atomic_load(&first_run));
}

/* The length of .airy-RUN in the name of a claim or temporary file; 0 for any other name. */
static int stem_length(const char *name) {
    if (strncmp(name, PREFIX, strlen(PREFIX)) != 0) return 0;
    const char *run = name + strlen(PREFIX);
    const char *ending = run + strspn(run, "0123456789abcdef_-");
    if (!text_is_digit(*run) || strcmp(ending, SUFFIX) != 0) return 0;
    return (int)(strlen(PREFIX) + strcspn(run, "-."));
}

static bool remove_if_stale(report *report, const char *folder, const char *name) {
    SCRATCH(scratch, report);
    const char *path = text_format(&scratch, "%s/%s", folder, name);
    const char *claim_path =
        text_format(&scratch, "%s/%.*s" SUFFIX, folder, stem_length(name), name);
    if (!path || !claim_path) return false;
    int claim;
    lock_outcome outcome = lock_try(claim_path, &claim);
    if (outcome == LOCK_TAKEN && strcmp(path, claim_path) != 0)
        (void)unlink(path); /* another user's may have to stay */
    lock_release(claim_path, &claim);
    return true;
}

/* Tidying is no reason to fail, so a folder that cannot be listed is left as it is. */
static bool sweep(report *report, const char *folder, const char *own_prefix) {
    DIR *listing = opendir(folder);
    if (!listing) return true;
    bool done = true;
    for (const struct dirent *entry; done && (entry = readdir(listing));) {
        bool is_own = !strncmp(entry->d_name, own_prefix, strlen(own_prefix));
        if (is_own || !stem_length(entry->d_name)) continue;
        sigset_t before = hold_signals();
        done = remove_if_stale(report, folder, entry->d_name);
        restore_signals(&before);
    }
    (void)closedir(listing); /* it was only read */
    return done;
}

/* A claim is busy only if another run's sweep met it before it was locked. */
static lock_outcome claim_folder(arena *arena, staging *stage, const char *own_prefix) {
    static atomic_uint runs;
    lock_outcome outcome = LOCK_BUSY;
    for (int i = 0; outcome == LOCK_BUSY && i < CLAIM_TRIES; i++) {
        stage->stem =
            text_format(arena, "%s/%s%u", stage->folder, own_prefix, atomic_fetch_add(&runs, 1));
        stage->claim_path = stage->stem ? text_format(arena, "%s" SUFFIX, stage->stem) : NULL;
        if (!stage->claim_path) return LOCK_FAILED;
        outcome = lock_try(stage->claim_path, &stage->claim);
    }
    return outcome;
}

static staging *open_staging(arena *arena, const char *folder, const char *path) {
    const char *own_prefix = process_prefix(arena);
    staging *stage;
    if (!own_prefix || !NEW(arena, stage, 1)) return NULL;
    stage->folder = folder;
    stage->claim = -1;
    stage->turn = -1;
    stage->turn_path = text_format(arena, "%s/" TURN, folder);
    if (!stage->turn_path) return NULL;

    sigset_t before = hold_signals();
    lock_outcome outcome = claim_folder(arena, stage, own_prefix);
    bool claimed = stage->claim >= 0 || output_refuse(arena->report, path);
    stage->older_in_thread = newest_in_thread;
    newest_in_thread = stage;
    restore_signals(&before);
    if (!arena_adopt(arena, stage, close_staging) || !claimed) return NULL;

    /* Without locks, the living cannot be told from the dead. */
    return outcome != LOCK_TAKEN || sweep(arena->report, folder, own_prefix) ? stage : NULL;
}

staging *staging_find(staging *list, const char *folder) {
    while (list && !path_is_same(list->folder, folder))
        list = list->next;
    return list;
}

/* Runs take their turns in one order of folders, so that no two wait for each other. */
staging *staging_for(arena *arena, staging **list, const char *folder, const char *path) {
    staging *stage = staging_find(*list, folder);
    if (stage) return stage;
    stage = open_staging(arena, folder, path);
    if (!stage) return NULL;
    while (*list && strcmp((*list)->folder, folder) < 0)
        list = &(*list)->next;
    stage->next = *list;
    *list = stage;
    return stage;
}

/* The arena frees a name before it closes the staging, so the name takes its file with it. */
static void forget_newest(void *object) {
    staging *stage = object;
    const temporary *file = stage->newest;
    (void)unlink(file->path); /* as in remove_files */
    stage->newest = file->older;
}

const char *staging_name(arena *arena, staging *stage) {
    temporary *file;
    if (!NEW(arena, file, 1)) return NULL;
    file->path = text_format(arena, "%s-%d" SUFFIX, stage->stem, stage->name_count++);
    if (!file->path) return NULL;
    file->older = stage->newest;
    stage->newest = file;
    return arena_adopt(arena, stage, forget_newest) ? file->path : NULL;
}

/* Polls, so that a signal is taken at once and a stopped run cannot hold this one for ever. */
static bool wait_for_turn(staging *stage, report *report) {
    for (int i = 0; i < PATIENCE_SECONDS * TRIES_A_SECOND; i++) {
        sigset_t before = hold_signals();
        lock_outcome outcome = lock_try(stage->turn_path, &stage->turn);
        bool usable = outcome != LOCK_FAILED || output_refuse(report, stage->turn_path);
        restore_signals(&before);
        if (outcome != LOCK_BUSY) return usable;
        const struct timespec pause = {.tv_nsec = 1000000000 / TRIES_A_SECOND};
        (void)nanosleep(&pause, NULL); /* waking early does no harm */
    }
    return FAIL(report, NO_RESOURCES,
                "another run has held %s for %d s; earlier results are untouched; let that run "
                "finish, or remove the file if there is none",
                stage->turn_path, PATIENCE_SECONDS);
}

typedef struct {
    staging *list;
    sigset_t signals;
} turn;

static void end_turn(void *object) {
    const turn *ended = object;
    (void)hold_signals();
    for (staging *stage = ended->list; stage; stage = stage->next)
        lock_release(stage->turn_path, &stage->turn);
    (void)pthread_mutex_unlock(&turn_among_threads); /* cannot fail for the thread that holds it */
    restore_signals(&ended->signals);
}

bool staging_take_turn(arena *arena, staging *list) {
    turn *own;
    if (!NEW(arena, own, 1)) return false;
    own->list = list;
    if (pthread_sigmask(SIG_BLOCK, NULL, &own->signals) != 0 ||
        pthread_mutex_lock(&turn_among_threads) != 0)
        return FAIL(arena->report, NO_RESOURCES, "cannot lock the output files");
    if (!arena_adopt(arena, own, end_turn)) return false;
    for (staging *stage = list; stage; stage = stage->next)
        if (!wait_for_turn(stage, arena->report)) return false;
    (void)hold_signals();
    return true;
}

bool staging_flush(const staging *list, report *report) {
    for (const staging *stage = list; stage; stage = stage->next) {
        int folder = open(stage->folder, O_RDONLY | O_CLOEXEC);
        if (folder < 0 && errno == EACCES) continue; /* it may be written, but not read */
        if (folder < 0) return output_refuse(report, stage->folder);
        /* Some file systems cannot flush a folder. */
        bool flushed = fsync(folder) == 0 || errno == EINVAL || errno == EBADF ||
                       errno == ENOTSUP || output_refuse(report, stage->folder);
        (void)close(folder); /* it was only read */
        if (!flushed) return false;
    }
    return true;
}
