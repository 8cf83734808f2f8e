#include "solver/analysis/attempt.h"

static void listen(notice kind, const char *message, void *context) {
    attempt *self = context;
    if (kind == NOTICE_WARNING)
        tree_add_text(&self->arena, &self->warnings, NULL,
                      text_format(&self->arena, "%s", message));
    else
        report_notice(self->outer, kind, "%s", message);
}

static void discard(void *object) {
    arena_close(&((attempt *)object)->arena);
}

attempt *attempt_run(arena *owner, job *job, meshing meshing, stopwatch *watch) {
    attempt *self;
    if (!NEW(owner, self, 1) || !arena_adopt(owner, self, discard)) return NULL;
    *self = (attempt){.arena.report = &self->report,
                      .report = {.listener = listen, .context = self},
                      .outer = owner->report};
    self->outcome = analyse(&self->arena, job, meshing, watch);
    return self;
}

outcome *attempt_keep(arena *arena, attempt *self) {
    if (!self) return NULL;
    TREE_EACH (warning, &self->warnings)
        if (warning->text) WARN(arena->report, "%s", warning->text);
    report_forward(arena->report, &self->report);
    arena_absorb(arena, &self->arena);
    return self->outcome;
}
