/* The table of checks, which check and solve both print. */
#include "solver/cli/cli.h"

#include <math.h>
#include <stdio.h>

void cli_add_checks(text *out, const airy_check *checks, int count, bool failures_only) {
    static const char *const signs[] = {
        [AIRY_EQUALS] = "", [AIRY_BELOW] = "< ", [AIRY_ABOVE] = "> "};
    for (int i = 0; i < count; i++) {
        const airy_check *c = &checks[i];
        char value[32] = "-", target[32], error[32] = "", allowed[32] = "";
        if (failures_only && c->passed) continue;
        if (!c->note) (void)snprintf(value, sizeof value, "%.8g", c->value);
        (void)snprintf(target, sizeof target, "%s%.8g", signs[c->comparison], c->target);
        if (c->comparison == AIRY_EQUALS &&
            !c->note) { /* relative, unless the target is about zero */
            bool relative = fabs(c->target) > c->tolerance;
            double scale = relative ? 100 / fabs(c->target) : 1;
            (void)snprintf(error, sizeof error, "%+.2g%s", scale * (c->value - c->target),
                           relative ? "%" : "");
            (void)snprintf(allowed, sizeof allowed, "%.2g%s", scale * c->tolerance,
                           relative ? "%" : "");
        }
        text_add(out, "  %-28s %15s %15s %10s %9s  %s%s%s\n", c->name, value, target, error,
                 allowed, c->passed ? "ok" : "FAIL", c->note ? ": " : "", c->note ? c->note : "");
    }
}
