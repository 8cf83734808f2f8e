#include "solver/api/handles.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)UNMET == AIRY_UNMET && (int)BAD_INPUT == AIRY_BAD_INPUT &&
                   (int)UNSOLVABLE == AIRY_UNSOLVABLE && (int)NO_RESOURCES == AIRY_NO_RESOURCES &&
                   (int)CANCELLED == AIRY_CANCELLED &&
                   sizeof(((airy_error *)0)->message) == MESSAGE_SIZE,
               "a report is copied straight into an airy_error");

const char *airy_version(void) {
    return AIRY_VERSION;
}

static bool out_of_memory(call *call) {
    return FAIL(&call->report, NO_RESOURCES, "out of memory");
}

bool call_begin(call *self) {
    *self = (call){.scratch.report = &self->report,
                   .own_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (!self->own_locale) return out_of_memory(self);
    self->host_locale = uselocale(self->own_locale);
    return true;
}

airy_status call_end(call *call, airy_error *error) {
    arena_close(&call->scratch);
    if (call->own_locale) {
        uselocale(call->host_locale);
        freelocale(call->own_locale);
    }
    if (error) {
        error->status = (airy_status)call->report.status;
        memcpy(error->message, call->report.message, sizeof error->message);
    }
    return (airy_status)call->report.status;
}

bool call_return_text(call *call, const char *text, char **copy) {
    if (!text) return false;
    size_t size = strlen(text) + 1;
    *copy = malloc(size);
    if (!*copy) return out_of_memory(call);
    memcpy(*copy, text, size);
    return true;
}

void *handle_create(call *call, size_t size) {
    handle *created = calloc(1, size);
    if (created)
        atomic_init(&created->users, 1);
    else
        out_of_memory(call);
    return created;
}

arena *handle_arena(handle *handle, call *call) {
    handle->arena.report = &call->report;
    return &handle->arena;
}

bool handle_keep(arena *arena, handle *handle) {
    atomic_fetch_add(&handle->users, 1);
    return arena_adopt(arena, handle, handle_release);
}

void handle_release(void *object) {
    handle *released = object;
    if (!released || atomic_fetch_sub(&released->users, 1) > 1) return;
    arena_close(&released->arena);
    free(released);
}
