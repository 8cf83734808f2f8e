/* airy sweep */
#include "solver/cli/sweep.h"

#include "solver/platform/outputs.h"
#include "solver/platform/program/jobs.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_HEADLINES = 6 };

/* What a job sends back: this; then its values; then its JSON and their paths, each ending in a
 * zero byte. */
typedef struct {
    status status;
    int count;
    char message[MESSAGE_SIZE];
} summary;

static airy_case *open_run(arena *arena, const sweep *s, int run) {
    airy_case *problem = cli_open_case(arena, s->arguments, s->arguments->paths[0]);
    if (!problem) return NULL;
    airy_error error;
    airy_status status = airy_case_set_origin(problem, "--vary", &error);
    for (int i = 0; status == AIRY_OK && i < s->axis_count; i++) {
        const char *path = text_format(arena, "parameters.%s", s->axes[i].name);
        if (!path) return NULL;
        status = airy_case_set_number(problem, path, sweep_parameter(&s->axes[i], run), &error);
    }
    return cli_succeeded(arena->report, status, &error) ? problem : NULL;
}

/* A path that was asked for may be spelt another way, or be a count or a place. */
static bool add_asked(arena *arena, const sweep *s, const airy_results *results, sweep_run *run,
                      report *lacking) {
    for (int c = 0; c < s->column_count; c++) {
        airy_value asked = {s->columns[c], .error = NAN};
        airy_error error;
        if (sweep_value(run, asked.path, 0)) continue;
        airy_status status = airy_results_number(results, asked.path, &asked.value, &error);
        if (!cli_succeeded(lacking, status, &error)) continue;
        asked.noise = 1e-9 * fabs(asked.value);
        for (int i = 0; i < run->count; i++)
            if (run->values[i].value == asked.value &&
                text_ends_with(asked.path, run->values[i].path))
                asked.error = run->values[i].error;
        if (!APPEND(arena, run->values, run->count, asked)) return false;
    }
    return true;
}

static bool read_results(arena *arena, const sweep *s, airy_results *results, sweep_run *run,
                         report *lacking) {
    const airy_value *values;
    int count;
    char *json;
    airy_error error;
    airy_status status = airy_results_values(results, &values, &count, &error);
    if (!cli_succeeded(arena->report, status, &error)) return false;
    for (int i = 0; i < count; i++)
        if (!APPEND(arena, run->values, run->count, values[i])) return false;
    if (!add_asked(arena, s, results, run, lacking)) return false;
    if (!s->arguments->last[OPT_JSON]) return true;
    status = airy_results_text(results, AIRY_JSON, &json, &error);
    if (!cli_succeeded(arena->report, status, &error)) return false;
    if (!arena_adopt(arena, json, free)) return false;
    run->json = json;
    return true;
}

static void send_run(const report *fault, const sweep_run *run, text *out) {
    summary head;
    memset(&head, 0, sizeof head); /* the padding is sent too */
    head.status = fault->status;
    head.count = run->count;
    memcpy(head.message, fault->message, sizeof head.message);
    text_add_bytes(out, (const char *)&head, sizeof head);
    if (run->count)
        text_add_bytes(out, (const char *)run->values, (size_t)run->count * sizeof *run->values);
    text_add_bytes(out, run->json, strlen(run->json) + 1);
    for (int i = 0; i < run->count; i++)
        text_add_bytes(out, run->values[i].path, strlen(run->values[i].path) + 1);
}

static status solve_run(void *context, int number, int others, text *result) {
    const sweep *s = context;
    report fault = {0}, shortfall = {0};
    SCRATCH(scratch, &fault);
    sweep_run run = {.json = ""};
    progress_set_origin(sweep_label(&scratch, s, number, 0));
    airy_case *problem = open_run(&scratch, s, number);
    if (problem) airy_case_set_threads(problem, s->threads / (others + 1));
    airy_results *results = problem ? cli_solve(&scratch, problem, 0, &shortfall) : NULL;
    progress_end();
    progress_set_origin(NULL);
    if (results && !read_results(&scratch, s, results, &run, &shortfall))
        run = (sweep_run){.json = ""};
    report_forward(&fault, &shortfall);
    send_run(&fault, &run, result);
    return fault.status;
}

