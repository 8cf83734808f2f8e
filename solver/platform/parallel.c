#include "solver/platform/parallel.h"

#include "solver/platform/libraries.h"

#include <locale.h>
#include <pthread.h>

typedef struct {
    parallel_task *task;
    void *context;
    int index;
    bool threaded, done;
    pthread_t thread;
    locale_t locale;
    report report;
    arena arena;
} worker;

static void work(worker *self) {
    self->done =
        self->task(&self->arena, self->index, self->context) && report_clean(&self->report);
}

static void *work_in_thread(void *argument) {
    worker *self = argument;
    uselocale(self->locale);
    libraries_enter_thread();
    work(self);
    return NULL;
}

bool parallel_run(arena *arena, int count, bool side_by_side, parallel_task *task, void *context) {
    worker workers[MAX_THREADS];
    for (int i = 0; i < count; i++) {
        worker *w = &workers[i];
        *w = (worker){task, context, i, .locale = uselocale((locale_t)0),
                      .arena = {&w->report, NULL}};
        w->threaded =
            side_by_side && i > 0 && pthread_create(&w->thread, NULL, work_in_thread, w) == 0;
    }
    for (int i = 0; i < count; i++)
        if (!workers[i].threaded) work(&workers[i]);
    bool done = true;
    for (int i = 0; i < count; i++) {
        worker *w = &workers[i];
        if (w->threaded && pthread_join(w->thread, NULL) != 0)
            done = FAIL(arena->report, NO_RESOURCES, "a worker thread was lost");
        arena_absorb(arena, &w->arena);
        if (!w->done) report_forward(arena->report, &w->report);
        done = done && w->done;
    }
    return done;
}
