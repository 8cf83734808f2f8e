#include "solver/fem/model/step.h"

#include "mesh/util/vector.h"

static double difference(const path_state *a, const path_state *b) {
    double largest = 0;
    for (int i = 0; i < COMPONENTS * COMPONENTS; i++)
        largest = greater(largest, fabs(a->values[i] - b->values[i]));
    return largest;
}

/* Halves the path again and again, keeping the half that changes more. A smooth change soon
   dwindles, and a step does not. */
double step_size(path_function *state_at, const void *path) {
    double from = -1;
    double to = 1;
    path_state before = state_at(path, from);
    path_state after = state_at(path, to);
    double largest = difference(&before, &after);
    if (largest <= 1e-9 * difference(&before, &(path_state){{0}})) return 0;
    for (int halving = 0; halving < 24; halving++) {
        double middle = (from + to) / 2;
        path_state between = state_at(path, middle);
        double first = difference(&before, &between);
        double second = difference(&between, &after);
        if (first > second) {
            to = middle;
            after = between;
        } else {
            from = middle;
            before = between;
        }
        largest = greater(largest, greater(first, second));
        if (greater(first, second) < 0.1 * largest) return 0;
    }
    return difference(&before, &after);
}
