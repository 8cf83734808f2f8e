/* The figures of the page. */
#include "solver/output/page/parts.h"
#include "solver/output/plot/plot.h"

#include <string.h>

void page_add_picture(text *out, const page *page, const char *field, int first, int count,
                      const char *caption) {
    SCRATCH(scratch, out->arena->report);
    plot_options options = {.field = field, .case_path = page->of.job->source->path};
    bytes png;
    if (!out->failed && caption &&
        plot_render(&scratch, &options, page->of.outcome->solutions + first, count, &png))
        html_add_figure(out, png, caption);
    else
        out->failed = true;
}

bool page_draws_case(const page *page, int index) {
    TREE_EACH (extreme, tree_get(page->record, "envelope")) {
        const tree *name = tree_get(extreme, "case");
        if (name && name->text && !strcmp(name->text, page->of.outcome->solutions[index].name))
            return true;
    }
    return index < MAX_PANELS;
}
