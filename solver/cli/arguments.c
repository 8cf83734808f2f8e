/* The options of the command line. */
#include "mesh/util/names.h"
#include "solver/cli/cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const option options[OPTIONS] = {
    [OPT_OUTPUT] = {"--output", "FILE", "(or -o) write to FILE, not beside the input"},
    [OPT_NO_VTK] = {"--no-vtk", NULL, "write no VTK file"},
    [OPT_ASCII] = {"--ascii", NULL, "write VTK arrays as text"},
    [OPT_COMPRESS] = {"--compress", NULL, "compress VTK arrays with zlib"},
    [OPT_NODES] = {"--nodes", "FILE", "write the values at each node, by tag, to a .csv"},
    [OPT_MATRICES] = {"--matrices", "FOLDER", "write K, M and f as Matrix Market files"},
    [OPT_PLOT] = {"--plot", "FILE",
                  "draw to a .png or .svg; in solve and info it may be repeated, each time "
                  "followed by its options"},
    [OPT_FIELD] = {"--field", "NAME", "what to draw (default von_mises)"},
    [OPT_REPORT] = {"--report", "FILE", "write a report: one self-contained .html page"},
    [OPT_RANGE] = {"--range", "LOW,HIGH", "the range of the colours; or full, for all the values"},
    [OPT_MAGNIFY] = {"--magnify", "F", "draw displacements F times their size; 0 for none"},
    [OPT_ZOOM] = {"--zoom", "X0,Y0,X1,Y1", "draw only the window between two corners"},
    [OPT_REGION] = {"--region", "NAMES", "draw only these groups of surfaces or materials"},
    [OPT_NUMBERS] = {"--numbers", "WHICH", "number the nodes, elements or both in the picture"},
    [OPT_LEVELS] = {"--levels", "N", "the number of meshes, the given one included (default 4)"},
    [OPT_VARY] = {"--vary", "NAME=VALUES",
                  "a parameter's values: a list such as 3,6,12, or FROM:TO:COUNT; give it again "
                  "for every combination"},
    [OPT_VALUE] = {"--value", "PATH",
                   "a result to tabulate and draw, such as probes.A.syy; may be repeated"},
    [OPT_CSV] = {"--csv", "FILE", "also write the values as CSV"},
    [OPT_JUNIT] = {"--junit", "FILE", "also write the verdicts as JUnit XML"},
    [OPT_BASELINE] = {"--baseline", "FILE", "also compare with results saved from --json"},
    [OPT_RTOL] = {"--rtol", "R", "the relative tolerance of that comparison (default 1e-6)"},
    [OPT_JSON] = {"--json", NULL, "print JSON in place of the summary"},
    [OPT_QUIET] = {"--quiet", NULL, "print no summary or progress; warnings and errors remain"},
    [OPT_THREADS] = {"--threads", "N", "use N threads (default: the cores available)"},
    [OPT_MESH] = {"--mesh", "FILE", "use this mesh in place of the case's"},
    [OPT_SET] = {"--set", "NAME=VALUE", "set a parameter"},
    [OPT_TOLERANCE] = {"--tolerance", "T",
                       "refine until each value is known to this fraction, such as 0.01"},
    [OPT_MODEL] = {"--model", "M", "the idealisation (default plane_strain)"},
    [OPT_YOUNG] = {"--young", "E", "Young's modulus"},
    [OPT_POISSON] = {"--poisson", "NU", "Poisson's ratio"},
    [OPT_THICKNESS] = {"--thickness", "T", "thickness (default 1)"},
    [OPT_FIX] = {"--fix", "GROUP[:x|:y]", "hold a group, in both directions or in one"},
    [OPT_TRACTION] = {"--traction", "GROUP=TX,TY", "force per area on a curve"},
    [OPT_PRESSURE] = {"--pressure", "GROUP=P",
                      "pressure on a curve; positive pushes into the body"},
    [OPT_PROBE] = {"--probe", "X,Y", "report displacement and stress at a point"},
};

const char *option_name(option_id id) {
    return options[id].name;
}

const option *option_of(option_id id) {
    return &options[id];
}

