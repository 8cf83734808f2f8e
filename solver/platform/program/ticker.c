#include "solver/platform/program/console.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000 };

static struct {
    pthread_mutex_t lock;
    pthread_cond_t stop;
    pthread_t thread;
    bool ticking;
    void (*tick)(int ticks);
} ticker = {.lock = PTHREAD_MUTEX_INITIALIZER, .stop = PTHREAD_COND_INITIALIZER};

bool ticker_lock(void) {
    return pthread_mutex_lock(&ticker.lock) == 0;
}

void ticker_unlock(void) {
    (void)pthread_mutex_unlock(&ticker.lock); /* cannot fail for the thread that holds it */
}

static void *keep_ticking(void *unused) {
    struct timespec due;
    if (clock_gettime(CLOCK_REALTIME, &due) != 0 || !ticker_lock()) return unused;
    for (int ticks = 0; ticker.ticking; ticks++) {
        ticker.tick(ticks);
        due.tv_nsec += NANOSECONDS / TICKS_A_SECOND;
        due.tv_sec += due.tv_nsec / NANOSECONDS;
        due.tv_nsec %= NANOSECONDS;
        while (ticker.ticking && pthread_cond_timedwait(&ticker.stop, &ticker.lock, &due) == 0)
            continue;
    }
    ticker_unlock();
    return unused;
}

void ticker_start(void (*tick)(int ticks)) {
    if (!isatty(STDERR_FILENO)) return;
    ticker.tick = tick;
    ticker.ticking = true;
    if (pthread_create(&ticker.thread, NULL, keep_ticking, NULL) != 0) ticker.ticking = false;
}

int ticker_read(void) {
    static double start = -1;
    struct timespec now;
    if (!isatty(STDERR_FILENO) || clock_gettime(CLOCK_MONOTONIC, &now) != 0) return -1;
    double seconds = (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
    if (start < 0) start = seconds;
    return (int)((seconds - start) * TICKS_A_SECOND);
}

void ticker_stop(void) {
    if (!ticker.ticking || !ticker_lock()) return;
    ticker.ticking = false;
    (void)pthread_cond_signal(&ticker.stop); /* else the next tick sees it */
    ticker_unlock();
    (void)pthread_join(ticker.thread, NULL); /* cannot fail for a thread of our own */
}
