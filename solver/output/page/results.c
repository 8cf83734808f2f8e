/* The values and pictures of each load case, and of the whole. */
#include "solver/output/page/parts.h"
#include "solver/output/plot/plot.h"

#include <string.h>

enum { COLUMNS_WITH_BARS = 4, PEAKS_SHOWN = 5 };

void page_add_rows(text *out, const char *caption, const char *heading, const tree *rows,
                   const tree *errors) {
    grid table = table_of_rows(out->arena, heading, rows, errors);
    if (errors && table.columns > COLUMNS_WITH_BARS + 2) table.most = COLUMNS_WITH_BARS;
    html_add_table(out, caption, &table, OF_NUMBERS);
}

void page_add_group(text *out, const result_group *group, const tree *owner, const char *caption) {
    const tree *rows = tree_get(owner, group->key);
    const tree *errors = tree_get(tree_get(owner, "errors"), group->key);
    if (group->shape == NAMED_ROWS) page_add_rows(out, caption, group->label, rows, errors);
    if (group->shape != NAMED_VALUES) return;
    grid table = table_of_values(out->arena, rows, errors);
    html_add_table(out, caption, &table, OF_NUMBERS);
}

/* Outside a load case, a group's title is a heading. */
static void add_groups(text *out, const page *page, const tree *owner, result_scope scope) {
    RESULT_GROUP_EACH (g, scope) {
        if (!g->key || !tree_count(tree_get(owner, g->key))) continue;
        if (g->title && scope != IN_EACH_CASE) html_add_element(out, "h3", g->title);
        page_add_group(out, g, owner, scope == IN_EACH_CASE ? g->title : NULL);
        if (g->report) g->report(out, page, owner);
    }
}

static void add_single_values(text *out, const tree *own) {
    grid table = grid_headed(out->arena, "quantity", "value", NULL);
    RESULT_GROUP_EACH (g, IN_EACH_CASE)
        RESULT_VALUE_EACH (v, g) {
            if (g->key || !v->title || !tree_get(own, v->key)) continue;
            grid_add(&table, "%s%s%s", v->title, v->sense ? " " : "", v->sense ? v->sense : "");
            grid_add(&table, "%s", table_value(own, v).text);
        }
    html_add_table(out, NULL, &table, OF_NUMBERS);
}

/* The highest few, and the highest that is no singularity. */
static void add_peaks(text *out, const tree *own) {
    const tree *errors = tree_first(tree_find(own, "errors.peaks"));
    bool has_finite = false;
    grid table = grid_headed(out->arena, "at", "von Mises", "likely singularity", NULL);
    TREE_EACH (peak, tree_get(own, "peaks")) {
        const char *cause = tree_get(peak, "singularity")->text;
        const tree *beside = tree_get(peak, "beside");
        double value = table_number(peak, "von_mises");
        if (peak->position < PEAKS_SHOWN || (!cause && !has_finite)) {
            grid_add(&table, "%s", table_place(peak).text);
            grid_add(&table, "%s", table_figure(value, tree_get(errors, "von_mises")).text);
            if (beside)
                grid_add(&table, "no, but beside %s", beside->text);
            else
                grid_add(&table, "%s", cause ? cause : "no");
        }
        has_finite |= !cause;
        if (errors) errors = errors->next;
    }
    html_add_table(out, "Peaks of stress", &table, OF_NUMBERS);
}

static void add_case_pictures(text *out, const page *page, int index) {
    static const char *const fields[][2] = {{"von_mises", "Von Mises stress"},
                                            {"displacement", "Displacement"}};
    if (!page_draws_case(page, index)) {
        text_add(out,
                 "<p class=\"note\">Only the first %d cases, and those that govern, have "
                 "pictures.</p>\n",
                 MAX_PANELS);
        return;
    }
    bool named = page_names_cases(page);
    for (int i = 0; i < COUNT_OF(fields); i++)
        page_add_picture(out, page, fields[i][0], index, 1,
                         text_format(out->arena, "%s%s%s", fields[i][1], named ? ": " : "",
                                     named ? page_case(page, index)->key : ""));
}

static void add_case(text *out, const page *page, int index) {
    const tree *own = page_case(page, index);
    const char *kind = tree_get(page->record, "stages") ? "Stage" : "Load case";
    html_add_element(out, "h3",
                     page_names_cases(page) ? text_format(out->arena, "%s %s", kind, own->key)
                                            : "Displacement and stress");
    add_single_values(out, own);
    add_case_pictures(out, page, index);
    add_peaks(out, own);
    page_add_group(out, &probes_group, own, probes_group.title);
    add_groups(out, page, own, IN_EACH_CASE);
}

static void add_envelope(text *out, const tree *record) {
    const tree *envelope = tree_get(record, "envelope");
    const tree *cases = tree_get(record, "cases");
    if (!envelope) return;
    text_add(out, "<h3>Over all cases</h3>\n");
    grid table = grid_headed(out->arena, "quantity", "extreme", "governed by", NULL);
    TREE_EACH (extreme, envelope) {
        if (!strcmp(extreme->key, "probes")) continue;
        const char *name = tree_get(extreme, "case")->text;
        grid_add(&table, "%s", extreme->key);
        grid_add(&table, "%s", table_figure_at(tree_get(cases, name), extreme->key).text);
        grid_add(&table, "%s", name);
    }
    html_add_table(out, NULL, &table, OF_WORDS);
}

void page_add_results(text *out, const page *page) {
    add_envelope(out, page->record);
    add_groups(out, page, page->record, BEFORE_THE_CASES);
    for (int c = 0; page->balances && c < page->case_count; c++)
        add_case(out, page, c);
    add_groups(out, page, page->record, AFTER_THE_CASES);
    add_groups(out, page, page->record, WITH_THE_MESH);
    if (!tree_get(page->record, "levels")) return;
    text_add(out, "<h3>Convergence</h3>\n");
    grid levels = table_of_convergence(out->arena, page->record);
    levels.most = TABLE_COLUMNS;
    html_add_table(out, NULL, &levels, OF_NUMBERS);
}