static bool receive_run(arena *arena, const char *result, size_t size, sweep_run *run) {
    summary head;
    char *kept;
    memcpy(&head, result, sizeof head);
    size_t numbers = (size_t)head.count * sizeof *run->values;
    size_t strings = size - sizeof head - numbers;
    *run = (sweep_run){head.status, text_format(arena, "%s", head.message), .count = head.count};
    if (!run->message || !NEW(arena, run->values, head.count) ||
        !NEW(arena, kept, (int64_t)strings))
        return false;
    memcpy(run->values, result + sizeof head, numbers);
    memcpy(kept, result + sizeof head + numbers, strings);
    run->json = kept;
    for (int i = 0; i < head.count; i++) {
        kept += strlen(kept) + 1;
        run->values[i].path = kept;
    }
    return true;
}

/* A mistake that has nothing to do with the values is told once. */
static bool take_run(void *context, int number, const char *result, size_t size, const char *loss) {
    sweep *s = context;
    sweep_run *run = &s->runs[number];
    if (result) {
        if (!receive_run(s->arena, result, size, run)) return false;
    } else {
        *run = (sweep_run){NO_RESOURCES, text_format(s->arena, "error: %s", loss), .json = ""};
        if (!run->message) return false;
    }
    bool repeats = number > 0 && !strcmp(run->message, s->runs[number - 1].message);
    if (run->status == SUCCESS || repeats) return true;
    const char *label = sweep_label(s->arena, s, number, 0);
    progress_end();
    if (label) (void)fprintf(stderr, "%s: %s\n", label, run->message);
    return label != NULL;
}

static bool is_headline(const char *path) {
    static const char *const endings[] = {"max_displacement", "max_von_mises", "safety_factor",
                                          "frequencies.0",    ".K1",           "max_T",
                                          "homogenised.Ex"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(path, endings[i])) return !strstr(path, "regions.");
    return false;
}

static bool choose_columns(sweep *s) {
    const sweep_run *run = s->runs;
    while (run < s->runs + s->run_count - 1 && !run->count)
        run++;
    for (int i = 0; i < run->count && s->column_count < MAX_HEADLINES; i++)
        if (is_headline(run->values[i].path) &&
            !APPEND(s->arena, s->columns, s->column_count, run->values[i].path))
            return false;
    return true;
}

static bool runs_differ(const sweep_run *a, const sweep_run *b) {
    for (int i = 0; i < a->count; i++) {
        const airy_value *other = sweep_value(b, a->values[i].path, i);
        if (!other || fabs(other->value - a->values[i].value) > a->values[i].noise) return true;
    }
    return a->count != b->count;
}

static void warn_of_idle_axis(const sweep *s, const axis *a) {
    bool compared = false;
    for (int run = 0; run < s->run_count; run++) {
        if (sweep_place(a, run) == 0) continue;
        if (runs_differ(&s->runs[run], &s->runs[run - a->stride])) return;
        compared |=
            s->runs[run].count && sweep_parameter(a, run) != sweep_parameter(a, run - a->stride);
    }
    if (compared)
        (void)fprintf(stderr,
                      "warning: --vary: \"%s\" changes no result; see that the case or its .geo "
                      "uses it where you meant\n",
                      a->name);
}

/* Then nothing else may be printed there. */
static bool takes_standard_output(const sweep *s) {
    const char *csv = s->arguments->last[OPT_CSV];
    const char *picture = s->arguments->last[OPT_PLOT];
    return (csv && destination_is_standard_output(csv)) ||
           (picture && destination_is_standard_output(picture));
}

