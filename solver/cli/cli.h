/* What the commands share. The program solves only through the public API; from inside it borrows
   just the helpers for strings, files and the terminal. */
#ifndef SOLVER_CLI_CLI_H
#define SOLVER_CLI_CLI_H

#include "airy/airy.h"
#include "mesh/util/text.h"

typedef enum {
    OPT_OUTPUT,
    OPT_NO_VTK,
    OPT_ASCII,
    OPT_COMPRESS,
    OPT_NODES,
    OPT_MATRICES,
    OPT_PLOT,
    OPT_FIELD,
    OPT_REPORT,
    OPT_RANGE,
    OPT_MAGNIFY,
    OPT_ZOOM,
    OPT_REGION,
    OPT_NUMBERS,
    OPT_LEVELS,
    OPT_VARY,
    OPT_VALUE,
    OPT_CSV,
    OPT_JUNIT,
    OPT_BASELINE,
    OPT_RTOL,
    OPT_JSON,
    OPT_QUIET,
    OPT_THREADS,
    OPT_MESH,
    OPT_SET,
    OPT_TOLERANCE,
    OPT_MODEL,
    OPT_YOUNG,
    OPT_POISSON,
    OPT_THICKNESS,
    OPT_FIX,
    OPT_TRACTION,
    OPT_PRESSURE,
    OPT_PROBE,
    OPTIONS
} option_id;

#define BIT(option) ((uint64_t)1 << (option))
#define MODEL_FLAGS (BIT(OPTIONS) - BIT(OPT_MODEL)) /* all from OPT_MODEL on */
#define VIEW_FLAGS (BIT(OPT_PLOT) | BIT(OPT_ZOOM) | BIT(OPT_REGION) | BIT(OPT_NUMBERS))
#define PICTURE_FLAGS (VIEW_FLAGS | BIT(OPT_FIELD) | BIT(OPT_RANGE) | BIT(OPT_MAGNIFY))
#define CASE_FLAGS (BIT(OPT_QUIET) | BIT(OPT_THREADS) | BIT(OPT_MESH) | BIT(OPT_SET))

typedef struct {
    option_id id;
    const char *value;
} setting;

typedef struct {
    arena *arena; /* its report holds the failure that ends the run */
    int path_count, setting_count;
    const char **paths;
    setting *settings;         /* in the order given */
    const char *last[OPTIONS]; /* of each option: its value, "" if it takes none, NULL if absent */
    bool help;
} arguments;

typedef struct {
    const char *name, *operands, *purpose;
    uint64_t options;
    enum { ONE_PATH, MANY_PATHS, NO_PATH } paths;
    bool (*run)(const arguments *arguments);
} command;

bool arguments_parse(const command *command, int count, char **words, arguments *arguments);

typedef struct {
    const char *name, *value, *purpose;
} option;

const option *option_of(option_id id);

/* From the tables of commands and options; NULL on failure. */
const char *help_of_command(arena *arena, const command *command);
const char *help_overview(arena *arena, const command *commands, int count);
const char *help_man_page(arena *arena, const command *commands, int count);
const char *help_completion(arena *arena, const command *commands, int count);

const char *option_name(option_id id);

/* The value of an option as a number in a range; absent, it leaves the number as it is. */
bool arguments_number(const arguments *arguments, option_id id, double least, double most,
                      bool whole, double *number);

/* The value of --threads; absent, 0, which stands for the cores available. */
bool arguments_threads(const arguments *arguments, int *threads);

bool command_solve(const arguments *arguments);
bool command_info(const arguments *arguments);
bool command_init(const arguments *arguments);
bool command_check(const arguments *arguments);
bool command_converge(const arguments *arguments);
bool command_sweep(const arguments *arguments);
bool command_schema(const arguments *arguments);

/* The case for a path, which may be a mesh, with the flags applied. The arena owns it. */
airy_case *cli_open_case(arena *arena, const arguments *arguments, const char *path);

/* Solves (levels 0) or converges; the arena owns the results. If these fall short of the accuracy,
   the reason goes to shortfall. */
airy_results *cli_solve(arena *arena, airy_case *problem, int levels, report *shortfall);

/* One checked picture for each --plot, with the options that follow it. The arena owns them. */
bool cli_pictures(const arguments *arguments, airy_picture **pictures, int *count);
bool cli_plots_to_standard_output(const arguments *arguments);

/* Passes a failure of the library to the report. True for AIRY_OK. */
bool cli_succeeded(report *report, airy_status status, const airy_error *error);

/* The same for the value of a flag. The library does not know of flags, so its message gets this
   one as its place. */
bool cli_flag_succeeded(report *report, option_id flag, airy_status status,
                        const airy_error *error);

/* One of the library's tables, which the arena owns; NULL on failure. */
const char *cli_table(arena *arena, airy_table table);

/* Prints text (NULL after a failure) to standard output. */
bool cli_print(report *report, const char *text);
bool cli_print_results(const arguments *arguments, const airy_results *results);

/* Writes a whole file or nothing, unless it is one of the inputs (NULL, or ending in NULL). */
bool cli_write_file(report *report, const char *path, const char *text, const char *const *inputs);

/* Fails, before the work, if those files could not be written. Any path may be NULL. */
bool cli_try_files(report *report, int count, const char *const *paths, const char *const *inputs);

/* Refuses to replace a file whose name has another ending, as it may be an input. */
bool cli_may_replace(report *report, const char *path, const char *ending);

/* A path with its extension replaced. */
const char *cli_sibling(arena *arena, const char *path, const char *extension);

/* Adds a row for each check, or for each that failed, to go under CHECKS_HEADING. */
#define CHECKS_HEADING                                                                             \
    "  quantity                      value         target     error  allowed  verdict\n"
void cli_add_checks(text *out, const airy_check *checks, int count, bool failures_only,
                    bool coloured);

/* The word FAIL, which stands out if it is coloured. */
const char *cli_fail(bool coloured);

/* Prints warnings, and on a terminal shows the progress of a long run until progress_end. */
void progress_follow(airy_case *problem, bool quiet);
void progress_end(void);

/* On a terminal, shows how many cases are done; a negative number takes the line away. */
void progress_show_cases(int done, int count);

/* Later warnings start with this name, which must outlive them. */
void progress_set_origin(const char *origin);

#endif
