/* The values and pictures of each load case, and of conduction, homogenisation and the modes. */
#include "solver/output/page/parts.h"
#include "solver/output/plot/plot.h"

#include <string.h>

enum { COLUMNS_WITH_BARS = 4, MODES_IN_A_PICTURE = 4, PEAKS_SHOWN = 5 };

static void add_table(text *out, const char *caption, const char *heading, const tree *rows,
                      const tree *errors) {
    grid table = table_of_rows(out->arena, heading, rows, errors);
    if (errors && table.columns > COLUMNS_WITH_BARS + 2) table.most = COLUMNS_WITH_BARS;
    html_add_table(out, caption, &table, OF_NUMBERS);
}

static void add_rows(text *out, const tree *own, const char *caption, const char *heading,
                     const char *key) {
    add_table(out, caption, heading, tree_get(own, key), tree_get(tree_get(own, "errors"), key));
}

static grid start_values(arena *arena) {
    grid table = {.arena = arena};
    grid_add(&table, "quantity");
    grid_add(&table, "value");
    grid_end_heading(&table);
    return table;
}

/* The numbers of a map, each in a row. */
static void add_values(text *out, const tree *own, const char *caption, const char *key) {
    const tree *errors = tree_get(tree_get(own, "errors"), key);
    grid table = start_values(out->arena);
    TREE_EACH (value, tree_get(own, key)) {
        if (value->kind != TREE_NUMBER || isnan(value->number)) continue;
        grid_add(&table, "%s", value->key);
        grid_add(&table, "%s", table_figure(value->number, tree_get(errors, value->key)).text);
    }
    html_add_table(out, caption, &table, OF_NUMBERS);
}

static void add_totals(text *out, const tree *own) {
    static const struct {
        const char *key, *title;
        bool is_share;
    } rows[] = {{"max_displacement", "max displacement", false},
                {"max_von_mises", "max von Mises", false},
                {"safety_factor", "safety factor", false},
                {"strain_energy", "strain energy", false},
                {"ezz", "strain in z", false},
                {"error_estimate", "estimated error in the energy norm", true},
                {"energy_error", "true error in the energy norm", true},
                {"l2_error", "true error in displacement", true}};
    grid table = start_values(out->arena);
    for (int i = 0; i < COUNT_OF(rows); i++) {
        if (!tree_get(own, rows[i].key)) continue;
        grid_add(&table, "%s", rows[i].title);
        if (rows[i].is_share)
            grid_add(&table, "%s", percent(table_number(own, rows[i].key), 3).text);
        else
            grid_add(&table, "%s", table_figure_at(own, rows[i].key).text);
    }
    html_add_table(out, NULL, &table, OF_NUMBERS);
}

