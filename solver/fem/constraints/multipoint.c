#include "solver/fem/constraints/multipoint.h"

bool relation_begin(relations *rows, int owner, int node, double value) {
    relation row = {owner, node, rows->term_count, .value = value, .leeway = LEAST_LEVER};
    return APPEND(rows->arena, rows->items, rows->count, row);
}

static bool add_term(relations *rows, int component, double weight) {
    if (weight == 0) return true;
    relation_latest(rows)->count++;
    return APPEND(rows->arena, rows->terms, rows->term_count, ((term){component, weight}));
}

bool relation_add(relations *rows, int node, vector weights) {
    return add_term(rows, 2 * node, weights.x) && add_term(rows, 2 * node + 1, weights.y);
}

bool relation_on_node(relations *rows, int owner, int node, vector weights, double value) {
    return relation_begin(rows, owner, node, value) && relation_add(rows, node, weights);
}

bool relations_copy(arena *arena, const relations *from, relations *to) {
    *to = (relations){.arena = arena};
    for (int r = 0; r < from->count; r++)
        if (!APPEND(arena, to->items, to->count, from->items[r])) return false;
    for (int t = 0; t < from->term_count; t++)
        if (!APPEND(arena, to->terms, to->term_count, from->terms[t])) return false;
    return true;
}
