/* airy solve --report */
#include "solver/cli/cli.h"

#include <string.h>

bool cli_check_report(const arguments *arguments) {
    static const char opening[] = "error: ";
    const char *path = arguments->last[OPT_REPORT], *data = arguments->last[OPT_OUTPUT];
    report *report = arguments->arena->report;
    if (!path) return true;
    if (data && !strcmp(data, path))
        return FAIL(report, BAD_INPUT, "-o and --report both name %s; give each its own file",
                    path);
    airy_error error;
    airy_status outcome = airy_results_report(NULL, path, &error);
    if (outcome == AIRY_OK) return true;
    size_t skipped = strncmp(error.message, opening, strlen(opening)) ? 0 : strlen(opening);
    report_error(report, (status)outcome, option_name(OPT_REPORT), "%s", error.message + skipped);
    return false;
}

bool cli_write_report(const arguments *arguments, airy_results *results) {
    const char *path = arguments->last[OPT_REPORT];
    airy_error error;
    return !path || cli_succeeded(arguments->arena->report,
                                  airy_results_report(results, path, &error), &error);
}
