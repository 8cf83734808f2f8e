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

attempt *attempt_begin(arena *owner) {
    attempt *self;
    if (!NEW(owner, self, 1) || !arena_adopt(owner, self, discard)) return NULL;
    *self = (attempt){.arena.report = &self->report,
                      .report = {.listener = listen, .context = self},
                      .outer = owner->report};
    return self;
}

outcome *attempt_keep(arena *arena, attempt *self) {
    if (!self) return NULL;
    TREE_EACH (warning, &self->warnings)
        if (warning->text) WARN(arena->report, "%s", warning->text);
    report_forward(arena->report, &self->report);
    arena_absorb(arena, &self->arena);
    for (int k = 0; self->outcome && k < self->outcome->part_count; k++)
        self->outcome->parts[k].outcome->singularities.index.arena = arena; /* it may still learn */
    return self->outcome;
}