static bool check_files(const sweep *s) {
    const char *const *given = s->arguments->last;
    const char *picture = given[OPT_PLOT];
    if (picture && !text_ends_with(picture, ".png") && !text_ends_with(picture, ".svg"))
        return FAIL_AT(s->arena->report, "--plot",
                       "cannot tell the format of the picture %s; end its name in .png or .svg",
                       picture);
    if (given[OPT_JSON] && takes_standard_output(s))
        return FAIL(
            s->arena->report, BAD_INPUT,
            "--json and the file of --csv or --plot would both go to standard output; leave "
            "--json out, or name another file");
    const char *const paths[] = {given[OPT_CSV], picture};
    const char *const inputs[] = {s->arguments->paths[0], given[OPT_MESH], NULL};
    return cli_may_replace(s->arena->report, given[OPT_CSV], ".csv") &&
           cli_try_files(s->arena->report, COUNT_OF(paths), paths, inputs);
}

static bool write_files(const sweep *s) {
    SCRATCH(scratch, s->arena->report);
    const char *const *given = s->arguments->last;
    outputs files = {.arena = &scratch,
                     .inputs = (const char *[]){s->arguments->paths[0], given[OPT_MESH], NULL}};
    if (given[OPT_CSV] && !outputs_add_text(&files, given[OPT_CSV], sweep_csv(s))) return false;
    if (given[OPT_PLOT] && !sweep_draw(s, &files, given[OPT_PLOT])) return false;
    return outputs_commit(&files);
}

static bool tell_of_files(const sweep *s) {
    const char *const paths[] = {s->arguments->last[OPT_CSV], s->arguments->last[OPT_PLOT]};
    text out = {.arena = s->arena};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        if (!paths[i]) continue;
        text_add(&out, "%s", out.size ? "" : "\n");
        text_add_printable(&out, "wrote %s", paths[i]);
        text_add(&out, "\n");
    }
    return (!out.size && !out.failed) || cli_print(s->arena->report, text_finish(&out));
}

/* The table is printed first, so that a file that cannot be written loses nothing. */
static bool report_runs(sweep *s) {
    const char *const *given = s->arguments->last;
    report *report = s->arena->report;
    status worst = SUCCESS;
    int failed = 0, solved = 0;
    for (const sweep_run *run = s->runs; run < s->runs + s->run_count; run++) {
        failed += run->status != SUCCESS;
        solved += run->count > 0;
        if (run->status > worst) worst = run->status;
    }
    if (!s->column_count && !choose_columns(s)) return false;
    for (int i = 0; i < s->axis_count; i++)
        warn_of_idle_axis(s, &s->axes[i]);
    bool prints_table =
        solved && !given[OPT_JSON] && !given[OPT_QUIET] && !takes_standard_output(s);
    if (given[OPT_JSON] && !cli_print(report, sweep_json(s))) return false;
    if (prints_table && !cli_print(report, sweep_table(s))) return false;
    if (solved && !write_files(s)) return false;
    if (prints_table && !tell_of_files(s)) return false;
    return !failed ||
           FAIL(report, worst, "%d of %d runs failed or fell short", failed, s->run_count);
}

bool command_sweep(const arguments *arguments) {
    arena *arena = arguments->arena;
    sweep s = {.arguments = arguments, .arena = arena};
    for (const setting *own = arguments->settings;
         own < arguments->settings + arguments->setting_count; own++)
        if (own->id == OPT_VALUE && !APPEND(arena, s.columns, s.column_count, own->value))
            return false;
    if (!sweep_read_axes(&s)) return false;
    if (!check_files(&s)) return false;
    if (!arguments_threads(arguments, &s.threads)) return false;
    if (!NEW(arena, s.runs, s.run_count)) return false;

    jobs runs = {s.run_count, s.threads, &s,
                 solve_run,   take_run,  arguments->last[OPT_QUIET] ? NULL : progress_show_cases};

    return jobs_run(&runs, arena->report) && report_runs(&s);
}
