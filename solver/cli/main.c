#include "solver/cli/cli.h"
#include "solver/platform/paths.h"
#include "solver/platform/program/interrupts.h"

#include <stdio.h>
#include <string.h>

static const command commands[] = {
    {"solve", "CASE.yaml | MESH.msh", "Solve a case, print a summary and write CASE.vtu.",
     BIT(OPT_REPORT) | BIT(OPT_OUTPUT) | BIT(OPT_NO_VTK) | BIT(OPT_ASCII) | BIT(OPT_COMPRESS) |
         BIT(OPT_PLOT) | BIT(OPT_FIELD) | BIT(OPT_TOLERANCE) | BIT(OPT_JSON) | CASE_FLAGS |
         MODEL_FLAGS,
     false, command_solve},
    {"info", "MESH", "Describe a mesh: size, groups, quality and oddities.", BIT(OPT_JSON), false,
     command_info},
    {"init", "MESH", "Write a commented starter case, MESH.yaml.", 0, false, command_init},
    {"check", "PATH...", "Solve the cases in files or folders and test their expect lists.",
     BIT(OPT_JUNIT) | BIT(OPT_BASELINE) | BIT(OPT_RTOL) | BIT(OPT_TOLERANCE) | CASE_FLAGS, true,
     command_check},
    {"converge", "CASE.yaml", "Refine uniformly, and tabulate orders and extrapolated values.",
     BIT(OPT_LEVELS) | BIT(OPT_JSON) | CASE_FLAGS | MODEL_FLAGS, false, command_converge},
};

static const char *overview(arena *arena) {
    text out = {.arena = arena};
    text_add(
        &out,
        "Airy solves 2D linear elasticity on Gmsh meshes.\n\nusage: airy COMMAND [options]\n\n");
    for (int i = 0; i < COUNT_OF(commands); i++)
        text_add(&out, "  %-9s %-21s %s\n", commands[i].name, commands[i].operands,
                 commands[i].purpose);
    text_add(
        &out,
        "\n\"airy COMMAND --help\" lists its options, and \"airy --version\" gives the version.\n\n"
        "  airy solve plate.msh --young 210e3 --poisson 0.3 --fix left --traction right=100,0\n\n"
        "exit: 0 done, 1 a check or the accuracy was missed, 2 bad input, 3 cannot be solved,\n    "
        "  4 out of memory or cannot write\n");
    return text_finish(&out);
}

static bool run_command(arena *arena, const command *command, int count, char **words) {
    arguments arguments = {.arena = arena};
    text help = {.arena = arena};
    if (!arguments_parse(command, count, words, &arguments)) return false;
    if (!arguments.help) return command->run(&arguments);
    arguments_add_help(&help, command);
    return cli_print(arena->report, text_finish(&help));
}

static bool run(arena *arena, int count, char **words) {
    if (count < 2)
        return FAIL(arena->report, BAD_INPUT,
                    "no command is given; the usage is: airy solve CASE.yaml (see airy --help)");
    const char *word = words[1];
    if (!strcmp(word, "--help") || !strcmp(word, "-h") || !strcmp(word, "help"))
        return cli_print(arena->report, overview(arena));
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