/* The highest few, and the highest that is no singularity. */
static void add_peaks(text *out, const tree *own) {
    const tree *errors = tree_first(tree_find(own, "errors.peaks"));
    bool has_finite = false;
    grid table = {.arena = out->arena};
    grid_add(&table, "at");
    grid_add(&table, "von Mises");
    grid_add(&table, "likely singularity");
    grid_end_heading(&table);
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

static void add_sections(text *out, const tree *own) {
    add_rows(out, own, "Sections: normal force, shear force and moment", "section", "sections");
    TREE_EACH (cut, tree_get(own, "sections")) {
        const tree *errors = tree_get(tree_get(tree_get(own, "errors"), "sections"), cut->key);
        tree parts = {.kind = TREE_MAP};
        TREE_EACH (part, cut) {
            tree *copy = part->count ? tree_add(out->arena, &parts, part->key, TREE_MAP) : NULL;
            if (copy && !tree_copy(out->arena, part, copy)) return;
        }
        add_table(out, text_format(out->arena, "Linearised stress on %s", cut->key), "part", &parts,
                  errors);
    }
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
    add_totals(out, own);
    add_case_pictures(out, page, index);
    add_peaks(out, own);
    add_rows(out, own, "Probes", "probe", "probes");
    add_rows(out, own, "Regions", "region", "regions");
    add_rows(out, own, "Cracks", "crack", "cracks");
    add_sections(out, own);
    add_rows(out, own, "Reactions", "support", "reactions");
    add_rows(out, own, "Ties", "tie", "ties");
    add_rows(out, own, "Rigid bodies", "body", "rigid");
    add_rows(out, own, "Bars: tension is positive", "bars", "bars");
    add_values(out, own, "Mean stress", "mean_stress");
    add_values(out, own, "Imbalance, taken by inertia", "imbalance");
}

static void add_envelope(text *out, const tree *record) {
    const tree *envelope = tree_get(record, "envelope");
    const tree *cases = tree_get(record, "cases");
    if (!envelope) return;
    text_add(out, "<h3>Over all cases</h3>\n");
    grid table = {.arena = out->arena};
    grid_add(&table, "quantity");
    grid_add(&table, "extreme");
    grid_add(&table, "governed by");
    grid_end_heading(&table);
    TREE_EACH (extreme, envelope) {
        if (!strcmp(extreme->key, "probes")) continue;
        const char *name = tree_get(extreme, "case")->text;
        grid_add(&table, "%s", extreme->key);
        grid_add(&table, "%s", table_figure_at(tree_get(cases, name), extreme->key).text);
        grid_add(&table, "%s", name);
    }
    html_add_table(out, NULL, &table, OF_WORDS);
}

static void add_heat(text *out, const page *page) {
    const tree *record = page->record;
    if (!tree_get(record, "heat")) return;
    text_add(out, "<h3>Conduction</h3>\n<p>The temperature is from %s",
             table_figure_at(record, "conduction.min_T").text);
    text_add(out, " to %s. The estimated error in the heat flux is %.3g%%.</p>\n",
             table_figure_at(record, "conduction.max_T").text,
             100 * table_number(record, "conduction.error_estimate"));
    page_add_picture(out, page, "T", 0, 1, "Temperature");
    add_rows(out, record, "Heat that enters", "entry", "heat");
    if (!page->balances) add_rows(out, page_case(page, 0), "Probes", "probe", "probes");
}

static void add_homogenised(text *out, const tree *record) {
    if (!tree_get(record, "homogenised")) return;
    text_add(out, "<h3>Homogenised constants</h3>\n");
    add_values(out, record, NULL, "homogenised");
    grid stiffness = table_of_stiffness(out->arena, record);
    html_add_table(out, NULL, &stiffness, OF_NUMBERS);
}

static void add_modes(text *out, const page *page) {
    const tree *modes = tree_get(page->record, "modes");
    if (!tree_count(modes)) return;
    text_add(out, "<h3>Modes</h3>\n");
    const tree *error = tree_first(tree_find(page->record, "errors.frequencies"));
    grid table = {.arena = out->arena};
    grid_add(&table, "mode");
    grid_add(&table, "frequency");
    grid_add(&table, "effective mass in x");
    grid_add(&table, "in y");
    grid_end_heading(&table);
    TREE_EACH (mode, modes) {
        double frequency = table_number(mode, "frequency");
        grid_add(&table, "%d%s", mode->position + 1, frequency == 0 ? " (rigid)" : "");
        grid_add(&table, "%s", table_figure(frequency, error).text);
        grid_add(&table, "%.6g", table_number(mode, "effective_mass.x"));
        grid_add(&table, "%.6g", table_number(mode, "effective_mass.y"));
        if (error) error = error->next;
    }
    html_add_table(out, NULL, &table, OF_NUMBERS);
    int drawn = modes->count < MAX_PANELS ? modes->count : MAX_PANELS;
    for (int first = 0; first < drawn; first += MODES_IN_A_PICTURE) {
        int count = drawn - first < MODES_IN_A_PICTURE ? drawn - first : MODES_IN_A_PICTURE;
        page_add_picture(out, page, "displacement", page->case_count + first, count,
                         count == 1 ? text_format(out->arena, "The shape of mode %d", first + 1)
                                    : text_format(out->arena, "The shapes of modes %d to %d",
                                                  first + 1, first + count));
    }
}

static void add_passes(text *out, const tree *passes) {
    if (!tree_count(passes)) return;
    text_add(out, "<h3>Refinement</h3>\n");
    grid table = {.arena = out->arena};
    grid_add(&table, "pass");
    grid_add(&table, "unknowns");
    grid_add(&table, "estimated error");
    grid_end_heading(&table);
    TREE_EACH (pass, passes) {
        grid_add(&table, "%d", pass->position + 1);
        grid_add(&table, "%.0f", table_number(pass, "unknowns"));
        grid_add(&table, "%.3g%%", 100 * table_number(pass, "error_estimate"));
    }
    html_add_table(out, NULL, &table, OF_NUMBERS);
}

void page_add_results(text *out, const page *page) {
    add_envelope(out, page->record);
    add_homogenised(out, page->record);
    add_heat(out, page);
    for (int c = 0; page->balances && c < page->case_count; c++)
        add_case(out, page, c);
    add_modes(out, page);
    add_passes(out, tree_get(page->record, "passes"));
    if (!tree_get(page->record, "levels")) return;
    text_add(out, "<h3>Convergence</h3>\n");
    grid levels = table_of_convergence(out->arena, page->record);
    levels.most = TABLE_COLUMNS;
    html_add_table(out, NULL, &levels, OF_NUMBERS);
}
