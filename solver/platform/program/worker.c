/* A worker serves many jobs, since a new process costs more than a small job does. A job's number
   goes through the socket, and back come the text of standard error, a zero byte, a header and the
   result. Nothing rests on the exit status, which is lost if SIGCHLD is ignored. */
#include "solver/platform/program/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WATCH_MILLISECONDS = 10, GRACE_MILLISECONDS = 1000, WATCHER_STACK = 1 << 18 };

typedef struct {
    uint64_t status, size;
} header;

static void close_end(int descriptor) {
    if (descriptor >= 0) (void)close(descriptor); /* it has nothing to flush */
}

/* The ends are clear of the standard three, which may be closed, and Gmsh does not inherit them. */
static bool keep_ends(const int ends[2], int *reading, int *writing) {
    *reading = fcntl(ends[0], F_DUPFD_CLOEXEC, 10);
    *writing = fcntl(ends[1], F_DUPFD_CLOEXEC, 10);
    close_end(ends[0]);
    close_end(ends[1]);
    if (*reading >= 0 && *writing >= 0) return true;
    close_end(*reading);
    close_end(*writing);
    return false;
}

bool lifeline_open(lifeline *line) {
    int ends[2];
    return pipe(ends) == 0 && keep_ends(ends, &line->reading, &line->writing);
}

void lifeline_close(const lifeline *line) {
    close_end(line->reading);
    close_end(line->writing);
}

static double peak_memory(void) {
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) != 0) return 0;
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return 1024 * (double)usage.ru_maxrss;
#endif
}

typedef struct {
    int lifeline;
    double memory;
} watch;

/* Memory is watched, since a limit by setrlimit would pass to Gmsh, and OpenBLAS waits for ever for
   a mapping that is refused. SIGTERM lets the worker remove its temporary files. */
static void *keep_watch(void *context) {
    const watch *own = context;
    struct pollfd line = {own->lifeline, .events = POLLIN};
    while (poll(&line, 1, WATCH_MILLISECONDS) <= 0 && peak_memory() <= own->memory)
        continue;
    struct sigaction action;
    bool is_ignored = sigaction(SIGTERM, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
    if (!is_ignored && kill(getpid(), SIGTERM) == 0) (void)poll(NULL, 0, GRACE_MILLISECONDS);
    _exit(NO_RESOURCES);
}

static bool start_watch(watch *own) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0) return false;
    (void)pthread_attr_setstacksize(&attributes, WATCHER_STACK); /* else it has the usual one */
    bool started = pthread_create(&thread, &attributes, keep_watch, own) == 0;
    (void)pthread_attr_destroy(&attributes);
    return started;
}

static bool send_all(int descriptor, const void *data, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t put = send(descriptor, (const char *)data + done, size - done, MSG_NOSIGNAL);
        if (put < 0 && errno != EINTR) return false;
        if (put > 0) done += (size_t)put;
    }
    return true;
}

static int next_job(int socket) {
    int job;
    ssize_t got;
    do
        got = recv(socket, &job, sizeof job, MSG_WAITALL);
    while (got < 0 && errno == EINTR);
    return got == (ssize_t)sizeof job ? job : NONE;
}

static bool answer(int socket, worker_task task, int job) {
    report report = {0};
    SCRATCH(scratch, &report);
    text result = {.arena = &scratch};
    header head = {.status = task.jobs->work(task.jobs->context, job, task.others, &result)};
    head.size = result.size;
    return text_finish(&result) && send_all(socket, "", 1) &&
           send_all(socket, &head, sizeof head) && send_all(socket, result.data, result.size);
}

/* It ends by _exit, since the buffers and the handlers at exit are the parent's. */
static _Noreturn void serve(int socket, int lifeline, worker_task task) {
    watch own = {lifeline, task.memory};
    if (task.others && dup2(socket, STDERR_FILENO) < 0) _exit(NO_RESOURCES);
    if (!start_watch(&own) && task.others) _exit(NO_RESOURCES); /* alone, it can do without */
    for (int job; (job = next_job(socket)) != NONE;)
        if (!answer(socket, task, job)) _exit(NO_RESOURCES);
    _exit(SUCCESS);
}

bool worker_start(worker *w, const lifeline *line, worker_task task) {
    int ends[2], ours, theirs;
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0 || !keep_ends(ends, &ours, &theirs))
        return false;
    pid_t process = fork();
    if (process == 0) {
        close_end(line->writing);
        close_end(ours);
        serve(theirs, line->reading, task);
    }
    close_end(theirs);
    if (process < 0)
        close_end(ours);
    else
        *w = (worker){process, ours};
    return process > 0;
}

void worker_give(const worker *w, int job) {
    (void)send_all(w->socket, &job, sizeof job);
}

/* Gives the signal that ended it, or 0. */
static int reap(worker *w) {
    int ending = 0;
    close_end(w->socket);
    while (waitpid(w->process, &ending, 0) < 0 && errno == EINTR)
        continue;
    w->process = 0;
    return WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
}

/* False unless the reply is whole. */
static bool unpack(reply *r) {
    header head;
    r->said = text_finish(&r->received);
    if (!r->said) return false;
    size_t start = strlen(r->said) + 1 + sizeof head;
    if (start > r->received.size) return false;
    memcpy(&head, r->said + start - sizeof head, sizeof head);
    if (head.size != r->received.size - start) return false;
    r->result = r->said + start;
    r->size = r->received.size - start;
    r->status = (status)head.status;
    return true;
}

bool worker_receive(worker *w, reply *r) {
    char block[1 << 16];
    ssize_t got = read(w->socket, block, sizeof block);
    if (got < 0 && errno == EINTR) return true;
    if (got <= 0) {
        r->signal = reap(w);
        return false;
    }
    text_add_bytes(&r->received, block, (size_t)got);
    return !unpack(r) && !r->received.failed;
}

void worker_stop(worker *w) {
    if (!w->process) return;
    worker_give(w, NONE);
    reap(w);
}
