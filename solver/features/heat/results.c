/* Temperature, heat flux and the heat that enters, as results. */
#include "solver/output/page/parts.h"
#include "solver/results/quantities.h"
#include "solver/results/round_off.h"

static void temperature(const reading *r, double *values) {
    *values = r->temperature;
}

static void heat_flux(const solution *s, int index, double *values) {
    const model *model = s->layout->model;
    static const double none[COMPONENTS];
    const double *own = none;
    if (!result_bar(model, index))
        own = model->is_scalar ? s->element_stress[index] : model->setup->conducted[index];
    values[0] = 0 - own[XY]; /* a plain minus would give -0 */
    values[1] = 0 - own[YY];
    values[2] = 0;
}

static bool has_heat(const model *model) {
    return model->is_scalar || model->setup->temperature;
}

static double round_off_in_temperature(const result_place *at) {
    const tree *range = tree_get(at->record, "conduction");
    return RELATIVE_ROUND_OFF *
           fmax(fabs(result_number(range, "min_T")), fabs(result_number(range, "max_T")));
}

const quantity heat_quantities[] = {
    {"T", "temperature", HOTNESS, IN_PROBES | IN_PLOTS | IN_VTK | IN_CONDUCTION, 1,
     .of_reading = temperature, .exists = has_heat, .needs = "heat",
     .round_off = round_off_in_temperature},
    {"heat_flux", "heat flux", OTHER_REAL, IN_VTK | IN_PLOTS | IN_CONDUCTION, 3,
     .of_cell = heat_flux, .exists = has_heat, .needs = "heat"},
    {0},
};

static double round_off_in_inflow(const result_place *at) {
    double largest = 0;
    TREE_EACH (entry, tree_get(at->record, "heat"))
        largest = fmax(largest, fabs(result_number(entry, "inflow")));
    double imbalance = result_number(tree_get(at->record, "conduction"), "imbalance");
    return fmax(RELATIVE_ROUND_OFF * largest, 100 * fabs(imbalance));
}

static void clear_estimate(const tree *conduction) {
    round_off_clear(tree_get(conduction, "error_estimate"), LAST_DIGITS);
}

static void summarise(text *out, const tree *record) {
    text_add(out, "\n  temperature       %s to ", table_figure_at(record, "conduction.min_T").text);
    text_add(out, "%s\n", table_figure_at(record, "conduction.max_T").text);
    text_add(out, "  error estimate    %.3g%% in the heat flux\n",
             100 * table_number(record, "conduction.error_estimate"));
}

static void add_to_report(text *out, const page *page, const tree *record) {
    text_add(out, "<p>The temperature is from %s",
             table_figure_at(record, "conduction.min_T").text);
    text_add(out, " to %s. The estimated error in the heat flux is %.3g%%.</p>\n",
             table_figure_at(record, "conduction.max_T").text,
             100 * table_number(record, "conduction.error_estimate"));
    page_add_picture(out, page, "T", 0, 1, "Temperature");
    if (!page->balances) page_add_group(out, &probes_group, page_case(page, 0), probes_group.title);
}

static void report_balance(text *out, const tree *record) {
    double entering = 0, leaving = 0;
    TREE_EACH (entry, tree_get(record, "heat")) {
        entering += greater(0, table_number(entry, "inflow"));
        leaving += lesser(0, table_number(entry, "inflow"));
    }
    double sum = entering + leaving;
    grid table = grid_headed(out->arena, "heat", "inflow", NULL);
    grid_add(&table, "entering");
    grid_add(&table, "%.6g", entering);
    grid_add(&table, "leaving");
    grid_add(&table, "%.6g", leaving);
    grid_add(&table, "sum");
    grid_add(&table, "%.6g", fabs(sum) <= BALANCE_ROUND_OFF * entering ? 0 : sum);
    html_add_table(out, NULL, &table, OF_NUMBERS);
}

static const result_value range[] = {
    {"min_T", AS_ITSELF, .title = "least temperature", .round_off = round_off_in_temperature},
    {"max_T", AS_ITSELF, .title = "greatest temperature", .round_off = round_off_in_temperature},
    {0},
};

static const result_value inflows[] = {{"inflow", AS_ITSELF, .round_off = round_off_in_inflow},
                                       {0}};

const result_group heat_results[] = {
    {"conduction", .title = "Conduction", .values = range, .scope = BEFORE_THE_CASES,
     .summarise = summarise, .report = add_to_report, .clear_round_off = clear_estimate},
    {"heat", NAMED_ROWS, "heat", "Heat that enters", inflows, BEFORE_THE_CASES,
     .report_balance = report_balance},
    {0},
};
