/* A periodic cell under a tolerance. */
#include "solver/analysis/halving.h"
#include "solver/features/periodic/homogenised.h"

#include <string.h>

static double largest_in(const tree *map) {
    double largest = 0;
    TREE_EACH (value, map)
        largest = greater(largest, fabs(value->number));
    return largest;
}

/* Each is judged against itself, a ratio against 1, and a stiffness against the largest in its row.
 */
static void judge_homogenised(halving *j, tree *record) {
    const tree *before = tree_get(j->coarse->record, "homogenised");
    const tree *after = tree_get(record, "homogenised");
    tree *errors = tree_section(j->arena, tree_section(j->arena, record, "errors"), "homogenised");
    tree *rows = tree_add(j->arena, errors, "stiffness", TREE_LIST);
    const tree *old_row = tree_first(tree_get(before, "stiffness"));
    TREE_EACH (row, tree_get(after, "stiffness")) {
        tree *bars = tree_add(j->arena, rows, NULL, TREE_LIST);
        for (const tree *value = row->first, *old = old_row->first; value;
             value = value->next, old = old->next)
            tree_add_number(j->arena, bars, NULL,
                            halving_bar_of_integral(j, old, value, largest_in(row)));
        old_row = old_row->next;
    }
    TREE_EACH (value, after) {
        if (value->kind != TREE_NUMBER) continue;
        double scale = strcmp(value->key, "nu_xy") != 0 ? fabs(value->number) : 1;
        tree_add_number(j->arena, errors, value->key,
                        halving_judge_integral(j, tree_get(before, value->key), value, scale,
                                               "a homogenised constant"));
    }
}

/* The bars of the homogenised values come with the last load case. */
void homogenised_error_bars(halving *h) {
    const model *model = &h->fine->model;
    const tree *mean = tree_get(h->after, "mean_stress");
    double scale = greater(largest_in(mean), h->least_stress);
    TREE_EACH (value, mean) {
        const tree *old = tree_get(tree_get(h->before, "mean_stress"), value->key);
        tree_add_number(h->arena, tree_section(h->arena, h->errors, "mean_stress"), value->key,
                        halving_judge_integral(h, old, value, scale, "mean_stress"));
    }
    const solution *end = h->fine->solutions + model->case_count;
    if (!model->setup->unit_cases || h->solution + 1 < end) return;
    halving of_all = *h;
    for (const solution *s = end - model->setup->unit_cases; s < end; s++)
        of_all.estimate = greater(of_all.estimate, s->error_estimate);
    judge_homogenised(&of_all, h->fine->record);
    h->excess = of_all.excess;
    h->path = of_all.path;
}
