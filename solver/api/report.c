/* Writing the report. */
#include "solver/api/handles.h"
#include "solver/output/page/page.h"
#include "solver/platform/outputs.h"

#include <string.h>

static bool list_file(arena *arena, tree *record, const char *path) {
    tree *files = tree_get(record, "files");
    TREE_EACH (file, files)
        if (!strcmp(file->text, path)) return true;
    if (!files) files = tree_add(arena, record, "files", TREE_LIST);
    const char *copy = text_format(arena, "%s", path);
    return copy && tree_add_text(arena, files, NULL, copy);
}

static bool write_report(call *call, airy_results *results, const char *path) {
    page_subject subject = {&results->job, results->outcome, results->shortfall, airy_version()};
    outputs files = {.arena = &call->scratch, .inputs = results->inputs};
    return outputs_add_text(&files, path, page_text(&call->scratch, &subject)) &&
           outputs_commit(&files) &&
           list_file(handle_arena(&results->handle, call), results->outcome->record, path);
}

airy_status airy_results_report(airy_results *results, const char *path, airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, path) && page_check_name(path, &call.report) &&
        results)
        write_report(&call, results, path);
    return call_end(&call, error);
}
