/* airy solve --report */
#include "solver/cli/cli.h"
#include "solver/platform/paths.h"

#include <string.h>

/* Two spellings of one name are found out only once the other file exists. */
static bool check_apart(const arguments *arguments, option_id flag, const char *spelling) {
    const char *path = arguments->last[OPT_REPORT];
    const char *other = arguments->last[flag];
    if (!other || (strcmp(other, path) != 0 && !path_is_same(other, path))) return true;
    return FAIL(arguments->arena->report, BAD_INPUT,
                "%s and --report both name %s; give each its own file", spelling, path);
}

bool cli_check_report(const arguments *arguments) {
    const char *path = arguments->last[OPT_REPORT];
    if (!path) return true;
    if (!check_apart(arguments, OPT_OUTPUT, "-o")) return false;
    if (!check_apart(arguments, OPT_NODES, "--nodes")) return false;
    airy_error error;
    airy_status outcome = airy_results_report(NULL, path, &error);
    return cli_flag_succeeded(arguments->arena->report, OPT_REPORT, outcome, &error);
}

bool cli_write_report(const arguments *arguments, airy_results *results) {
    const char *path = arguments->last[OPT_REPORT];
    if (!path) return true;
    if (!check_apart(arguments, OPT_NODES, "--nodes")) return false;
    airy_error error;
    airy_status outcome = airy_results_report(results, path, &error);
    return cli_succeeded(arguments->arena->report, outcome, &error);
}
