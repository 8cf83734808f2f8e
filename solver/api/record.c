#include "solver/api/record.h"

#include <string.h>

_Static_assert((int)NOTICE_WARNING == AIRY_WARNING && (int)NOTICE_PHASE == AIRY_PHASE &&
                   (int)NOTICE_PASS == AIRY_PASS,
               "notices are passed straight on");

static void keep_warning(airy_results *results, const char *message) {
    arena *arena = &results->handle.arena;
    const char *copy = text_format(arena, "%s", message);
    if (!copy) return; /* the report has the cause */
    tree_add_text(arena, &results->warnings, NULL, copy);
    tree_add(arena, &results->warned, copy, TREE_NULL);
}

static void listen(notice kind, const char *message, void *context) {
    airy_results *results = context;
    const airy_case *problem = results->problem;
    if (kind == NOTICE_WARNING) {
        if (tree_get(&results->warned, message)) return;
        keep_warning(results, message);
    }
    if (problem->listener) problem->listener((airy_notice)kind, message, problem->listener_context);
}

void results_listen(call *call, airy_results *results) {
    handle_arena(&results->handle, call); /* where keep_warning reports a failure */
    call->report.listener = listen;
    call->report.context = results;
}

bool results_update_record(call *call, airy_results *results) {
    arena *arena = handle_arena(&results->handle, call);
    tree *record = results->outcome->record;
    tree *warnings = tree_reach(arena, record, "warnings");
    if (!warnings || !tree_copy(arena, &results->warnings, warnings)) return false;
    tree *seconds = tree_reach(arena, record, "seconds");
    if (!seconds) return false;
    double total = 0;
    seconds->kind = TREE_MAP;
    stopwatch_stop(&results->watch);
    for (phase phase = 0; phase < PHASES; phase++) {
        tree_add_number(arena, seconds, phase_names[phase], results->watch.seconds[phase]);
        total += results->watch.seconds[phase];
    }
    tree_add_number(arena, seconds, "total", total);
    tree_add_number(arena, seconds, "critical_path", results->watch.critical_path);
    return report_clean(arena->report);
}

static bool is_among_first(const tree *list, int count, const char *path) {
    TREE_EACH (file, list) {
        if (file->position == count) break;
        if (!strcmp(file->text, path)) return true;
    }
    return false;
}

bool results_list_files(call *call, airy_results *results, const outputs *set) {
    arena *arena = handle_arena(&results->handle, call);
    tree *record = results->outcome->record;
    tree *list = tree_get(record, "files");
    if (!list) list = tree_add(arena, record, "files", TREE_LIST);
    if (!list) return false;

    const char **newest_first = NULL;
    int count = 0;
    for (const staged_file *file = set->files; file; file = file->next)
        if (!APPEND(&call->scratch, newest_first, count, file->path)) return false;
    int earlier = list->count; /* a set has no repeats of its own */
    for (int i = count - 1; i >= 0; i--) {
        if (is_among_first(list, earlier, newest_first[i])) continue;
        const char *copy = text_format(arena, "%s", newest_first[i]);
        if (!copy || !tree_add_text(arena, list, NULL, copy)) return false;
    }
    return true;
}
