/* Help, the man page and the completion, all from the tables of commands and options. */
#include "solver/cli/cli.h"

#include <string.h>

enum { WIDTH = 79, PURPOSE_COLUMN = 26 };
#define EXAMPLE "airy solve plate.msh --young 210e3 --poisson 0.3 --fix left --traction right=100,0"

static const char *const exits[] = {
    "done",
    "a check failed, or the tolerance or accuracy was not reached",
    "bad usage, or a file that is missing, malformed or unsupported",
    "the model is free to move, or has a folded element",
    "out of memory, or output could not be written",
};

/* With blanks between; "" if it takes any value, or on failure. */
static const char *choices_of(arena *arena, option_id id) {
    const char *names = NULL;
    if (id == OPT_MODEL) names = cli_table(arena, AIRY_MODELS);
    if (id == OPT_FIELD) names = cli_table(arena, AIRY_PLOT_FIELDS);
    return names ? names : "";
}

static const char *purpose_of(arena *arena, option_id id) {
    text out = {.arena = arena};
    const char *choices = choices_of(arena, id);
    text_add(&out, "%s%s", option_of(id)->purpose, *choices ? ": " : "");
    for (; *choices; choices++)
        text_add(&out, "%s%c", *choices == ' ' ? "," : "", *choices);
    return text_finish(&out) ? out.data : "";
}

/* Words, from a column on, with further lines starting there too. */
static void add_wrapped(text *out, int indent, const char *words) {
    for (int column = indent; *words;) {
        int size = (int)strcspn(words, " \n");
        bool breaks = column > indent && column + 1 + size > WIDTH;
        if (breaks) {
            text_add(out, "\n%*s", indent, "");
            column = indent;
        }
        text_add(out, "%s%.*s", column > indent ? " " : "", size, words);
        column += size + (column > indent);
        words += size + (int)strspn(words + size, " \n");
    }
    text_add(out, "\n");
}

static const char *finish(text *out) {
    return report_clean(out->arena->report) ? text_finish(out) : NULL;
}

const char *help_of_command(arena *arena, const command *command) {
    text out = {.arena = arena};
    text_add(&out, "usage: airy %s%s%s%s\n\n%s\n%s", command->name, *command->operands ? " " : "",
             command->operands, command->options ? " [options]" : "", command->purpose,
             command->options ? "\n" : "");
    for (option_id id = 0; id < OPTIONS; id++) {
        const option *own = option_of(id);
        if (!(command->options & BIT(id))) continue;
        if (id == OPT_MODEL)
            text_add(&out, "\nmodel flags, which add to a case or make one for a bare mesh:\n");
        text_add(&out, "  %s %-*s ", own->name, PURPOSE_COLUMN - 4 - (int)strlen(own->name),
                 own->value ? own->value : "");
        add_wrapped(&out, PURPOSE_COLUMN, purpose_of(arena, id));
    }
    return finish(&out);
}

const char *help_overview(arena *arena, const command *commands, int count) {
    text out = {.arena = arena};
    text_add(
        &out,
        "Airy solves 2D linear elasticity on Gmsh meshes.\n\nusage: airy COMMAND [options]\n\n");
    for (int i = 0; i < count; i++) {
        text_add(&out, "  %-8s %-20s  ", commands[i].name, commands[i].operands);
        add_wrapped(&out, 33, commands[i].purpose);
    }
    text_add(&out,
             "\n\"airy COMMAND --help\" lists its options. \"airy --version\" gives the version,\n"
             "\"airy --man\" the man page, and \"airy --completion\" the completion for Bash.\n\n "
             " " EXAMPLE "\n\nexit:\n");
    for (int i = 0; i < COUNT_OF(exits); i++)
        text_add(&out, "  %d  %s\n", i, exits[i]);
    return finish(&out);
}

/* A line of roff, where a bare - would be a hyphen. */
static void add_roff(text *out, const char *before, const char *line) {
    text_add(out, "%s", before);
    for (; *line; line++)
        text_add(out, "%s%c", *line == '-' || *line == '\\' ? "\\" : "", *line);
    text_add(out, "\n");
}

