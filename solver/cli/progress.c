/* Warnings, and a line on the terminal that follows a long run. */
#include "solver/cli/cli.h"
#include "solver/platform/program/console.h"

#include <stdio.h>
#include <string.h>

enum { BAR = 20 };

/* With each phase's usual share of the bar. */
static const struct {
    const char *name, *doing;
    int share;
} phases[] = {{"read", "reading the mesh", 2},     {"order", "ordering", 4},
              {"assemble", "assembling", 1},       {"factor", "factoring", 10},
              {"recover", "recovering stress", 2}, {"write", "writing", 1}};

/* There is one terminal. Failures to write to it are ignored: there is nowhere to report them. */
static struct {
    bool shown;
    int phase;
    char pass[120];
    const char *origin; /* of warnings, or NULL */
} line;

static void erase(void) {
    if (line.shown) (void)fputs("\r\033[K", stderr);
    line.shown = false;
}

static void draw(int ticks) {
    if (ticks < TICKS_A_SECOND) return;
    int done = 0;
    for (int p = 0; p < line.phase; p++)
        done += phases[p].share;
    (void)fprintf(stderr, "\r\033[K[%-*.*s] %d/%d %s, %.1f s%s", BAR, done, "####################",
                  line.phase + 1, COUNT_OF(phases), phases[line.phase].doing,
                  (double)ticks / TICKS_A_SECOND, line.pass);
    line.shown = true;
}

static void warn(const char *message) {
    erase();
    if (line.origin && strncmp(message, line.origin, strlen(line.origin)) != 0)
        (void)fprintf(stderr, "warning: %s: %s\n", line.origin, message);
    else
        (void)fprintf(stderr, "warning: %s\n", message);
}

static void listen(airy_notice kind, const char *message, void *context) {
    (void)context;
    if (!ticker_lock()) return;
    if (kind == AIRY_WARNING) warn(message);
    if (kind == AIRY_PASS)
        (void)snprintf(line.pass, sizeof line.pass, " (after %.*s)", (int)strcspn(message, ":"),
                       message);
    for (int p = 0; kind == AIRY_PHASE && p < COUNT_OF(phases); p++)
        if (!strcmp(message, phases[p].name)) line.phase = p;
    ticker_unlock();
}

void progress_follow(airy_case *problem, bool quiet) {
    progress_end();
    airy_case_set_listener(problem, listen, NULL);
    line.pass[0] = '\0';
    if (!quiet) ticker_start(draw);
}

void progress_show_cases(int done, int count) {
    int ticks = ticker_read();
    erase();
    if (done < 0 || ticks < TICKS_A_SECOND) return;
    (void)fprintf(stderr, "[%-*.*s] %d/%d cases, %.1f s", BAR, (int)((int64_t)BAR * done / count),
                  "####################", done, count, (double)ticks / TICKS_A_SECOND);
    line.shown = true;
}

void progress_set_origin(const char *origin) {
    line.origin = origin;
}

void progress_end(void) {
    ticker_stop();
    erase();
}