/* Keys that are taken for flags. The nearest flag in spelling would be the wrong advice. */
static bool is_case_key(const char *name) {
    static const char *const keys[] = {"--accuracy", "--curves", "--element",
                                       "--modes",    "--order",  "--quadrature"};
    for (int i = 0; i < COUNT_OF(keys); i++)
        if (!strcmp(name, keys[i])) return true;
    return false;
}

static bool find_option(const command *command, arena *arena, const char *word, option_id *id) {
    const char *name = !strcmp(word, "-o")
                           ? "--output"
                           : text_format(arena, "%.*s", (int)strcspn(word, "="), word);
    suggestion advice = {.typed = name};
    if (!name) return false;
    for (*id = 0; *id < OPTIONS; ++*id) {
        if (!(command->options & BIT(*id))) continue;
        if (!strcmp(name, options[*id].name)) return true;
        suggestion_offer(&advice, options[*id].name);
    }
    if (is_case_key(name))
        return FAIL(arena->report, BAD_INPUT,
                    "airy %s has no option %s; set \"%s:\" in the case file", command->name, name,
                    name + 2);
    return FAIL(arena->report, BAD_INPUT, "airy %s has no option %s; %s", command->name, name,
                suggestion_advice(&advice));
}

/* Reads the option at the start of so many words. Returns how many it took, or 0 on failure. */
static int read_option(const command *command, int count, char **words, arguments *out) {
    report *report = out->arena->report;
    const char *word = words[0];
    const char *attached = strchr(word, '=');
    option_id id;
    if (!find_option(command, out->arena, word, &id)) return 0;
    bool takes_next = options[id].value && !attached;
    if (attached && !options[id].value) {
        report_error(report, BAD_INPUT, NULL, "%s takes no value", options[id].name);
        return 0;
    }
    if (takes_next && (count == 1 || !strncmp(words[1], "--", 2))) {
        report_error(report, BAD_INPUT, NULL, "%s needs a value: %s %s", word, word,
                     options[id].value);
        return 0;
    }
    const char *value = "";
    if (attached) value = attached + 1;
    if (takes_next) value = words[1];
    out->last[id] = value;
    out->settings[out->setting_count++] = (setting){id, value};
    return takes_next ? 2 : 1;
}

static bool takes_so_many_paths(const command *command, int count) {
    if (command->paths == MANY_PATHS) return count > 0;
    return count == (command->paths == ONE_PATH ? 1 : 0);
}

bool arguments_parse(const command *command, int count, char **words, arguments *out) {
    bool only_paths = false;
    if (!NEW(out->arena, out->paths, count) || !NEW(out->arena, out->settings, count)) return false;
    for (int i = 0; i < count;) {
        const char *word = words[i];
        int taken = 1;
        if (only_paths || word[0] != '-') {
            out->paths[out->path_count++] = word;
        } else if (!strcmp(word, "--")) {
            only_paths = true;
        } else if (!strcmp(word, "--help") || !strcmp(word, "-h")) {
            out->help = true;
            return true;
        } else {
            taken = read_option(command, count - i, words + i, out);
            if (!taken) return false;
        }
        i += taken;
    }
    if (takes_so_many_paths(command, out->path_count)) return true;
    return FAIL(out->arena->report, BAD_INPUT, "%s; the usage is: airy %s %s (see airy %s --help)",
                out->path_count ? "too many files are given" : "no file is given", command->name,
                command->operands, command->name);
}

bool arguments_number(const arguments *arguments, option_id id, double least, double most,
                      bool whole, double *number) {
    const char *value = arguments->last[id];
    char *end;
    if (!value) return true;
    *number = strtod(value, &end);
    bool is_number = end != value && !*end;
    bool in_range = *number >= least && *number <= most;
    if (is_number && in_range && (!whole || *number == floor(*number))) return true;
    return FAIL(arguments->arena->report, BAD_INPUT,
                "%s is \"%s\"; it must be a %snumber from %g to %g", options[id].name, value,
                whole ? "whole " : "", least, most);
}

bool arguments_threads(const arguments *arguments, int *threads) {
    enum { MOST_THREADS = 4096 };
    double number = 0;
    if (!arguments_number(arguments, OPT_THREADS, 1, MOST_THREADS, true, &number)) return false;
    *threads = (int)number;
    return true;
}