static void add_man_option(text *out, option_id id, const command *commands, int count) {
    const option *own = option_of(id);
    const char *heading = text_format(out->arena, "%s %s", own->name, own->value ? own->value : "");
    const char *before = "[";
    add_roff(out, ".TP\n.B ", heading ? heading : "");
    add_roff(out, "\\&", purpose_of(out->arena, id));
    for (int i = 0; i < count; i++) {
        if (!(commands[i].options & BIT(id))) continue;
        text_add(out, "%s%s", before, commands[i].name);
        before = ", ";
    }
    text_add(out, "]\n");
}

const char *help_man_page(arena *arena, const command *commands, int count) {
    text out = {.arena = arena};
    text_add(&out,
             ".\\\" Made by \"airy --man\".\n.TH AIRY 1 \"\" \"Airy\" \"User Commands\"\n.SH NAME\n"
             "airy \\- solve two-dimensional linear elasticity on a Gmsh mesh\n.SH COMMANDS\n");
    for (int i = 0; i < count; i++) {
        text_add(&out, ".TP\n\\fBairy %s\\fR \\fI%s\\fR\n", commands[i].name, commands[i].operands);
        add_roff(&out, "", commands[i].purpose);
    }
    text_add(
        &out,
        ".PP\nResults go to standard output; progress, warnings and errors to standard error.\n"
        "A mesh may be a\n.I .geo\nfile or a STEP, IGES or BREP file, which is meshed by "
        "running\n.BR gmsh (1).\n"
        "Such a file is a script and can run commands, so use only those you trust.\n.SH "
        "OPTIONS\n");
    for (option_id id = 0; id < OPTIONS; id++)
        add_man_option(&out, id, commands, count);
    text_add(&out, ".SH EXIT STATUS\n");
    for (int i = 0; i < COUNT_OF(exits); i++)
        text_add(&out, ".TP\n.B %d\n%s\n", i, exits[i]);
    add_roff(&out, ".SH EXAMPLE\n.EX\n", EXAMPLE);
    text_add(
        &out,
        ".EE\n.SH FILES\nOutputs are written as\n.IR .airy\\-*.tmp ,\n"
        "flushed, and renamed together; an interrupt or a failure leaves the earlier results.\n"
        "Airy removes VTK files of its own that the new ones supersede, and the temporary files of "
        "killed runs.\n"
        "With\n.BR \"\\-o /dev/stdout\" ,\nthe VTK file takes the place of the summary.\n.PP\n"
        "Under the installation prefix,\n.I share/doc/airy\nhas the manual, and\n.I share/airy\n"
        "the examples and a JSON Schema for case files.\n");
    return finish(&out);
}

const char *help_completion(arena *arena, const command *commands, int count) {
    text out = {.arena = arena};
    text_add(&out, "# shellcheck shell=bash\n# Bash completion for airy, made by \"airy "
                   "--completion\".\n_airy() {\n"
                   "    local word=${COMP_WORDS[COMP_CWORD]} choices=\n    if ((COMP_CWORD == 1)); "
                   "then\n        choices=\"");
    for (int i = 0; i < count; i++)
        text_add(&out, "%s ", commands[i].name);
    text_add(
        &out,
        "--help --version\"\n    elif [[ $word == -* ]]; then\n        case ${COMP_WORDS[1]} in\n");
    for (int i = 0; i < count; i++) {
        text_add(&out, "        %s) choices=\"--help", commands[i].name);
        for (option_id id = 0; id < OPTIONS; id++)
            if (commands[i].options & BIT(id)) text_add(&out, " %s", option_name(id));
        text_add(&out, "\" ;;\n");
    }
    text_add(&out, "        esac\n    else\n        case ${COMP_WORDS[COMP_CWORD - 1]} in\n");
    for (option_id id = 0; id < OPTIONS; id++)
        if (*choices_of(arena, id))
            text_add(&out, "        %s) choices=\"%s\" ;;\n", option_name(id),
                     choices_of(arena, id));
    text_add(&out, "        esac\n    fi\n    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- "
                   "\"$word\")\n}\ncomplete -o default -F _airy airy\n");
    return finish(&out);
}
