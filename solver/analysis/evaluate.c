#include "solver/analysis/evaluate.h"

#include "solver/case/formula.h"
#include "solver/results/lookup.h"

#include <string.h>

#define OPERATORS "+-*/^(), <>?:"

enum { LONGEST_PATH = 300 };

/* The length of the longest path at the start of a text, or 0. A name in it may hold any character.
 */
static size_t match_path(arena *scratch, const tree *record, const expectation *e,
                         const char *start, double *value) {
    for (size_t size = strnlen(start, LONGEST_PATH); size > 0; size--) {
        if (!strchr(OPERATORS, start[size])) continue; /* the end of the text matches too */
        const char *path = text_format(scratch, "%.*s", (int)size, start);
        const char *why;
        if (!path) continue;
        *value = record_number(scratch, record, e->load_case, path, &why);
        if (!isnan(*value)) return size;
    }
    return 0;
}

/* Writes the text with each path replaced by its value. Gives a path that has none, or NULL. */
static const char *substitute(arena *arena, const tree *record, const expectation *e, text *out) {
    for (const char *at = e->path; *at;) {
        SCRATCH(scratch, arena->report);
        double value = 0;
        size_t word = strcspn(at, OPERATORS);
        size_t name = formula_name_length(at);
        size_t size = name ? match_path(&scratch, record, e, at, &value) : 0;
        if (size) {
            text_add(out, "(%.17g)", value);
        } else if (name && at[name] == '.') {
            return text_format(arena, "%.*s", (int)word, at);
        } else {
            size = word ? word : 1; /* a word, or an operator */
            text_add_bytes(out, at, size);
        }
        at += size;
    }
    return NULL;
}

double expectation_value(arena *arena, const tree *record, const expectation *e, const char **why) {
    double value = record_number(arena, record, e->load_case, e->path, why);
    if (!*why || !strpbrk(e->path, OPERATORS)) return value;
    text numbers = {.arena = arena};
    const char *missing = substitute(arena, record, e, &numbers);
    if (missing) {
        record_number(arena, record, e->load_case, missing, why);
        if (*why) *why = text_format(arena, "%s: %s", missing, *why);
        return NAN;
    }
    report trial = {0};
    tree node = {TREE_TEXT, "value", .text = text_finish(&numbers)};
    *why = NULL;
    if (node.text && expression_number(e->scope, &node, &value, &trial)) return value;
    if (trial.status == NO_RESOURCES) report_forward(arena->report, &trial);
    *why = text_format(arena, "%s", trial.message);
    return NAN;
}
