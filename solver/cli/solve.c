/* airy solve */
#include "solver/cli/cli.h"
#include "solver/platform/destination.h"
#include "solver/platform/program/terminal.h"

#include <stdio.h>

static bool check_output(report *report, const char *path) {
    const char *ending = path && text_ends_with(path, ".pvd") ? ".pvd" : ".vtu";
    if (!cli_may_replace(report, path, ending)) return false;
    airy_error error;
    airy_status outcome = airy_results_write(NULL, path, 0, NULL, NULL, &error);
    return cli_flag_succeeded(report, OPT_OUTPUT, outcome, &error);
}

/* Then nothing else may be printed there. */
static bool takes_standard_output(const arguments *arguments) {
    const char *nodes = arguments->last[OPT_NODES];
    if (nodes && destination_is_standard_output(nodes)) return true;
    const char *data = arguments->last[OPT_OUTPUT];
    return (data && !arguments->last[OPT_NO_VTK] && destination_is_standard_output(data)) ||
           cli_plots_to_standard_output(arguments);
}

static bool check_options(const arguments *arguments) {
    const char *const *given = arguments->last;
    airy_picture *pictures;
    int count;
    report *report = arguments->arena->report;
    if (!cli_check_report(arguments)) return false;
    if (given[OPT_ASCII] && given[OPT_COMPRESS])
        return FAIL(report, BAD_INPUT, "--ascii and --compress exclude each other; choose one");
    if (given[OPT_JSON] && takes_standard_output(arguments))
        return FAIL(
            report, BAD_INPUT,
            "--json and the file of -o, --nodes or --plot would both go to standard output; leave "
            "--json out, or name another file");
    if (!cli_write_tables(arguments, NULL)) return false;
    if (!check_output(report, given[OPT_OUTPUT])) return false;
    return cli_pictures(arguments, &pictures, &count);
}

static bool write_files(const arguments *arguments, airy_results *results) {
    const char *const *given = arguments->last;
    const char *path = given[OPT_OUTPUT]
                           ? given[OPT_OUTPUT]
                           : cli_sibling(arguments->arena, arguments->paths[0], ".vtu");
    unsigned flags = (given[OPT_ASCII] ? AIRY_ASCII : 0u) |
                     (given[OPT_COMPRESS] ? AIRY_COMPRESS : 0u) |
                     (given[OPT_NO_VTK] ? AIRY_NO_VTK : 0u);
    airy_error error;
    airy_picture *pictures;
    int count;
    if (!path || !cli_pictures(arguments, &pictures, &count)) return false;
    airy_status status = airy_results_draw(results, path, flags, count, pictures, &error);
    return cli_succeeded(arguments->arena->report, status, &error);
}

static bool test_expectations(arena *arena, airy_results *results) {
    const airy_check *checks;
    int count;
    airy_error error;
    airy_status status = airy_results_check(results, NULL, 0, &checks, &count, &error);
    if (status == AIRY_UNMET) {
        text table = {.arena = arena};
        cli_add_checks(&table, checks, count, true, terminal_takes_colour(stderr));
        progress_end();
        if (text_finish(&table)) (void)fprintf(stderr, "%s%s", CHECKS_HEADING, table.data);
    }
    return cli_succeeded(arena->report, status, &error);
}

bool command_solve(const arguments *arguments) {
    arena *arena = arguments->arena;
    report shortfall = {0};
    if (!check_options(arguments)) return false;
    airy_case *problem = cli_open_case(arena, arguments, arguments->paths[0]);
    if (!problem) return false;
    airy_results *results = cli_solve(arena, problem, 0, &shortfall);
    if (!results) return false;
    bool may_print = !takes_standard_output(arguments);
    if (!write_files(arguments, results)) return false;
    if (!cli_write_tables(arguments, results)) return false;
    if (!cli_write_report(arguments, results)) return false;
    if (may_print && !cli_print_results(arguments, results)) return false;
    report_forward(arena->report, &shortfall);
    return report_clean(arena->report) && test_expectations(arena, results);
}
