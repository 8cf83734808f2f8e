/* The axial forces of bars, as results. */
#include "solver/model/attachments.h"
#include "solver/results/quantities.h"

static void axial_force(const solution *s, int index, double *values) {
    const member *bar = result_bar(s->layout->model, index);
    *values = bar ? s->axial_force[bar - s->layout->model->members].mean : 0;
}

static bool has_bars(const model *model) {
    return model->setup->bar_count > 0;
}

const quantity bars_quantities[] = {
    {"axial_force", "axial force", OTHER_REAL, IN_VTK, 1, .of_cell = axial_force,
     .exists = has_bars},
    {0},
};

static const result_value values[] = {{NULL, AS_FORCE, .is_unstudied = true}};

const result_group bars_results[] = {
    {"bars", NAMED_ROWS, "bars", "Bars: tension is positive", .values = values},
    {0},
};
