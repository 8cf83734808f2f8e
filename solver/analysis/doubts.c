#include "solver/analysis/doubts.h"

#include "solver/analysis/sites.h"

#include <string.h>

const char *doubts_remedy(const char *singularity) {
    if (strstr(singularity, "a point ")) return "spread the force along an edge";
    return strstr(singularity, "load") ? "let the load change gradually"
                                       : "model the true shape there";
}

static bool is_about(arena *scratch, const expectation *e, const figure *f) {
    if (!strcmp(e->path, f->path)) return true;
    const char *whole =
        e->load_case ? text_format(scratch, "cases.%s.%s", e->load_case, e->path) : NULL;
    return whole ? !strcmp(whole, f->path) : !strcmp(e->path, f->name);
}

bool doubts_check_expectations(outcome *out, report *report) {
    SCRATCH(scratch, report);
    const expectation *all = out->expectations.items;
    figures list = {0};
    if (out->expectations.count && !record_figures(&scratch, out->record, &list)) return false;
    for (int i = 0; i < out->expectations.count; i++)
        for (const figure *f = list.items; f && f < list.items + list.count; f++) {
            site at;
            if (expectation_is_second_bound(all, i) || !f->is_stress ||
                !is_about(&scratch, &all[i], f))
                continue;
            if (!site_of_figure(out, f, &at)) return false;
            if (at.singularity)
                WARN(
                    report,
                    "%s: %s has no limit, so this tests the mesh and not the part; it is at %s, so "
                    "test a value away from there, or %s",
                    all[i].place, all[i].path, at.singularity, doubts_remedy(at.singularity));
        }
    return report_clean(report);
}
