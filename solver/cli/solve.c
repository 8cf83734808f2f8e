/* airy solve */
#include "solver/cli/cli.h"
#include "solver/platform/outputs.h"
#include "solver/platform/program/console.h"

#include <stdio.h>
#include <string.h>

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

static bool check_apart(const arguments *arguments, option_id flag, const char *spelling) {
    const char *path = arguments->last[OPT_REPORT];
    const char *other = arguments->last[flag];
    report ignored = {0}; /* trying the files will tell of a name that leads nowhere */
    SCRATCH(scratch, &ignored);
    destination first, second;
    if (!path || !other || !destination_find(&scratch, path, &first) ||
        !destination_find(&scratch, other, &second) || strcmp(first.target, second.target) != 0)
        return true;
    return FAIL(arguments->arena->report, BAD_INPUT,
                "%s and --report both name %s; give each its own file", spelling, path);
}

static bool check_report(const arguments *arguments) {
    const char *path = arguments->last[OPT_REPORT];
    if (!path) return true;
    if (!check_apart(arguments, OPT_OUTPUT, "-o")) return false;
    if (!check_apart(arguments, OPT_NODES, "--nodes")) return false;
    airy_error error;
    airy_status outcome = airy_results_report(NULL, path, &error);
    return cli_flag_succeeded(arguments->arena->report, OPT_REPORT, outcome, &error);
}

static bool check_options(const arguments *arguments) {
    const char *const *given = arguments->last;
    report *report = arguments->arena->report;
    if (!check_report(arguments)) return false;
    if (given[OPT_ASCII] && given[OPT_COMPRESS])
        return FAIL(report, BAD_INPUT, "--ascii and --compress exclude each other; choose one");
    if (given[OPT_JSON] && takes_standard_output(arguments))
        return FAIL(
            report, BAD_INPUT,
            "--json and the file of -o, --nodes or --plot would both go to standard output; leave "
            "--json out, or name another file");
    return cli_may_replace(report, given[OPT_NODES], ".csv") &&
           check_output(report, given[OPT_OUTPUT]);
}

static bool name_files(const arguments *arguments, airy_files *files) {
    const char *const *given = arguments->last;
    airy_picture *pictures;
    *files = (airy_files){.path = given[OPT_OUTPUT],
                          .flags = (given[OPT_ASCII] ? AIRY_ASCII : 0u) |
                                   (given[OPT_COMPRESS] ? AIRY_COMPRESS : 0u) |
                                   (given[OPT_NO_VTK] ? AIRY_NO_VTK : 0u),
                          .nodes = given[OPT_NODES],
                          .matrices = given[OPT_MATRICES],
                          .report = given[OPT_REPORT]};
    if (!files->path) files->path = cli_sibling(arguments->arena, arguments->paths[0], ".vtu");
    if (!files->path || !cli_pictures(arguments, &pictures, &files->picture_count)) return false;
    files->pictures = pictures;
    return true;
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
    airy_files files;
    airy_error error;
    if (!check_options(arguments) || !name_files(arguments, &files)) return false;
    airy_case *problem = cli_open_case(arena, arguments, arguments->paths[0]);
    if (!problem) return false;
    if (!cli_succeeded(arena->report, airy_case_check_files(problem, &files, &error), &error))
        return false;
    airy_results *results = cli_solve(arena, problem, 0, &shortfall);
    if (!results) return false;
    bool may_print = !takes_standard_output(arguments);
    if (!cli_succeeded(arena->report, airy_results_save(results, &files, &error), &error))
        return false;
    if (may_print && !cli_print_results(arguments, results)) return false;
    report_forward(arena->report, &shortfall);
    return report_clean(arena->report) && test_expectations(arena, results);
}
