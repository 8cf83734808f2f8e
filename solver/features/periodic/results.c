/* The mean stress and the homogenised constants, as results. */
#include "solver/output/page/parts.h"

#include <stdio.h>

static double round_off_in_moduli(const result_place *at) {
    double largest = 0;
    TREE_EACH (row, tree_get(tree_get(at->record, "homogenised"), "stiffness"))
        TREE_EACH (leaf, row)
            largest = fmax(largest, leaf->number);
    return RELATIVE_ROUND_OFF * largest;
}

static double round_off_in_ratio(const result_place *at) {
    (void)at;
    return RELATIVE_ROUND_OFF;
}

static grid table_of_stiffness(arena *arena, const tree *record) {
    static const char *const names[] = {"xx", "yy", "xy", "zz"};
    const tree *rows = tree_find(record, "homogenised.stiffness");
    grid table = {.arena = arena};
    grid_add(&table, "%s", "");
    TREE_EACH (value, tree_first(rows))
        grid_add(&table, "%s", names[value->position % COUNT_OF(names)]);
    grid_end_heading(&table);
    TREE_EACH (row, rows) {
        grid_add(&table, "stiffness %s", names[row->position % COUNT_OF(names)]);
        TREE_EACH (value, row) {
            char path[64];
            (void)snprintf(path, sizeof path, "errors.homogenised.stiffness.%d.%d", row->position,
                           value->position);
            grid_add(&table, "%s", table_figure(value->number, tree_find(record, path)).text);
        }
    }
    return table;
}

static void summarise(text *out, const tree *record) {
    grid stiffness = table_of_stiffness(out->arena, record);
    grid_print(out, &stiffness, 4);
}

static void add_to_report(text *out, const page *page, const tree *record) {
    (void)page;
    grid stiffness = table_of_stiffness(out->arena, record);
    html_add_table(out, NULL, &stiffness, OF_NUMBERS);
}

static const result_value stresses[] = {{.dimension = AS_STRESS}};

static const result_value constants[] = {
    {"Ex", AS_ITSELF, .round_off = round_off_in_moduli, .is_optional = true},
    {"Ey", AS_ITSELF, .round_off = round_off_in_moduli, .is_optional = true},
    {"Ez", AS_ITSELF, .round_off = round_off_in_moduli, .is_optional = true},
    {"Gxy", AS_ITSELF, .round_off = round_off_in_moduli, .is_optional = true},
    {"nu_xy", AS_ITSELF, .round_off = round_off_in_ratio, .is_optional = true},
    {NULL, AS_ITSELF, .round_off = round_off_in_moduli, .is_unstudied = true},
};

const result_group periodic_results[] = {
    {"mean_stress", NAMED_VALUES, "mean stress", "Mean stress", .values = stresses},
    {"homogenised", NAMED_VALUES, "homogenised", "Homogenised constants", constants,
     AFTER_THE_CASES, .summarise = summarise, .report = add_to_report},
    {0},
};
