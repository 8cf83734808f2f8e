/* airy check */
#include "mesh/util/map.h"
#include "mesh/util/names.h"
#include "solver/cli/cli.h"
#include "solver/platform/paths.h"
#include "solver/platform/program/console.h"
#include "solver/platform/program/jobs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const arguments *arguments;
    arena *arena;
    double rtol;
    int threads; /* no threads stands for the cores available */
    int passed, failed, case_count;
    int errors; /* those of the failed that could not be read or solved */
    status worst;
    const char **cases;
    text junit;
    map uses; /* of each JUnit name */
    bool coloured;
} checker;

/* A reader of JUnit keeps one test of each class and name, so a repeat is numbered. */
static const char *unique_name(checker *c, const char *path, const char *name) {
    text both = {.arena = c->arena};
    text_add_printable(&both, "%zu %s%s", strlen(path), path, name);
    if (!text_finish(&both)) return NULL;
    uint64_t key = text_hash(both.data);
    int earlier = map_find(&c->uses, key);
    int use = earlier == NONE ? 1 : earlier + 1;
    if (!map_store(&c->uses, key, use)) return NULL;
    if (use == 1) return name;
    const char *numbered = text_format(c->arena, "%s (%d)", name, use);
    return numbered ? unique_name(c, path, numbered) : NULL;
}

/* What is unmet is a failure; what could not be read or solved is an error. */
static void add_testcase(checker *c, const char *path, const char *name, status outcome,
                         const char *message) {
    c->passed += outcome == SUCCESS;
    c->failed += outcome != SUCCESS;
    c->errors += outcome > UNMET;
    name = unique_name(c, path, name);
    if (!name || !message) return; /* the report has the cause */
    text_add(&c->junit, "<testcase classname=\"");
    text_add_xml(&c->junit, path);
    text_add(&c->junit, "\" name=\"");
    text_add_xml(&c->junit, name);
    if (outcome != SUCCESS) {
        text_add(&c->junit, "\"><%s message=\"", outcome == UNMET ? "failure" : "error");
        text_add_xml(&c->junit, message);
    }
    text_add(&c->junit, outcome != SUCCESS ? "\"/></testcase>\n" : "\"/>\n");
}

/* A case or folder that fails as a whole. The others still run. */
static void add_fault(checker *c, const char *path, const report *fault) {
    if (fault->status > c->worst) c->worst = fault->status;
    add_testcase(c, path, "case", fault->status, fault->message);
    progress_end();
    (void)fprintf(stderr, "%s\n", fault->message);
}

static const char *describe_miss(arena *arena, const airy_check *check) {
    if (check->note && *check->note) return check->note;
    if (check->comparison == AIRY_EQUALS)
        return text_format(arena, "the value is %.15g, and the target %.15g within %.3g",
                           check->value, check->target, check->tolerance);
    return text_format(arena, "the value is %.15g, and must be %s %.15g", check->value,
                       check->comparison == AIRY_BELOW ? "below" : "above", check->target);
}

/* What a job sends back of its case: this; the name and the failure of each check, the second empty
   if it passed; and the table to print. Each of those ends in a zero byte. */
typedef struct {
    status status; /* of the case as a whole */
    char message[MESSAGE_SIZE];
    int check_count;
} verdict;

static void add_string(text *out, const char *string) {
    if (string)
        text_add_bytes(out, string, strlen(string) + 1);
    else
        out->failed = true;
}

static const char *next_string(const char **rest) {
    const char *string = *rest;
    *rest += strlen(string) + 1;
    return string;
}

static void add_verdict(const checker *c, const char *path, const report *fault,
                        const airy_check *checks, int count, text *out) {
    verdict whole;
    memset(&whole, 0, sizeof whole); /* the padding is sent too */
    whole.status = fault->status;
    memcpy(whole.message, fault->message, sizeof whole.message);
    whole.check_count = count;
    text_add_bytes(out, (const char *)&whole, sizeof whole);
    bool passed = report_clean(fault);
    bool quiet = c->arguments->last[OPT_QUIET] != NULL;
    for (int i = 0; i < count; i++) {
        add_string(out, checks[i].name);
        add_string(out, checks[i].passed ? "" : describe_miss(out->arena, &checks[i]));
        passed = passed && checks[i].passed;
    }
    text table = {.arena = out->arena};
    if (!quiet || !passed) {
        text_add_printable(&table, "%s", path);
        if (!report_clean(fault)) text_add(&table, ": %s", cli_fail(c->coloured));
        text_add(&table, "\n");
        cli_add_checks(&table, checks, count, quiet, c->coloured);
    }
    add_string(out, text_finish(&table));
}

/* A warning comes before its case's table, where it would seem to be about the case above. */
static bool name_warnings(arena *arena, const char *path) {
    text name = {.arena = arena};
    text_add_printable(&name, "%s", path);
    const char *origin = text_finish(&name);
    progress_set_origin(origin);
    return origin != NULL;
}

static status check_case(void *context, int number, int others, text *result) {
    const checker *c = context;
    const char *path = c->cases[number];
    report fault = {0}, shortfall = {0};
    SCRATCH(scratch, &fault);
    const airy_check *checks = NULL;
    int count = 0;
    airy_error error;
    bool named = c->case_count == 1 || name_warnings(&scratch, path);
    airy_case *problem = named ? cli_open_case(&scratch, c->arguments, path) : NULL;
    if (problem) airy_case_set_threads(problem, c->threads / (others + 1));
    airy_results *results = problem ? cli_solve(&scratch, problem, 0, &shortfall) : NULL;
    airy_status status = results ? airy_results_check(results, c->arguments->last[OPT_BASELINE],
                                                      c->rtol, &checks, &count, &error)
                                 : AIRY_OK;
    progress_end();
    progress_set_origin(NULL);
    if (status != AIRY_UNMET) cli_succeeded(&fault, status, &error);
    report_forward(&fault, &shortfall);
    if (!count)
        report_error(&fault, UNMET, path,
                     "there is nothing to check; add an expect list, or give --baseline");
    add_verdict(c, path, &fault, checks, count, result);
    return fault.status;
}

