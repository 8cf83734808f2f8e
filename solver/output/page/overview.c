/* What a reader must know before signing: what failed or is doubtful, and the main values. */
#include "solver/output/page/parts.h"

#define FAILED "<strong class=\"fail\">FAIL</strong> "

static void add_check_status(text *out, const verdicts *list) {
    int failed = 0;
    for (int i = 0; i < list->count; i++)
        failed += !list->items[i].passed;
    if (failed)
        text_add(out, "<li>" FAILED "Checks: %d of %d failed.</li>\n", failed, list->count);
    else if (list->count)
        text_add(out, "<li>Checks: %d of %d passed.</li>\n", list->count, list->count);
    else
        text_add(out, "<li>Checks: the case has none.</li>\n");
}

static void add_balance_status(text *out, const page *page) {
    int failed = 0;
    if (!page->balances || !page->case_count) return;
    for (int c = 0; c < page->case_count; c++)
        failed += !page->balances[c].holds;
    if (failed)
        text_add(out, "<li>" FAILED "Equilibrium: forces do not balance in %d of %d cases.</li>\n",
                 failed, page->case_count);
    else
        text_add(out, "<li>Equilibrium: the forces balance.</li>\n");
}

static void add_accuracy_status(text *out, const page *page) {
    const job *job = page->of.job;
    text_add(out, "<li>");
    if (page->of.shortfall) {
        text_add(out, FAILED "Accuracy: ");
        html_add_text(out, page->of.shortfall);
    } else if (job->tolerance > 0) {
        text_add(out,
                 "Accuracy: refined for a tolerance of %g%%. &plusmn; gives the estimated error "
                 "that the mesh leaves in a value.",
                 100 * job->tolerance);
    } else if (job->accuracy > 0) {
        text_add(out,
                 "Accuracy: refined for an estimated error of %g%% in the energy norm. Values have "
                 "no error bars; <code>tolerance</code> gives them.",
                 100 * job->accuracy);
    } else {
        text_add(out, "Accuracy: solved on one mesh, so values have no error bars; "
                      "<code>tolerance</code> gives them.");
    }
    text_add(out, "</li>\n");
}

static bool has_singular_peak(const tree *own) {
    const tree *cause = tree_find(own, "peak.singularity");
    return cause && cause->text;
}

static void add_strength_status(text *out, const tree *cases) {
    int exceeded = 0;
    TREE_EACH (own, cases)
        exceeded += tree_get(own, "safety_factor") && table_number(own, "safety_factor") < 1;
    if (exceeded)
        text_add(out,
                 "<li><strong>Strength:</strong> the safety factor is below 1 in %d of %d "
                 "cases.</li>\n",
                 exceeded, cases->count);
}

static bool is_changed(const tree *node) {
    TREE_EACH (child, node)
        if (is_changed(child)) return true;
    return page_is_change(node);
}

static void add_status(text *out, const page *page) {
    const tree *warnings = tree_get(page->record, "warnings");
    bool singular = false;
    TREE_EACH (own, tree_get(page->record, "cases"))
        singular |= has_singular_peak(own);
    text_add(out, "<ul class=\"status\">\n");
    add_check_status(out, &page->verdicts);
    add_balance_status(out, page);
    add_accuracy_status(out, page);
    add_strength_status(out, tree_get(page->record, "cases"));
    if (page->of.job->source->text && is_changed(&page->of.job->root))
        text_add(out, "<li>Some values differ from the case file: see <a href=\"#case\">the "
                      "case</a>.</li>\n");
    if (singular)
        text_add(out, "<li>A peak marked * is likely a singularity: it grows as the mesh is "
                      "refined, and is no design stress.</li>\n");
    if (!tree_count(warnings)) text_add(out, "<li>Warnings: none.</li>\n");
    TREE_EACH (warning, warnings) {
        text_add(out, "<li><strong>Warning:</strong> ");
        html_add_text(out, warning->text);
        text_add(out, "</li>\n");
    }
    text_add(out, "</ul>\n");
}

static void add_figure(grid *table, const tree *own, const char *key, const char *mark) {
    if (tree_get(own, key))
        grid_add(table, "%s%s", table_figure_at(own, key).text, mark);
    else
        grid_add(table, "-");
}

static void add_cases(text *out, const page *page) {
    const tree *cases = tree_get(page->record, "cases");
    bool has_strength = false;
    TREE_EACH (own, cases)
        has_strength |= tree_get(own, "safety_factor") != NULL;
    grid table = {.arena = out->arena};
    grid_add(&table, "%s", tree_get(page->record, "stages") ? "stage" : "load case");
    grid_add(&table, "max displacement");
    grid_add(&table, "max von Mises");
    if (has_strength) grid_add(&table, "safety factor");
    grid_add(&table, "error in energy norm");
    grid_end_heading(&table);
    TREE_EACH (own, page->balances ? cases : NULL) {
        grid_add(&table, "%s", own->key);
        add_figure(&table, own, "max_displacement", "");
        add_figure(&table, own, "max_von_mises", has_singular_peak(own) ? " *" : "");
        if (has_strength) add_figure(&table, own, "safety_factor", "");
        grid_add(&table, "%.3g%%", 100 * table_number(own, "error_estimate"));
    }
    html_add_table(out, NULL, &table, OF_NUMBERS);
}

static void add_main_values(text *out, const tree *record, result_scope scope) {
    RESULT_GROUP_EACH (g, scope)
        RESULT_VALUE_EACH (v, g) {
            const char *path = g->key ? text_format(out->arena, "%s.%s", g->key, v->key) : v->key;
            if (v->title && path && tree_find(record, path))
                text_add(out, "<p>The %s is %s.</p>\n", v->title,
                         table_figure_at(record, path).text);
        }
}

void page_add_overview(text *out, const page *page) {
    add_status(out, page);
    add_cases(out, page);
    for (result_scope scope = WITH_THE_MESH; scope <= AFTER_THE_CASES; scope++)
        add_main_values(out, page->record, scope);
    text_add(out, "<div id=\"signatures\" class=\"table\"><table>\n"
                  "<thead><tr><th></th><th>name</th><th>date</th><th>signature</th></tr></thead>\n"
                  "<tbody><tr><th>Prepared by</th><td></td><td></td><td></td></tr>\n"
                  "<tr><th>Checked by</th><td></td><td></td><td></td></tr></tbody>\n"
                  "</table></div>\n");
}
