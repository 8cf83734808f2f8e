/* airy converge */
#include "solver/cli/cli.h"

bool command_converge(const arguments *arguments) {
    arena *arena = arguments->arena;
    double levels = 4;
    if (!arguments_number(arguments, OPT_LEVELS, 2, 12, true, &levels)) return false;
    airy_case *problem = cli_open_case(arena, arguments, arguments->paths[0]);
    if (!problem) return false;
    airy_results *results = cli_solve(arena, problem, (int)levels, arena->report);
    return results && cli_print_results(arguments, results);
}
