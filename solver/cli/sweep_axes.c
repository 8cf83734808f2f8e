/* The values that airy sweep runs through. */
#include "solver/cli/sweep.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_RUNS = 100000 };

static bool malformed(const sweep *s, const char *given) {
    return FAIL_AT(s->arena->report, "--vary",
                   "cannot read \"%s\"; write NAME=3,6,12 for a list of numbers, or NAME=1:5:9 for "
                   "nine from 1 to 5",
                   given);
}

/* The point that is so many of the steps along. Where the shares of the two ends cancel, as in
   -0.1:0.3:5, what is left is their round-off, which rounding to digits would keep. */
static double point_of_range(double from, double to, int step, int steps) {
    double share_of_from = from * (steps - step);
    double share_of_to = to * step;
    double sum = share_of_from + share_of_to;
    if (fabs(sum) < 4 * DBL_EPSILON * fabs(share_of_to)) return 0;
    return sum / steps;
}

/* A range is rounded to 15 digits, so that 0.1:0.3:3 has 0.2 in it. */
static bool spread_range(const sweep *s, const char *given, axis *a) {
    if (a->count != 3) return malformed(s, given);
    double from = a->values[0];
    double to = a->values[1];
    double count = a->values[2];
    if (count < 2 || count > MAX_RUNS || count != floor(count))
        return FAIL_AT(s->arena->report, "--vary",
                       "in \"%s\" the last number is how many values there are, and no step; give "
                       "a whole number from 2 to %d",
                       given, MAX_RUNS);
    a->count = (int)count;
    if (!NEW(s->arena, a->values, a->count)) return false;
    for (int i = 0; i < a->count; i++) {
        const char *digits =
            text_format(s->arena, "%.15g", point_of_range(from, to, i, a->count - 1));
        if (!digits) return false;
        a->values[i] = strtod(digits, NULL);
    }
    return true;
}

static bool read_axis(const sweep *s, const char *given, axis *a) {
    size_t size = strcspn(given, "=.");
    if (!size || given[size] != '=' || text_is_digit(*given)) return malformed(s, given);
    *a = (axis){.name = text_format(s->arena, "%.*s", (int)size, given)};
    char separator = strchr(given, ':') ? ':' : ',';
    for (const char *at = given + size; a->name && *at;) {
        char *end;
        double value = strtod(at + 1, &end);
        if (end == at + 1 || (*end && *end != separator) || !isfinite(value))
            return malformed(s, given);
        if (!APPEND(s->arena, a->values, a->count, value)) return false;
        at = end;
    }
    return a->name && (separator == ',' || spread_range(s, given, a));
}

/* Whether a setting before or after this one gives the same parameter a value. */
static bool is_given_twice(const arguments *arguments, int index, const char *name) {
    for (int i = 0; i < arguments->setting_count; i++) {
        setting other = arguments->settings[i];
        if (i != index && (other.id == OPT_VARY || other.id == OPT_SET) &&
            !strncmp(other.value, name, strlen(name)) && other.value[strlen(name)] == '=')
            return true;
    }
    return false;
}

bool sweep_read_axes(sweep *s) {
    const arguments *arguments = s->arguments;
    report *report = s->arena->report;
    if (!NEW(s->arena, s->axes, arguments->setting_count)) return false;
    for (int i = 0; i < arguments->setting_count; i++) {
        if (arguments->settings[i].id != OPT_VARY) continue;
        axis *a = &s->axes[s->axis_count++];
        if (!read_axis(s, arguments->settings[i].value, a)) return false;
        if (is_given_twice(arguments, i, a->name))
            return FAIL_AT(report, "--vary",
                           "\"%s\" is varied or set twice; give all its values in one --vary",
                           a->name);
    }
    if (!s->axis_count)
        return FAIL(report, BAD_INPUT,
                    "nothing is varied; add a parameter and its values, as in --vary r=3,6,12");

    s->run_count = 1;
    for (int i = s->axis_count - 1; i >= 0; i--) {
        if ((int64_t)s->run_count * s->axes[i].count > MAX_RUNS)
            return FAIL_AT(report, "--vary",
                           "there are over %d combinations, which is the limit; give fewer values",
                           MAX_RUNS);
        s->axes[i].stride = s->run_count;
        s->run_count *= s->axes[i].count;
    }
    return true;
}

const char *sweep_label(arena *arena, const sweep *s, int run, int first) {
    text out = {.arena = arena};
    for (int i = first; i < s->axis_count; i++)
        text_add_printable(&out, "%s%s=%.10g", i > first ? ", " : "", s->axes[i].name,
                           sweep_parameter(&s->axes[i], run));
    return first < s->axis_count ? text_finish(&out) : "";
}

const airy_value *sweep_value(const sweep_run *run, const char *path, int guess) {
    for (int i = 0; i < run->count; i++)
        if (!strcmp(run->values[(guess + i) % run->count].path, path))
            return &run->values[(guess + i) % run->count];
    return NULL;
}
