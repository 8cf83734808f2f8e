/* The table of checks, which check and solve both print. */
#include "mesh/util/columns.h"
#include "solver/cli/cli.h"

#include <math.h>
#include <stdio.h>

/* Where the columns of CHECKS_HEADING end, and where the verdict starts. */
enum { VALUE_END = 37, TARGET_END = 52, ERROR_END = 62, ALLOWED_END = 71, VERDICT_START = 73 };

typedef struct {
    char value[32], target[32], error[32], allowed[32];
} numbers;

const char *cli_fail(bool coloured) {
    return coloured ? "\033[1;31mFAIL\033[0m" : "FAIL";
}

static numbers numbers_of(const airy_check *c) {
    static const char *const signs[] = {
        [AIRY_EQUALS] = "", [AIRY_BELOW] = "< ", [AIRY_ABOVE] = "> "};
    numbers n = {.value = "-"};
    if (!c->note) (void)snprintf(n.value, sizeof n.value, "%.8g", c->value);
    (void)snprintf(n.target, sizeof n.target, "%s%.8g", signs[c->comparison], c->target);
    if (c->comparison != AIRY_EQUALS || c->note) return n;

    double error = c->value - c->target;
    double size = fabs(c->target);
    if (size > c->tolerance) {
        (void)snprintf(n.error, sizeof n.error, "%s%.20s", error < 0 ? "" : "+",
                       percent(error / size, 2).text);
        (void)snprintf(n.allowed, sizeof n.allowed, "%.20s", percent(c->tolerance / size, 2).text);
    } else { /* the target is about zero */
        (void)snprintf(n.error, sizeof n.error, "%+.2g", error);
        (void)snprintf(n.allowed, sizeof n.allowed, "%.2g", c->tolerance);
    }
    return n;
}

static void add_numbers(text *out, const numbers *n) {
    columns_add_right(out, n->value, VALUE_END);
    columns_add_right(out, n->target, TARGET_END);
    if (!*n->error) return;
    columns_add_right(out, n->error, ERROR_END);
    columns_add_right(out, n->allowed, ALLOWED_END);
}

/* A long name sends the numbers to the next line. The verdict stays with it, for grep. */
static void add_check(text *out, const airy_check *check, bool coloured) {
    numbers n = numbers_of(check);
    text printable = {.arena = out->arena};
    text_add_printable(&printable, "%s", check->name);
    const char *name = text_finish(&printable);
    if (!name) {
        out->failed = true;
        return;
    }
    bool fits = 2 + columns_of(name) + 1 + columns_of(n.value) <= VALUE_END;
    text_add(out, "  ");
    columns_add_wrapped(out, name, 4, ALLOWED_END);
    if (fits) add_numbers(out, &n);
    text_add(out, " ");
    columns_pad(out, VERDICT_START);
    text_add(out, "%s%s\n", check->passed ? "ok" : cli_fail(coloured), check->note ? ":" : "");
    if (check->note) {
        text_add_printable(out, "    %s", check->note);
        text_add(out, "\n");
    }
    if (fits) return;
    add_numbers(out, &n);
    text_add(out, "\n");
}

void cli_add_checks(text *out, const airy_check *checks, int count, bool failures_only,
                    bool coloured) {
    for (int i = 0; i < count; i++)
        if (!failures_only || !checks[i].passed) add_check(out, &checks[i], coloured);
}
