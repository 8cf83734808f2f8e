/* Stress intensity factors and the J-integral, as results. */
#include "solver/results/descriptors.h"
#include "solver/results/round_off.h"

#include <math.h>

#define INTEGRAL_ROUND_OFF (100 * RELATIVE_ROUND_OFF)

static double round_off_in_k(const result_place *at) {
    double size = hypot(result_number(at->row, "K1"), result_number(at->row, "K2"));
    return fmax(INTEGRAL_ROUND_OFF * size,
                result_round_off(at, AS_STRESS) * sqrt(result_length(at->record)));
}

static double round_off_in_j(const result_place *at) {
    return INTEGRAL_ROUND_OFF * fabs(at->leaf->number);
}

static void clear_round_off(const tree *cracks) {
    TREE_EACH (crack, cracks) {
        if (!round_off_is_zero(crack, "K2")) continue;
        bool unloaded = round_off_is_zero(crack, "K1");
        round_off_clear(tree_get(crack, "angle"), unloaded ? INFINITY : 100 * NO_ANGLE);
        if (unloaded) round_off_clear(tree_get(crack, "J"), INFINITY);
    }
}

static const result_value values[] = {
    {"K1", AS_ITSELF, .round_off = round_off_in_k, .is_optional = true},
    {"K2", AS_ITSELF, .round_off = round_off_in_k, .is_optional = true},
    {"J", AS_ITSELF, .round_off = round_off_in_j, .is_optional = true},
    {0},
};

const result_group cracks_results[] = {
    {"cracks", NAMED_ROWS, "crack", "Cracks", values, .clear_round_off = clear_round_off},
    {0},
};
