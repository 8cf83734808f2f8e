#include "solver/analysis/verdicts.h"

#include "solver/analysis/evaluate.h"
#include "solver/analysis/record.h"
#include "solver/case/yaml.h"
#include "solver/results/lookup.h"

#include <stdlib.h>

static const char *printable(arena *arena, const char *first, const char *second) {
    if (!second) return NULL;
    text joined = {.arena = arena};
    text_add_printable(&joined, "%s%s%s", first ? first : "", first ? ": " : "", second);
    return text_finish(&joined);
}

static bool meets(const expectation *e, double value) {
    if (e->comparison == EQUALS) return fabs(value - e->target) <= e->tolerance;
    return e->comparison == BELOW ? value < e->target : value > e->target;
}

static bool judge(arena *arena, const tree *record, const expectation *e, const char *name,
                  verdicts *list) {
    const char *why;
    double value = e->scope ? expectation_value(arena, record, e, &why)
                            : record_number(arena, record, e->load_case, e->path, &why);
    verdict v = {.name = printable(arena, e->load_case, name),
                 .note = printable(arena, e->place, why),
                 .comparison = e->comparison,
                 .value = value,
                 .target = e->target,
                 .tolerance = e->tolerance,
                 .passed = meets(e, value)};
    return report_clean(arena->report) && APPEND(arena, list->items, list->count, v);
}

bool verdicts_of_expectations(arena *arena, const tree *record, const expectations *expectations,
                              verdicts *list) {
    for (int i = 0; i < expectations->count; i++)
        if (!judge(arena, record, &expectations->items[i], expectations->items[i].path, list))
            return false;
    return true;
}

/* The reader leaves every scalar as text; what is not a number becomes NaN. */
static void convert_numbers(tree *node) {
    TREE_EACH (child, node)
        convert_numbers(child);
    if (!node->text) return;
    char *end;
    node->number = strtod(node->text, &end);
    if (*end || end == node->text) node->number = NAN;
    node->kind = TREE_NUMBER;
}

/* A result that was saved without its round-off takes that of this run. */
static bool lend_round_off(arena *arena, const tree *record, const tree *saved) {
    TREE_EACH (own, tree_get(saved, "cases")) {
        if (!own->key || own->kind != TREE_MAP || tree_get(own, "round_off")) continue;
        const tree *sizes = tree_get(tree_get(tree_get(record, "cases"), own->key), "round_off");
        if (!sizes) continue;
        tree *copy = tree_add(arena, own, "round_off", TREE_MAP);
        if (!copy || !tree_copy(arena, sizes, copy)) return false;
    }
    return true;
}

bool verdicts_of_baseline(arena *arena, const tree *record, const char *path, double rtol,
                          verdicts *list) {
    tree saved;
    figures wanted;
    if (!yaml_read(arena, path, &saved)) return false;
    convert_numbers(&saved);
    const tree *format = tree_get(&saved, "format");
    if (format && format->number > RECORD_FORMAT)
        return FAIL_AT(arena->report, path,
                       "this result is in format %g, from a later Airy; update Airy",
                       format->number);
    if (!lend_round_off(arena, record, &saved) || !record_figures(arena, &saved, &wanted))
        return false;
    if (wanted.count && !(format && format->number >= 1))
        return FAIL_AT(
            arena->report, path,
            "this result has no \"format\" number, so its layout is unknown; keep that key, "
            "or save it again with \"airy solve CASE --json > FILE\"");
    if (!wanted.count)
        return FAIL_AT(
            arena->report, path,
            "this holds no results; save a baseline with \"airy solve CASE --json > FILE\"");
    for (int i = 0; i < wanted.count; i++) {
        const figure *q = &wanted.items[i];
        expectation same = {.path = q->path,
                            .comparison = EQUALS,
                            .target = q->value,
                            .tolerance = rtol * fabs(q->value) + q->noise};
        if (!judge(arena, record, &same, q->name, list)) return false;
    }
    return true;
}
