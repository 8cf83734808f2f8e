/* The evidence that the results hold: equilibrium, and the case's own expectations. */
#include "solver/output/page/parts.h"

static void add_component(grid *table, double value, double noise) {
    grid_add(table, "%.6g", fabs(value) <= noise ? 0 : value);
}

static void add_resultant(grid *table, const balance *b, const char *name, resultant sum) {
    grid_add(table, "%s", name);
    if (!b->only_axial) add_component(table, sum.force.x, b->force_noise);
    add_component(table, sum.force.y, b->force_noise);
    if (!b->only_axial) add_component(table, sum.moment, b->moment_noise);
}

static bool matters(const balance *b, resultant sum) {
    if (b->only_axial) return fabs(sum.force.y) > b->force_noise;
    return vector_length(sum.force) > b->force_noise || fabs(sum.moment) > b->moment_noise;
}

static void add_balance(text *out, const page *page, int index) {
    const balance *b = &page->balances[index];
    grid table = {.arena = out->arena};
    grid_add(&table, "force on the body");
    if (!b->only_axial) grid_add(&table, "fx");
    grid_add(&table, "fy");
    if (!b->only_axial) grid_add(&table, "mz");
    grid_end_heading(&table);
    add_resultant(&table, b, "applied loads", b->loads);
    add_resultant(&table, b, "reactions", b->reactions);
    if (matters(b, b->inertia)) add_resultant(&table, b, "inertia of the free body", b->inertia);
    if (matters(b, b->links)) add_resultant(&table, b, "across ties and periodic edges", b->links);
    add_resultant(&table, b, "sum", b->sum);
    html_add_table(out, page_names_cases(page) ? page_case(page, index)->key : NULL, &table,
                   OF_NUMBERS);
    if (!b->holds)
        text_add(out, "<p><strong class=\"fail\">FAIL</strong> These forces do not balance.</p>\n");
}

static void add_method(text *out, const page *page) {
    text_add(out,
             "<p class=\"note\">The loads are summed from the inputs, and the reactions come "
             "from the solved stress. %s Temperature and initial states have no resultant.%s "
             "A balance shows that the equations were solved, not that the mesh is fine "
             "enough.</p>\n",
             page->balances->only_axial
                 ? "Forces are on the whole ring, where only those along the axis must balance."
                 : "Moments are about the origin.",
             tree_get(page->record, "stages")
                 ? " The loads of a stage include the support that is not yet released."
                 : "");
}

void page_add_equilibrium(text *out, const page *page) {
    size_t start = out->size;
    if (page->balances && page->case_count) add_method(out, page);
    for (int c = 0; page->balances && c < page->case_count; c++)
        add_balance(out, page, c);
    RESULT_GROUP_EACH (g, BEFORE_THE_CASES)
        if (g->report_balance && result_group_in(g, page->record))
            g->report_balance(out, page->record);
    if (out->size == start) text_add(out, "<p>There is no load case.</p>\n");
}

static void add_verdict(grid *table, const verdict *v) {
    static const char *const signs[] = {[EQUALS] = "", [BELOW] = "< ", [ABOVE] = "> "};
    grid_add(table, "%s%s%s", v->name, v->note ? ": " : "", v->note ? v->note : "");
    if (v->note)
        grid_add(table, "-");
    else
        grid_add(table, "%.8g", v->value + 0.0);
    grid_add(table, "%s%.8g", signs[v->comparison], v->target + 0.0);
    if (v->comparison == EQUALS && !v->note) {
        grid_add(table, "%+.2g", v->value - v->target);
        grid_add(table, "%.2g", v->tolerance);
    } else {
        grid_add(table, "-");
        grid_add(table, "-");
    }
    grid_add(table, "%s", v->passed ? "ok" : "FAIL");
}

void page_add_checks(text *out, const page *page) {
    if (!page->verdicts.count) text_add(out, "<p>The case has no <code>expect</code> list.</p>\n");
    grid table = grid_headed(out->arena, "quantity", "value", "target", "difference", "allowed",
                             "verdict", NULL);
    for (int i = 0; i < page->verdicts.count; i++)
        add_verdict(&table, &page->verdicts.items[i]);
    html_add_table(out, NULL, &table, OF_VERDICTS);
}
