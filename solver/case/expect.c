#include "solver/case/expect.h"

#include "solver/case/formula.h"
#include "solver/case/schema.h"

#include <string.h>

/* An expression is read only once there are results, but its parameters count as used now. */
static void use_parameters(scope *scope, const char *text) {
    for (const char *at = text; *at;) {
        size_t size = formula_name_length(at);
        bool is_alone = at[size] != '.' && (at == text || at[-1] != '.');
        for (parameter *p = scope->parameters; is_alone && p < scope->parameters + scope->count;
             p++)
            p->used |= size == strlen(p->node->key) && !strncmp(at, p->node->key, size);
        at += size ? size : 1;
    }
}

static bool read_entry(arena *arena, scope *scope, const tree *entry, expectations *out) {
    static const char *const keys[] = {[EQUALS] = "equals", [BELOW] = "below", [ABOVE] = "above"};
    report *report = arena->report;
    const tree *value =
        schema_require(entry, "value", "{value: probes.A.uy, equals: -1.5, rtol: 0.01}", report);
    const tree *rtol = tree_get(entry, "rtol");
    const tree *atol = tree_get(entry, "atol");
    const tree *load_case = tree_get(entry, "case");
    double relative = 0, absolute = 0;
    if (!value || !expression_not_negative(scope, rtol, &relative, report) ||
        !expression_not_negative(scope, atol, &absolute, report))
        return false;
    if ((tree_get(entry, "equals") != NULL) != (rtol || atol))
        return FAIL_AT(
            report, entry->place,
            "equals goes with a tolerance, rtol or atol, and below and above go without");
    use_parameters(scope, value->text);
    int before = out->count;
    for (comparison how = EQUALS; how <= ABOVE; how++) {
        const tree *target = tree_get(entry, keys[how]);
        expectation item = {value->text, load_case ? load_case->text : NULL, value->place, scope,
                            .comparison = how};
        if (!target) continue;
        if (!expression_number(scope, target, &item.target, report)) return false;
        item.tolerance = how == EQUALS ? absolute + relative * fabs(item.target) : 0;
        if (!APPEND(arena, out->items, out->count, item)) return false;
    }
    return out->count > before ||
           FAIL_AT(report, entry->place,
                   "this expectation has no target; give equals, below or above");
}

bool case_expectations(arena *arena, job *job, expectations *out) {
    *out = (expectations){0};
    TREE_EACH (entry, tree_get(&job->root, "expect"))
        if (!read_entry(arena, &job->scope, entry, out)) return false;
    return true;
}
