/* The results of airy sweep as a table, as CSV and as JSON. */
#include "solver/cli/sweep.h"

#include "mesh/util/characters.h"
#include "mesh/util/columns.h"
#include "mesh/util/map.h"
#include "mesh/util/names.h"
#include "mesh/util/vector.h"
#include "solver/platform/program/console.h"

#include <string.h>

enum { WIDTH = 80, PARAMETER_WIDTH = 10, VALUE_WIDTH = 13, BAR_WIDTH = 10 };

static bool has_bars(const sweep *s, const char *path) {
    for (int run = 0; run < s->run_count; run++) {
        const airy_value *own = sweep_value(&s->runs[run], path, 0);
        if (own && !isnan(own->error)) return true;
    }
    return false;
}

static int at_least(int width, const char *heading) {
    return (int)greater(width, columns_of(heading));
}

/* Enough to tell each value of a parameter from the next. */
static int digits_for(const axis *a) {
    double digits = 6;
    for (int i = 1; i < a->count; i++) {
        double step = fabs(a->values[i] - a->values[i - 1]);
        if (step > 0) digits = greater(digits, 2 + floor(log10(fabs(a->values[i]) / step)));
    }
    return (int)lesser(digits, 17);
}

static int parameter_width(const axis *a) {
    return at_least(PARAMETER_WIDTH + digits_for(a) - 6, a->name);
}

static int column_width(const sweep *s, int column) {
    return at_least(VALUE_WIDTH + (has_bars(s, s->columns[column]) ? BAR_WIDTH : 0),
                    s->columns[column]);
}

static void add_cell(text *out, const airy_value *own, int width, bool with_bar) {
    if (!own) {
        text_add(out, "  %*s", width, "-");
        return;
    }
    text_add(out, "  %*.6g", width - (with_bar ? BAR_WIDTH : 0), sweep_shown(own));
    if (with_bar && isfinite(own->error))
        text_add(out, " \u00B1 %-7.2g", own->error);
    else if (with_bar)
        text_add(out, "%-*s", BAR_WIDTH, isinf(own->error) ? " no limit" : "");
}

static void add_part(text *out, const sweep *s, int first, int end) {
    int widths[WIDTH];
    bool bars[WIDTH];
    for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
        text_add_printable(out, " %*s", PARAMETER_WIDTH, a->name);
    for (int c = first; c < end; c++) {
        widths[c - first] = column_width(s, c);
        bars[c - first] = has_bars(s, s->columns[c]);
        text_add_printable(out, "  %*s%s", widths[c - first] - columns_of(s->columns[c]), "",
                           s->columns[c]);
    }
    for (int run = 0; run < s->run_count; run++) {
        text_add(out, "\n");
        for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
            text_add(out, " %*.*g", parameter_width(a), digits_for(a), sweep_parameter(a, run));
        for (int c = first; c < end; c++)
            add_cell(out, sweep_value(&s->runs[run], s->columns[c], 0), widths[c - first],
                     bars[c - first]);
        if (s->runs[run].status == UNMET)
            text_add(out, " short");
        else if (s->runs[run].status != SUCCESS)
            text_add(out, " %s", cli_fail(terminal_takes_colour(stdout)));
    }
    text_add(out, "\n");
}

/* Columns that do not fit go in a further table. */
const char *sweep_table(const sweep *s) {
    text out = {.arena = s->arena};
    int margin = (int)strlen(" short");
    for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
        margin += 1 + parameter_width(a);
    for (int first = 0, end = 0; first < s->column_count; first = end) {
        int used = margin + 2 + column_width(s, first);
        for (end = first + 1; end < s->column_count; end++) {
            used += 2 + column_width(s, end);
            if (used > WIDTH) break;
        }
        text_add(&out, first ? "\n" : "");
        add_part(&out, s, first, end);
    }
    return s->column_count ? text_finish(&out) : "";
}

