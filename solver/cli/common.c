/* Small steps that several commands take. */
#include "solver/cli/cli.h"
#include "solver/platform/outputs.h"
#include "solver/platform/paths.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool cli_succeeded(report *to, airy_status outcome, const airy_error *error) {
    if (outcome == AIRY_OK) return true;
    report failure = {.status = (status)outcome};
    memcpy(failure.message, error->message, sizeof failure.message);
    report_forward(to, &failure);
    return false;
}

bool cli_flag_succeeded(report *to, option_id flag, airy_status outcome, const airy_error *error) {
    static const char opening[] = "error: ";
    if (outcome == AIRY_OK) return true;
    const char *cause = error->message;
    if (!strncmp(cause, opening, strlen(opening))) cause += strlen(opening);
    report_error(to, (status)outcome, option_name(flag), "%s", cause);
    return false;
}

static void destroy_results(void *results) {
    airy_results_destroy(results);
}

airy_results *cli_solve(arena *arena, airy_case *problem, int levels, report *shortfall) {
    airy_results *results;
    airy_error error;
    airy_status status = levels ? airy_converge(problem, levels, &results, &error)
                                : airy_solve(problem, &results, &error);
    cli_succeeded(status == AIRY_UNMET ? shortfall : arena->report, status, &error);
    return results && arena_adopt(arena, results, destroy_results) ? results : NULL;
}

const char *cli_table(arena *arena, airy_table table) {
    char *text;
    airy_error error;
    airy_status status = airy_table_text(table, &text, &error);
    if (!cli_succeeded(arena->report, status, &error)) return NULL;
    return arena_adopt(arena, text, free) ? text : NULL;
}

bool cli_print(report *report, const char *text) {
    progress_end();
    if (!text) return false;
    if (fputs(text, stdout) >= 0 && fflush(stdout) == 0) return true;
    return FAIL(report, NO_RESOURCES, "cannot write to standard output: %s", strerror(errno));
}

bool cli_print_results(const arguments *arguments, const airy_results *results) {
    arena *arena = arguments->arena;
    bool json = arguments->last[OPT_JSON] != NULL;
    airy_error error;
    char *text;
    if (!json && arguments->last[OPT_QUIET]) return true;
    airy_status status = airy_results_text(results, json ? AIRY_JSON : AIRY_SUMMARY, &text, &error);
    if (!cli_succeeded(arena->report, status, &error)) return false;
    if (!arena_adopt(arena, text, free)) return false;
    return cli_print(arena->report, text);
}

const char *cli_sibling(arena *arena, const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
    return text_format(arena, "%.*s%s", (int)stem, path, extension);
}

bool cli_write_file(report *report, const char *path, const char *text, const char *const *inputs) {
    SCRATCH(scratch, report);
    outputs files = {.arena = &scratch, .inputs = inputs};
    return outputs_add_text(&files, path, text) && outputs_commit(&files);
}

bool cli_try_files(report *report, int count, const char *const *paths, const char *const *inputs) {
    SCRATCH(scratch, report);
    outputs files = {.arena = &scratch, .inputs = inputs};
    for (int i = 0; i < count; i++)
        if (paths[i] && !outputs_try(&files, paths[i])) return false;
    return true;
}

bool cli_may_replace(report *report, const char *path, const char *ending) {
    if (!path || text_ends_with(path, ending)) return true;
    if (!*path || !strcmp(path, "-"))
        return FAIL(report, BAD_INPUT, "the output needs a file name, ending in %s", ending);
    return !path_has_content(path) ||
           FAIL(report, BAD_INPUT,
                "%s exists and may be an input, so it will not be overwritten; choose a name "
                "ending in %s",
                path, ending);
}
