/* airy solve */
#include "solver/cli/cli.h"
#include "solver/platform/destination.h"
#include "solver/platform/program/terminal.h"

#include <stdio.h>
#include <string.h>

/* Tests the value of one flag before the solve. The library does not know of flags, so its
   message gets this one as its place. */
static bool check_output(report *report, option_id flag, const char *path) {
    static const char opening[] = "error: ";
    airy_error error;
    airy_status outcome = airy_results_write(NULL, path, 0, NULL, NULL, &error);
    if (outcome == AIRY_OK) return true;
    size_t skipped = strncmp(error.message, opening, strlen(opening)) ? 0 : strlen(opening);
    report_error(report, (status)outcome, option_name(flag), "%s", error.message + skipped);
    return false;
}

/* Then nothing else may be printed there. */
static bool takes_standard_output(const arguments *arguments) {
    const char *data = arguments->last[OPT_OUTPUT];
    return (data && !arguments->last[OPT_NO_VTK] && destination_is_standard_output(data)) ||
           cli_plots_to_standard_output(arguments);
}

static bool check_options(const arguments *arguments) {
    const char *const *given = arguments->last;
    const char *path = given[OPT_OUTPUT];
    airy_picture *pictures;
    int count;
    report *report = arguments->arena->report;
    if (!cli_check_report(arguments)) return false;
    if (given[OPT_ASCII] && given[OPT_COMPRESS])
        return FAIL(report, BAD_INPUT, "--ascii and --compress exclude each other; choose one");
    if (given[OPT_JSON] && takes_standard_output(arguments))
        return FAIL(report, BAD_INPUT,
                    "--json and the file of -o or --plot would both go to standard output; leave "
                    "--json out, or name another file");
    if (!cli_may_replace(report, path, path && text_ends_with(path, ".pvd") ? ".pvd" : ".vtu"))
        return false;
    return check_output(report, OPT_OUTPUT, path) && cli_pictures(arguments, &pictures, &count);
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
    airy_case *problem =
        check_options(arguments) ? cli_open_case(arena, arguments, arguments->paths[0]) : NULL;
    airy_results *results = problem ? cli_solve(arena, problem, 0, &shortfall) : NULL;
    bool may_print = !takes_standard_output(arguments);
    if (!results || !write_files(arguments, results)) return false;
    if (!cli_write_report(arguments, results)) return false;
    if (may_print && !cli_print_results(arguments, results)) return false;
    report_forward(arena->report, &shortfall);
    return report_clean(arena->report) && test_expectations(arena, results);
}
