#include "solver/platform/program/jobs.h"

#include "solver/platform/machine.h"
#include "solver/platform/program/worker.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

#define LEAST_SHARE 128e6 /* bytes; with less, fewer jobs run at once */
enum { SHOW_MILLISECONDS = 100 };

typedef enum { WAITING, RUNNING, DONE, TO_RUN_ALONE } job_state;

typedef struct {
    job_state state;
    arena arena;
    reply reply;
} job;

typedef struct {
    worker worker;
    job *job; /* NULL while it is idle */
} slot;

typedef struct {
    const jobs *jobs;
    report *report;
    lifeline line;
    int width;    /* the most that run at once */
    double share; /* of memory */
    job *all;
    int started, running, done;
    slot *slots;
    struct pollfd *sockets; /* of those */
} pool;

static bool run_here(const jobs *jobs, int number, report *report) {
    SCRATCH(scratch, report);
    text result = {.arena = &scratch};
    jobs->work(jobs->context, number, 0, &result);
    return text_finish(&result) &&
           jobs->take(jobs->context, number, result.data, result.size, NULL);
}

static void show(const pool *p, int done) {
    if (p->jobs->show) p->jobs->show(done, p->jobs->count);
}

/* False if the system refuses a worker. */
static bool start(pool *p, slot *s, int number, worker_task task) {
    if (!s->worker.process && !worker_start(&s->worker, &p->line, task)) return false;
    s->job = &p->all[number];
    arena_close(&s->job->arena);
    *s->job = (job){RUNNING, .arena.report = p->report, .reply.received.arena = &s->job->arena};
    worker_give(&s->worker, number);
    p->running++;
    return true;
}

static void fill(pool *p) {
    worker_task task = {p->jobs, p->width - 1, p->share};
    for (slot *s = p->slots; s < p->slots + p->width && p->started < p->jobs->count; s++)
        if (!s->job && start(p, s, p->started, task)) p->started++;
    if (!p->running) p->all[p->started++].state = TO_RUN_ALONE;
}

static void stop_workers(pool *p) {
    for (slot *s = p->slots; s < p->slots + p->width; s++)
        worker_stop(&s->worker);
}

/* Waits a little for the running jobs, and takes what they have sent. */
static bool attend(pool *p) {
    for (int i = 0; i < p->width; i++)
        p->sockets[i] =
            (struct pollfd){p->slots[i].job ? p->slots[i].worker.socket : -1, .events = POLLIN};
    if (poll(p->sockets, (nfds_t)p->width, SHOW_MILLISECONDS) < 0)
        return errno == EINTR ||
               FAIL(p->report, NO_RESOURCES, "cannot wait for a job: %s", strerror(errno));
    for (int i = 0; i < p->width; i++) {
        job *own = p->slots[i].job;
        if (!own || !p->sockets[i].revents || worker_receive(&p->slots[i].worker, &own->reply))
            continue;
        bool had_enough = own->reply.result && own->reply.status != NO_RESOURCES;
        own->state = had_enough ? DONE : TO_RUN_ALONE;
        p->done += had_enough;
        p->slots[i].job = NULL;
        p->running--;
    }
    show(p, p->done);
    return report_clean(p->report);
}

static bool hand_over(const pool *p, int number) {
    const reply *r = &p->all[number].reply;
    if (!report_clean(p->report)) return false;
    if (r->result) {
        (void)fputs(r->said, stderr); /* there is nowhere to report a failure */
        return p->jobs->take(p->jobs->context, number, r->result, r->size, NULL);
    }
    const char *loss =
        r->signal ? text_format(&p->all[number].arena, "its process was ended by signal %d (%s)",
                                r->signal, strsignal(r->signal))
                  : "its process ended with no result";
    return loss && p->jobs->take(p->jobs->context, number, NULL, 0, loss);
}

/* Sees a job to its end and hands it over. Later ones go on meanwhile, unless it must run alone. */
static bool finish(pool *p, int number) {
    job *own = &p->all[number];
    while (own->state == WAITING || own->state == RUNNING) {
        fill(p);
        if (p->running && !attend(p)) return false;
    }
    while (own->state == TO_RUN_ALONE && p->running)
        if (!attend(p)) return false;
    show(p, NONE);
    if (own->state == TO_RUN_ALONE) {
        slot alone = {0};
        p->done++;
        stop_workers(p); /* idle ones may still hold memory */
        if (!start(p, &alone, number, (worker_task){p->jobs, 0, INFINITY}))
            return run_here(p->jobs, number, p->report);
        while (worker_receive(&alone.worker, &own->reply))
            continue;
        worker_stop(&alone.worker);
        p->running--;
    }
    return hand_over(p, number);
}

static bool run_side_by_side(pool *p) {
    bool going = true;
    for (int number = 0; going && number < p->jobs->count; number++) {
        going = finish(p, number);
        arena_close(&p->all[number].arena);
    }
    lifeline_close(&p->line);
    stop_workers(p);
    for (int number = 0; number < p->started; number++)
        arena_close(&p->all[number].arena);
    return going;
}

bool jobs_run(const jobs *jobs, report *report) {
    SCRATCH(scratch, report);
    pool p = {jobs, report,
              .width = (int)lesser(jobs->cores ? jobs->cores : machine_cores(), jobs->count)};
    if (p.width > 1) {
        double memory = machine_free_memory(0);
        p.width = (int)greater(1, lesser(p.width, memory / LEAST_SHARE));
        p.share = memory / p.width;
    }
    if (p.width > 1) {
        if (!NEW(&scratch, p.all, jobs->count) || !NEW(&scratch, p.slots, p.width) ||
            !NEW(&scratch, p.sockets, p.width))
            return false;
        if (lifeline_open(&p.line)) return run_side_by_side(&p);
    }
    for (int number = 0; number < jobs->count; number++)
        if (!run_here(jobs, number, report)) return false;
    return true;
}
