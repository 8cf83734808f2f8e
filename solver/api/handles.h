/* What lies behind the public handles, and what every public function does on entry and exit. */
#ifndef SOLVER_API_HANDLES_H
#define SOLVER_API_HANDLES_H

#include "airy/airy.h"
#include "solver/analysis/analysis.h"

#include <locale.h>
#include <stdatomic.h>

/* The start of every handle. Results refer to their case and mesh, so handles count their users. */
typedef struct {
    atomic_int users;
    arena arena;
} handle;

struct airy_mesh {
    handle handle;
    mesh mesh;
};

struct airy_case {
    handle handle;
    case_source source;
    const char *origin; /* of the values being set, or NULL */
    airy_listener *listener;
    void *listener_context;
    atomic_bool cancelled;
};

struct airy_results {
    handle handle;
    airy_case *problem;
    job job;
    outcome *outcome;
    stopwatch watch;
    tree warnings;
    tree warned;           /* the same as keys, to find repeats */
    const char **inputs;   /* the files that were read, and then NULL */
    int main_files;        /* the first so many of the record's files are those of the main set */
    const char *shortfall; /* why the tolerance or accuracy was not reached, or NULL */
};

/* One public call: it has its own report and scratch memory, and reads and writes numbers in the C
   locale whatever the host has chosen. */
typedef struct {
    report report;
    arena scratch;
    locale_t own_locale, host_locale;
} call;

bool call_begin(call *call);
airy_status call_end(call *call, airy_error *error);

/* Fails unless an argument is as the header asks. */
#define CALL_REQUIRE(call, condition)                                                              \
    ((condition) || FAIL(&(call)->report, BAD_INPUT,                                               \
                         "%s was called with bad arguments; it needs %s", __func__, #condition))

/* Hands a copy of a text (NULL after a failure) to the caller. */
bool call_return_text(call *call, const char *text, char **copy);

/* A zeroed handle of this size with one user, or NULL. */
void *handle_create(call *call, size_t size);

/* The arena of a handle, reporting to this call. */
arena *handle_arena(handle *handle, call *call);

/* Keeps a handle alive until an arena closes. */
bool handle_keep(arena *arena, handle *handle);

void handle_release(void *handle);

#endif
