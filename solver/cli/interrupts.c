/* A handler, not a mask, since any thread may take the signal. */
#include "solver/cli/cli.h"

#include <signal.h>

static const int deferred[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static struct sigaction before[COUNT_OF(deferred)];
static volatile sig_atomic_t pending;

/* Without SA_RESTART, a write that is blocked on a pipe gives up, and the run still ends. */
static void remember(int number) {
    pending = number;
}

void interrupts_defer(void) {
    struct sigaction action = {.sa_handler = remember};
    for (int i = 0; i < COUNT_OF(deferred); i++) /* with valid signals, sigaction cannot fail */
        if (sigaction(deferred[i], NULL, &before[i]) == 0 && before[i].sa_handler != SIG_IGN)
            sigaction(deferred[i], &action, NULL);
}

void interrupts_resume(void) {
    for (int i = 0; i < COUNT_OF(deferred); i++)
        sigaction(deferred[i], &before[i], NULL);
    if (pending) (void)raise(pending);
}
