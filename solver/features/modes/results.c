/* Frequencies, effective masses and mode shapes, as results. */
#include "solver/output/page/parts.h"
#include "solver/output/plot/plot.h"
#include "solver/results/round_off.h"

enum { MODES_IN_A_PICTURE = 4 };

static grid table_of_modes(arena *arena, const tree *record) {
    const tree *error = tree_first(tree_find(record, "errors.frequencies"));
    grid table = grid_headed(arena, "mode", "frequency", "effective mass in x", "in y", NULL);
    TREE_EACH (mode, tree_get(record, "modes")) {
        double frequency = table_number(mode, "frequency");
        grid_add(&table, "%d%s", mode->position + 1, frequency == 0 ? " (rigid)" : "");
        grid_add(&table, "%s", table_figure(frequency, error).text);
        grid_add(&table, "%.6g", table_number(mode, "effective_mass.x"));
        grid_add(&table, "%.6g", table_number(mode, "effective_mass.y"));
        if (error) error = error->next;
    }
    return table;
}

static void summarise(text *out, const tree *record) {
    grid table = table_of_modes(out->arena, record);
    grid_print(out, &table, 2);
}

static void add_to_report(text *out, const page *page, const tree *record) {
    grid table = table_of_modes(out->arena, record);
    html_add_table(out, NULL, &table, OF_NUMBERS);
    int modes = tree_count(tree_get(record, "modes"));
    int drawn = modes < MAX_PANELS ? modes : MAX_PANELS;
    for (int first = 0; first < drawn; first += MODES_IN_A_PICTURE) {
        int count = drawn - first < MODES_IN_A_PICTURE ? drawn - first : MODES_IN_A_PICTURE;
        page_add_picture(out, page, "displacement", page->case_count + first, count,
                         count == 1 ? text_format(out->arena, "The shape of mode %d", first + 1)
                                    : text_format(out->arena, "The shapes of modes %d to %d",
                                                  first + 1, first + count));
    }
}

static void clear_masses(const tree *modes) {
    double largest = 0;
    TREE_EACH (mode, modes)
        TREE_EACH (mass, tree_get(mode, "effective_mass"))
            largest = fmax(largest, mass->number);
    TREE_EACH (mode, modes)
        TREE_EACH (mass, tree_get(mode, "effective_mass"))
            round_off_clear(mass, LAST_DIGITS * largest);
}

static const result_value frequencies[] = {
    {"0", AS_ITSELF, .title = "lowest frequency"},
    {.dimension = AS_ITSELF},
};

const result_group modes_results[] = {
    {"frequencies", .values = frequencies, .scope = AFTER_THE_CASES},
    {"modes", .title = "Modes", .scope = AFTER_THE_CASES, .summarise = summarise,
     .report = add_to_report, .clear_round_off = clear_masses},
    {0},
};