static bool take_loss(checker *c, const char *path, const char *loss) {
    report fault = {0};
    report_error(&fault, NO_RESOURCES, path,
                 "%s; if memory ran out, use a coarser mesh or a larger machine", loss);
    add_fault(c, path, &fault);
    text table = {.arena = c->arena};
    text_add_printable(&table, "%s", path);
    text_add(&table, ": %s\n", cli_fail(c->coloured));
    return cli_print(c->arena->report, text_finish(&table));
}

static bool take_verdict(void *context, int number, const char *result, size_t size,
                         const char *loss) {
    (void)size;
    checker *c = context;
    const char *path = c->cases[number];
    if (!result) return take_loss(c, path, loss);
    verdict whole;
    memcpy(&whole, result, sizeof whole);
    const char *rest = result + sizeof whole;
    for (int i = 0; i < whole.check_count; i++) {
        const char *name = next_string(&rest);
        const char *failure = next_string(&rest);
        add_testcase(c, path, name, *failure ? UNMET : SUCCESS, failure);
    }
    report fault = {.status = whole.status};
    memcpy(fault.message, whole.message, sizeof fault.message);
    if (!report_clean(&fault)) add_fault(c, path, &fault);
    return !*rest || cli_print(c->arena->report, rest);
}

/* Cases are the .yaml and .yml files; JSON is left out, since saved results are JSON too. */
static bool is_case(const char *name) {
    return text_ends_with(name, ".yaml") || text_ends_with(name, ".yml");
}

/* A folder that cannot be read, or has no cases, is a fault of its own. */
static void list_folder(checker *c, const char *folder) {
    report fault = {0};
    report *outer = c->arena->report;
    int before = c->case_count;
    c->arena->report = &fault;
    bool read = path_find_files(c->arena, folder, is_case, &c->cases, &c->case_count);
    c->arena->report = outer;
    if (read && c->case_count > before) return;
    report_error(&fault, UNMET, folder,
                 "this folder has no cases; they are files that end in .yaml or .yml");
    add_fault(c, folder, &fault);
}

static bool list_cases(checker *c) {
    for (int i = 0; i < c->arguments->path_count; i++) {
        const char *path = c->arguments->paths[i];
        if (path_is_folder(path))
            list_folder(c, path);
        else if (!APPEND(c->arena, c->cases, c->case_count, path))
            return false;
    }
    if (!RESERVE(c->arena, c->cases, c->case_count + 2)) return false;
    /* With the baseline, these are all the inputs. */
    c->cases[c->case_count] = c->arguments->last[OPT_BASELINE];
    c->cases[c->case_count + 1] = NULL;
    return true;
}

static bool write_junit(checker *c, const char *path) {
    const char *cases = text_finish(&c->junit);
    if (!cases || !report_clean(c->arena->report)) return false;
    const char *xml =
        text_format(c->arena,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"airy\" "
                    "tests=\"%d\" failures=\"%d\" errors=\"%d\">\n%s</testsuite>\n",
                    c->passed + c->failed, c->failed - c->errors, c->errors, cases);
    return cli_write_file(c->arena->report, path, xml, c->cases);
}

bool command_check(const arguments *arguments) {
    arena *arena = arguments->arena;
    const char *const *given = arguments->last;
    checker c = {.arguments = arguments,
                 .arena = arena,
                 .rtol = 1e-6,
                 .worst = UNMET,
                 .junit.arena = arena,
                 .uses.arena = arena};
    c.coloured = terminal_takes_colour(stdout); /* a job has other streams */
    if (given[OPT_RTOL] && !given[OPT_BASELINE])
        return FAIL(
            arena->report, BAD_INPUT,
            "--rtol is the tolerance of --baseline; add that, or set rtol in the expect list");
    if (!cli_may_replace(arena->report, given[OPT_JUNIT], ".xml")) return false;
    if (!arguments_number(arguments, OPT_RTOL, 0, 1e6, false, &c.rtol)) return false;
    if (!arguments_threads(arguments, &c.threads)) return false;
    if (!list_cases(&c)) return false;
    if (given[OPT_BASELINE] && c.case_count > 1)
        return FAIL(arena->report, BAD_INPUT,
                    "a baseline belongs to one case, and %d are given; check them one at a time",
                    c.case_count);
    if (!cli_try_files(arena->report, 1, &given[OPT_JUNIT], c.cases)) return false;
    if (!given[OPT_QUIET] && !cli_print(arena->report, CHECKS_HEADING)) return false;
    jobs cases = {c.case_count, c.threads,    &c,
                  check_case,   take_verdict, given[OPT_QUIET] ? NULL : progress_show_cases};
    if (!jobs_run(&cases, arena->report)) return false;
    const char *totals = text_format(arena, "%d passed, %d failed\n", c.passed, c.failed);
    if (!cli_print(arena->report, totals)) return false;
    if (given[OPT_JUNIT] && !write_junit(&c, given[OPT_JUNIT])) return false;
    if (c.failed) arena->report->status = c.worst; /* each failure has had its message */
    return !c.failed;
}