/* Paths start with a letter of Airy's own, so no spreadsheet takes one for a formula. */
static void add_csv_text(text *out, const char *string, const char *ending) {
    bool quoted = strpbrk(string, ",\" ") != NULL;
    text_add(out, quoted ? "\"" : "");
    for (size_t size; *string; string += size + (string[size] != '\0')) {
        size = strcspn(string, "\"");
        text_add_printable(out, "%.*s%s", (int)size, string, string[size] ? "\"\"" : "");
    }
    text_add(out, "%s%s,", ending, quoted ? "\"" : "");
}

static bool list_paths(const sweep *s, const char ***paths, int *count) {
    map seen = {.arena = s->arena};
    for (const sweep_run *run = s->runs; run < s->runs + s->run_count; run++)
        for (const airy_value *own = run->values; own < run->values + run->count; own++) {
            uint64_t key = text_hash(own->path);
            if (map_find(&seen, key) != NONE) continue;
            if (!map_store(&seen, key, 0)) return false;
            if (!APPEND(s->arena, *paths, *count, own->path)) return false;
        }
    return true;
}

/* With no --value, it has every result. */
const char *sweep_csv(const sweep *s) {
    text out = {.arena = s->arena};
    bool chosen = s->arguments->last[OPT_VALUE] != NULL;
    const char **paths = chosen ? s->columns : NULL;
    int count = chosen ? s->column_count : 0;
    if (!chosen && !list_paths(s, &paths, &count)) return NULL;
    bool *bars;
    if (!NEW(s->arena, bars, count)) return NULL;
    for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
        add_csv_text(&out, a->name, "");
    for (int c = 0; c < count; c++) {
        bars[c] = has_bars(s, paths[c]);
        add_csv_text(&out, paths[c], "");
        if (bars[c]) add_csv_text(&out, paths[c], ".error");
    }
    text_add(&out, "status\n");
    for (int run = 0; run < s->run_count; run++) {
        for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
            text_add(&out, "%.15g,", sweep_parameter(a, run));
        for (int c = 0; c < count; c++) {
            const airy_value *own = sweep_value(&s->runs[run], paths[c], c);
            if (own) text_add(&out, "%.17g", own->value + 0.0);
            if (bars[c]) text_add(&out, ",");
            if (bars[c] && own && isfinite(own->error)) text_add(&out, "%.3g", own->error);
            text_add(&out, ",");
        }
        text_add(&out, "%d\n", (int)s->runs[run].status);
    }
    return text_finish(&out);
}

/* A message has no control characters, and a name that has is refused by its run. */
static void add_json_text(text *out, const char *string) {
    text_add(out, "\"");
    for (int size; *string; string += size ? size : 1) {
        size = character_size(string);
        if (size == 0 || (unsigned char)*string < ' ')
            text_add(out, "?");
        else
            text_add(out, "%s%.*s", *string == '"' || *string == '\\' ? "\\" : "", size, string);
    }
    text_add(out, "\"");
}

const char *sweep_json(const sweep *s) {
    text out = {.arena = s->arena};
    text_add(&out, "{\"runs\": [");
    for (int run = 0; run < s->run_count; run++) {
        const sweep_run *own = &s->runs[run];
        text_add(&out, "%s{\n  \"parameters\": {", run ? ", " : "");
        for (const axis *a = s->axes; a < s->axes + s->axis_count; a++) {
            add_json_text(&out, a->name);
            text_add(&out, ": %.17g%s", sweep_parameter(a, run),
                     a + 1 < s->axes + s->axis_count ? ", " : "}");
        }
        text_add(&out, ",\n  \"status\": %d", (int)own->status);
        if (own->status != SUCCESS) {
            text_add(&out, ",\n  \"error\": ");
            add_json_text(&out, own->message);
        }
        /* The members of its results follow, so their { and last newline are left out. */
        if (*own->json)
            text_add(&out, ",%.*s", (int)strlen(own->json) - 2, own->json + 1);
        else
            text_add(&out, "\n}");
    }
    text_add(&out, "]}\n");
    return text_finish(&out);
}
