/* airy converge */
#include "solver/cli/cli.h"

bool command_converge(const arguments *arguments) {
    arena *arena = arguments->arena;
    double levels = 4;
    airy_case *problem = arguments_number(arguments, OPT_LEVELS, 2, 12, true, &levels)
                             ? cli_open_case(arena, arguments, arguments->paths[0])
                             : NULL;
    airy_results *results = problem ? cli_solve(arena, problem, (int)levels, arena->report) : NULL;
    return results && cli_print_results(arguments, results);
}
