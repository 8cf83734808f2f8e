#include "solver/platform/program/console.h"
#include "solver/platform/staging.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

static const int fatal[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE,
                            SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
static pthread_t writer;

/* So that the parent sees which signal it was. A container's first process outlives that. */
static void die_of(int number) {
    sigset_t only;
    if (signal(number, SIG_DFL) != SIG_ERR && sigemptyset(&only) == 0 &&
        sigaddset(&only, number) == 0 && pthread_sigmask(SIG_UNBLOCK, &only, NULL) == 0)
        (void)raise(number);
    _exit(128 + number);
}

/* Any thread may take the signal, but only the writer can tell when it is safe: it holds signals
   back while it renames. Every call here is async-signal-safe. */
static void stop(int number) {
    int interrupted_errno = errno;
    if (pthread_equal(pthread_self(), writer)) {
        staging_abandon();
        die_of(number);
    }
    if (pthread_kill(writer, number) != 0) die_of(number);
    errno = interrupted_errno;
}

/* With valid signals, these calls cannot fail. */
void interrupts_install(void) {
    struct sigaction action = {.sa_handler = stop, .sa_flags = SA_RESTART};
    (void)sigfillset(&action.sa_mask);
    writer = pthread_self();
    for (int i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction inherited; /* what nohup ignores stays ignored */
        if (sigaction(fatal[i], NULL, &inherited) == 0 && inherited.sa_handler == SIG_DFL)
            (void)sigaction(fatal[i], &action, NULL);
    }
    (void)signal(SIGXFSZ, SIG_IGN);
}
