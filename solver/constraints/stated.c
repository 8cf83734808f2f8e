#include "solver/constraints/stated.h"

/* direction . (u[i] - u[0]) = 0, for each node i of a support. */
static bool share(const model *model, int s, vector direction, relations *rows) {
    SCRATCH(scratch, rows->arena->report);
    int count, *nodes;
    if (!selection_nodes(&scratch, model->mesh, &model->supports[s].on, &nodes, &count))
        return false;
    for (int i = 1; i < count; i++)
        if (!relation_on_node(rows, s, nodes[i], direction, 0) ||
            !relation_add(rows, nodes[0], vector_times(direction, -1)))
            return false;
    return true;
}

static bool add_equation(const model *model, const equation *eq, relations *rows) {
    const selection *on = &model->supports[eq->support].on;
    if (!relation_begin(rows, eq->support, on->nodes[0], eq->value)) return false;
    relation_latest(rows)->leeway = 1e-12; /* its factors are exact, however unequal */
    for (int i = 0; i < on->node_count; i++)
        if (!relation_add(rows, on->nodes[i], eq->factors[i])) return false;
    return true;
}

bool stated_relate(const model *model, relations *rows) {
    for (int s = 0; s < model->support_count; s++)
        for (int k = 0; k < 2; k++)
            if (model->supports[s].uniform[k] && !share(model, s, component_axis(k), rows))
                return false;
    for (int e = 0; e < model->equation_count; e++)
        if (!add_equation(model, &model->equations[e], rows)) return false;
    return true;
}
