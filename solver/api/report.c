/* Writing the report. */
#include "solver/api/record.h"
#include "solver/output/page/page.h"

static bool write_report(call *call, airy_results *results, const char *path) {
    page_subject subject = {&results->job, results->outcome, results->shortfall, airy_version()};
    outputs files = {.arena = &call->scratch, .inputs = results->inputs};
    if (!outputs_add_text(&files, path, page_text(&call->scratch, &subject))) return false;
    if (!outputs_commit(&files)) return false;
    return results_list_files(call, results, &files);
}

airy_status airy_results_report(airy_results *results, const char *path, airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, path) && page_check_name(path, &call.report) &&
        results)
        write_report(&call, results, path);
    return call_end(&call, error);
}
