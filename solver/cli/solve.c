/* airy solve */
#include "solver/cli/cli.h"

#include <stdio.h>

static bool check_options(const arguments *arguments) {
    const char *const *given = arguments->last;
    report *report = arguments->arena->report;
    airy_error error;
    if (given[OPT_ASCII] && given[OPT_COMPRESS])
        return FAIL(report, BAD_INPUT, "--ascii and --compress exclude each other; choose one");
    if (given[OPT_FIELD] && !given[OPT_PLOT])
        return FAIL(report, BAD_INPUT, "--field chooses what --plot draws; add --plot FILE");
    if (given[OPT_OUTPUT] && text_ends_with(given[OPT_OUTPUT], ".vtk"))
        return FAIL(report, BAD_INPUT,
                    "the output is XML, which ParaView opens only as .vtu; give -o a name with "
                    "that ending");
    return cli_may_replace(
               report, given[OPT_OUTPUT],
               given[OPT_OUTPUT] && text_ends_with(given[OPT_OUTPUT], ".pvd") ? ".pvd" : ".vtu") &&
           cli_succeeded(
               report, airy_results_write(NULL, NULL, 0, given[OPT_PLOT], given[OPT_FIELD], &error),
               &error);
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
    if (!path) return false;
    interrupts_defer();
    airy_status status =
        airy_results_write(results, path, flags, given[OPT_PLOT], given[OPT_FIELD], &error);
    interrupts_resume();
    return cli_succeeded(arguments->arena->report, status, &error);
}

static bool test_expectations(arena *arena, airy_results *results) {
    const airy_check *checks;
    int count;
    airy_error error;
    airy_status status = airy_results_check(results, NULL, 0, &checks, &count, &error);
    if (status == AIRY_UNMET) {
        text table = {.arena = arena};
        cli_add_checks(&table, checks, count, true);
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
    if (!results || !write_files(arguments, results) || !cli_print_results(arguments, results))
        return false;
    report_forward(arena->report, &shortfall);
    return report_clean(arena->report) && test_expectations(arena, results);
}
