/* Warnings, and a line on the terminal that follows a long run. */
#include "solver/cli/cli.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { TICKS_A_SECOND = 10, BAR = 20 };

/* With each phase's usual share of the bar. */
static const struct {
    const char *name, *doing;
    int share;
} phases[] = {{"read", "reading the mesh", 2},     {"order", "ordering", 4},
              {"assemble", "assembling", 1},       {"factor", "factoring", 10},
              {"recover", "recovering stress", 2}, {"write", "writing", 1}};

/* There is one terminal. Failures to write to it are ignored: there is nowhere to report them. */
static struct {
    pthread_mutex_t lock;
    pthread_cond_t stop;
    pthread_t ticker;
    bool ticking, shown;
    int phase;
    char pass[120];
} line = {.lock = PTHREAD_MUTEX_INITIALIZER, .stop = PTHREAD_COND_INITIALIZER};

static void erase(void) {
    if (line.shown) (void)fputs("\r\033[K", stderr);
    line.shown = false;
}

static void draw(int ticks) {
    int done = 0;
    for (int p = 0; p < line.phase; p++)
        done += phases[p].share;
    (void)fprintf(stderr, "\r\033[K[%-*.*s] %d/%d %s, %.1f s%s", BAR, done, "####################",
                  line.phase + 1, COUNT_OF(phases), phases[line.phase].doing,
                  (double)ticks / TICKS_A_SECOND, line.pass);
    line.shown = true;
}

static void *tick(void *unused) {
    struct timespec due;
    if (clock_gettime(CLOCK_REALTIME, &due) != 0 || pthread_mutex_lock(&line.lock) != 0)
        return unused;
    for (int ticks = 0; line.ticking; ticks++) {
        if (ticks >= TICKS_A_SECOND) draw(ticks);
        due.tv_nsec += 1000000000 / TICKS_A_SECOND;
        due.tv_sec += due.tv_nsec / 1000000000;
        due.tv_nsec %= 1000000000;
        while (line.ticking && pthread_cond_timedwait(&line.stop, &line.lock, &due) == 0)
            continue;
    }
    erase();
    pthread_mutex_unlock(&line.lock);
    return unused;
}

static void listen(airy_notice kind, const char *message, void *context) {
    (void)context;
    if (pthread_mutex_lock(&line.lock) != 0) return;
    if (kind == AIRY_WARNING) {
        erase();
        (void)fprintf(stderr, "warning: %s\n", message);
    }
    if (kind == AIRY_PASS)
        (void)snprintf(line.pass, sizeof line.pass, " (after %.*s)", (int)strcspn(message, ":"),
                       message);
    for (int p = 0; kind == AIRY_PHASE && p < COUNT_OF(phases); p++)
        if (!strcmp(message, phases[p].name)) line.phase = p;
    pthread_mutex_unlock(&line.lock);
}

void progress_follow(airy_case *problem, bool quiet) {
    progress_end();
    airy_case_set_listener(problem, listen, NULL);
    line.pass[0] = '\0';
    line.ticking = !quiet && isatty(STDERR_FILENO);
    if (line.ticking && pthread_create(&line.ticker, NULL, tick, NULL) != 0) line.ticking = false;
}

void progress_end(void) {
    if (!line.ticking || pthread_mutex_lock(&line.lock) != 0) return;
    line.ticking = false;
    pthread_cond_signal(&line.stop);
    pthread_mutex_unlock(&line.lock);
    pthread_join(line.ticker, NULL);
}
