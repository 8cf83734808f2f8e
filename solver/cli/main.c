#include "mesh/util/names.h"
#include "solver/cli/cli.h"
#include "solver/platform/paths.h"
#include "solver/platform/program/console.h"

#include <stdio.h>
#include <string.h>

static const command commands[] = {
    {"solve", "CASE.yaml | MESH.msh", "Solve a case, print a summary and write CASE.vtu.",
     BIT(OPT_REPORT) | BIT(OPT_OUTPUT) | BIT(OPT_NO_VTK) | BIT(OPT_ASCII) | BIT(OPT_COMPRESS) |
         BIT(OPT_NODES) | BIT(OPT_MATRICES) | PICTURE_FLAGS | BIT(OPT_TOLERANCE) | BIT(OPT_JSON) |
         CASE_FLAGS | MODEL_FLAGS,
     ONE_PATH, command_solve},
    {"info", "MESH", "Describe a mesh: size, groups, quality and oddities.",
     VIEW_FLAGS | BIT(OPT_JSON), ONE_PATH, command_info},
    {"init", "MESH", "Write a commented starter case, MESH.yaml.", 0, ONE_PATH, command_init},
    {"check", "PATH...", "Solve the cases in files or folders and test their expect lists.",
     BIT(OPT_JUNIT) | BIT(OPT_BASELINE) | BIT(OPT_RTOL) | BIT(OPT_TOLERANCE) | CASE_FLAGS,
     MANY_PATHS, command_check},
    {"converge", "CASE.yaml", "Refine uniformly, and tabulate orders and extrapolated values.",
     BIT(OPT_LEVELS) | BIT(OPT_JSON) | CASE_FLAGS | MODEL_FLAGS, ONE_PATH, command_converge},
    {"sweep", "CASE.yaml", "Solve for every combination of some parameters' values.",
     BIT(OPT_VARY) | BIT(OPT_VALUE) | BIT(OPT_CSV) | BIT(OPT_PLOT) | BIT(OPT_JSON) |
         BIT(OPT_TOLERANCE) | CASE_FLAGS,
     ONE_PATH, command_sweep},
    {"schema", "", "Print the JSON Schema of case files.", 0, NO_PATH, command_schema},
};

static bool run_command(arena *arena, const command *command, int count, char **words) {
    arguments arguments = {.arena = arena};

    if (!arguments_parse(command, count, words, &arguments)) return false;
    if (!arguments.help) return command->run(&arguments);
    return cli_print(arena->report, help_of_command(arena, command));
}

static bool run(arena *arena, int count, char **words) {
    if (count < 2)
        return FAIL(arena->report, BAD_INPUT,
                    "no command is given; the usage is: airy solve CASE.yaml (see airy --help)");
    const char *word = words[1];
    if (!strcmp(word, "--help") || !strcmp(word, "-h") || !strcmp(word, "help"))
        return cli_print(arena->report, help_overview(arena, commands, COUNT_OF(commands)));
    if (!strcmp(word, "--man"))
        return cli_print(arena->report, help_man_page(arena, commands, COUNT_OF(commands)));
    if (!strcmp(word, "--completion"))
        return cli_print(arena->report, help_completion(arena, commands, COUNT_OF(commands)));
    if (!strcmp(word, "--version"))
        return cli_print(arena->report, text_format(arena, "airy %s\n", airy_version()));
    suggestion advice = {.typed = word};
    for (int i = 0; i < COUNT_OF(commands); i++) {
        if (!strcmp(word, commands[i].name))
            return run_command(arena, &commands[i], count - 2, words + 2);
        suggestion_offer(&advice, commands[i].name);
    }
    if (path_exists(word))
        return FAIL(arena->report, BAD_INPUT,
                    "a command comes first; did you mean \"airy solve %s\"?", word);
    return FAIL(arena->report, BAD_INPUT, "no command \"%s\"; %s", word,
                suggestion_advice(&advice));
}

int main(int count, char **words) {
    report report = {0};
    arena arena = {.report = &report};
    interrupts_install();
    run(&arena, count, words);
    progress_end();
    arena_close(&arena);
    if (*report.message) (void)fprintf(stderr, "%s\n", report.message);
    return (int)report.status;
}
