/* airy solve --nodes and --matrices */
#include "solver/cli/cli.h"

bool cli_write_tables(const arguments *arguments, airy_results *results) {
    report *report = arguments->arena->report;
    const char *nodes = arguments->last[OPT_NODES];
    airy_error error;
    if (!results && !cli_may_replace(report, nodes, ".csv")) return false;
    airy_status status =
        airy_results_write_tables(results, nodes, arguments->last[OPT_MATRICES], &error);
    return cli_succeeded(report, status, &error);
}
