#include "solver/platform/parallel.h"

#include "solver/platform/libraries.h"

#include <locale.h>
#include <pthread.h>
#include <time.h>

typedef struct {
    parallel_task *task;
    void *context;
    int index;
    bool threaded, done;
    double seconds; /* of its thread */
    pthread_t thread;
    locale_t locale;
    report report;
    arena arena;
} worker;

static _Thread_local int task_number;
static _Thread_local double waited; /* for tasks that took longer than this thread's own */

int parallel_task_number(void) {
    return task_number;
}

double parallel_path_seconds(void) {
    struct timespec time;
    if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time) != 0) return 0;
    return waited + (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void work(worker *self) {
    self->done =
        self->task(&self->arena, self->index, self->context) && report_clean(&self->report);
}

static void *work_in_thread(void *argument) {
    worker *self = argument;
    uselocale(self->locale);
    libraries_enter_thread();
    task_number = self->index;
    work(self);
    self->seconds = parallel_path_seconds();
    return NULL;
}

bool parallel_run(arena *arena, int count, bool side_by_side, parallel_task *task, void *context) {
    worker workers[MAX_THREADS];
    int outer_number = task_number;
    bool timed = side_by_side && count > 1;
    double start = timed ? parallel_path_seconds() : 0, longest = 0;
    for (int i = 0; i < count; i++) {
        worker *w = &workers[i];
        *w = (worker){task, context, i, .locale = uselocale((locale_t)0),
                      .arena = {&w->report, NULL}};
        w->threaded =
            side_by_side && i > 0 && pthread_create(&w->thread, NULL, work_in_thread, w) == 0;
    }
    if (timed) task_number = 0;
    for (int i = 0; i < count; i++)
        if (!workers[i].threaded) work(&workers[i]);
    task_number = outer_number;
    double own = timed ? parallel_path_seconds() - start : 0;
    bool done = true;
    for (int i = 0; i < count; i++) {
        worker *w = &workers[i];
        if (w->threaded && pthread_join(w->thread, NULL) != 0)
            done = FAIL(arena->report, NO_RESOURCES, "a worker thread was lost");
        arena_absorb(arena, &w->arena);
        if (!w->done) report_forward(arena->report, &w->report);
        done = done && w->done;
        if (w->seconds > longest) longest = w->seconds;
    }
    if (longest > own) waited += longest - own;
    return done;
}
