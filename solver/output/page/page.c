#include "solver/output/page/page.h"

#include "solver/output/listing.h"
#include "solver/output/page/parts.h"
#include "solver/results/round_off.h"

#include <string.h>

static const struct {
    const char *id, *title;
    void (*add)(text *out, const page *page);
} parts[] = {
    {"summary", "Summary", page_add_overview}, {"inputs", "Inputs", page_add_inputs},
    {"results", "Results", page_add_results},  {"equilibrium", "Equilibrium", page_add_equilibrium},
    {"checks", "Checks", page_add_checks},     {"case", "The case", page_add_source}};

bool page_check_name(const char *path, report *report) {
    return text_ends_with(path, ".html") || text_ends_with(path, ".htm") ||
           FAIL(report, BAD_INPUT,
                "a report is a web page, and \"%s\" is not named as one; end its name in .html, "
                "and print it from a browser for a PDF",
                path);
}

static bool gather(arena *arena, page *page) {
    const outcome *out = page->of.outcome;
    page->record = record_without_round_off(arena, out->record);
    if (!page->record ||
        !verdicts_of_expectations(arena, out->record, &out->expectations, &page->verdicts))
        return false;
    page->case_count = tree_count(tree_get(page->record, "cases"));
    if (out->model.is_scalar) return true;
    if (!NEW(arena, page->balances, page->case_count)) return false;
    for (int c = 0; c < page->case_count; c++)
        if (!balance_find(&out->solutions[c], &page->balances[c], arena->report)) return false;
    return true;
}

static const char *title_of(const job *job) {
    const char *path = job->source->path ? job->source->path : job->mesh_path;
    if (!path) return "Analysis";
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static void add_opening(text *out, const page *page) {
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "img-src data:; style-src 'unsafe-inline'\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    html_add_element(out, "title", title_of(page->of.job));
    page_add_style(out);
    text_add(out, "</head>\n<body>\n");
    html_add_element(out, "h1", title_of(page->of.job));
    text_add(out,
             "<p class=\"note\">Linear finite-element analysis by Airy %s. Values are in the units "
             "of the case.</p>\n",
             page->of.version);
    const tree *mesh = tree_get(page->record, "mesh");
    if (tree_get(mesh, "plane") || tree_get(mesh, "unit")) {
        text_add(out, "<p class=\"note\">The drawing:");
        listing_add_frame(out, "<br>", mesh);
        text_add(out, "</p>\n");
    }
    text_add(out, "<nav>");
    for (int i = 0; i < COUNT_OF(parts); i++)
        text_add(out, "<a href=\"#%s\">%s</a>\n", parts[i].id, parts[i].title);
    text_add(out, "</nav>\n");
}

char *page_text(arena *arena, const page_subject *subject) {
    page page = {.of = *subject};
    text out = {.arena = arena};
    if (!gather(arena, &page)) return NULL;
    add_opening(&out, &page);
    for (int i = 0; i < COUNT_OF(parts); i++) {
        text_add(&out, "<section id=\"%s\">\n<h2>%d. %s</h2>\n", parts[i].id, i + 1,
                 parts[i].title);
        parts[i].add(&out, &page);
        text_add(&out, "</section>\n");
    }
    text_add(&out, "</body>\n</html>\n");
    return report_clean(arena->report) ? text_finish(&out) : NULL;
}
