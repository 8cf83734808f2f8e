/* Gaussian elimination on the relations C u = c, a row at a time: C = L U. Each row is cleared of
   earlier pivots and picks its own. Back substitution in U then gives T and g, and the same factors
   solve C' m = f for the multipliers. */
#include "solver/fem/constraints/affine.h"

#include "solver/fem/constraints/conflict.h"
#include "solver/fem/model/extras.h"

#define ROUND_OFF 1e-13   /* of the largest weight in a sum: a smaller term is dropped */
#define WORTHY_PIVOT 0.25 /* of the largest weight, for the node that a relation prefers */

/* A sparse sum of terms. */
typedef struct {
    double *weight; /* of each component */
    bool *listed;
    int count, *components;
    double size; /* the largest weight that went into it */
} accumulator;

typedef struct {
    arena *arena;
    const relations *relations;
    affine *map;
    accumulator sum;
    double tolerance; /* on a value, for weights of 1 */
} closer;

static void accumulate(accumulator *sum, int component, double weight) {
    if (!sum->listed[component]) sum->components[sum->count++] = component;
    sum->listed[component] = true;
    sum->weight[component] += weight;
    sum->size = greater(sum->size, fabs(weight));
}

static void accumulate_span(closer *c, double factor, span terms) {
    for (int t = terms.first; t < terms.first + terms.count; t++)
        accumulate(&c->sum, c->map->terms[t].component, factor * c->map->terms[t].weight);
}

/* Moves the sum into the map's terms. */
static bool store(closer *c, span *terms) {
    accumulator *sum = &c->sum;
    *terms = (span){c->map->term_count, 0};
    for (int i = 0; i < sum->count; i++) {
        term kept = {sum->components[i], sum->weight[sum->components[i]]};
        sum->weight[kept.component] = 0;
        sum->listed[kept.component] = false;
        if (fabs(kept.weight) <= ROUND_OFF * sum->size) continue;
        if (!APPEND(c->arena, c->map->terms, c->map->term_count, kept)) return false;
        terms->count++;
    }
    sum->count = 0;
    sum->size = 0;
    return true;
}

/* The first relation whose pivot is still in the sum, or NONE. */
static int next_step(const closer *c) {
    int first = NONE;
    for (int i = 0; i < c->sum.count; i++) {
        int component = c->sum.components[i];
        int row = c->map->row_of[component];
        if (row >= 0 && c->sum.weight[component] != 0 && (first == NONE || row < first))
            first = row;
    }
    return first;
}

/* Gives in *magnitude the sum of the sizes of what went into the value. */
static bool clear_earlier_pivots(closer *c, eliminated *row, double *magnitude) {
    affine *map = c->map;
    double largest = fabs(row->value);
    *magnitude = largest;
    row->steps.first = map->term_count;
    for (int r = next_step(c); r != NONE; r = next_step(c)) {
        const eliminated *earlier = &map->rows[r];
        double factor = c->sum.weight[earlier->pivot] / earlier->diagonal;
        double change = factor * earlier->value;
        c->sum.weight[earlier->pivot] = 0;
        accumulate_span(c, -factor, earlier->rest);
        row->value -= change;
        *magnitude += fabs(change);
        if (fabs(change) > largest) row->source = earlier->source;
        largest = greater(largest, fabs(change));
        if (!APPEND(c->arena, map->terms, map->term_count, ((term){r, factor}))) return false;
        row->steps.count++;
    }
    return true;
}

/* NONE if what is left of the relation is within its leeway. */
static int choose_pivot(const closer *c, const relation *given) {
    int best = NONE, preferred = NONE;
    const double *weight = c->sum.weight;
    for (int i = 0; i < c->sum.count; i++) {
        int component = c->sum.components[i];
        if (c->map->row_of[component] != UNKNOWN_COMPONENT) continue;
        if (best == NONE || fabs(weight[component]) > fabs(weight[best])) best = component;
        if (component / 2 == given->node &&
            (preferred == NONE || fabs(weight[component]) > fabs(weight[preferred])))
            preferred = component;
    }
    if (best == NONE || fabs(weight[best]) <= given->leeway * c->sum.size) return NONE;
    if (preferred == NONE) return best;
    return fabs(weight[preferred]) >= WORTHY_PIVOT * fabs(weight[best]) ? preferred : best;
}

/* The values of the given components, from that of the strain node's x. Gives the largest. */
static double given_values(const model *model, const load_case *loading, double values[3]) {
    extras_mean_strain(model, loading, values);
    for (int k = 0; k < 3; k++)
        values[k] *= extras_length(model);
    return greater(fabs(values[0]), greater(fabs(values[1]), fabs(values[2])));
}

/* A redundant relation must hold already, in every load case. */
static bool check_redundant(const closer *c, int r, double size, double magnitude) {
    const model *model = c->map->model;
    const relation *given = &c->relations->items[r];
    const eliminated *row = &c->map->rows[r];
    double allowed = size * c->tolerance + given->leeway * magnitude + given->slack;
    if (fabs(row->value) > allowed)
        return conflict_refuse(c->map, c->relations, r, NULL, row->value / size, c->arena->report);
    if (model->strain_node == NONE) return true;
    for (int k = 0; k < model->case_count; k++) {
        double values[3];
        double miss = 0;
        double largest = given_values(model, &model->cases[k], values);
        for (int t = row->rest.first; t < row->rest.first + row->rest.count; t++) {
            term own = c->map->terms[t];
            if (c->map->row_of[own.component] == GIVEN_COMPONENT)
                miss += own.weight * values[own.component - 2 * model->strain_node];
        }
        if (fabs(miss) > size * SAME_VALUE * largest)
            return conflict_refuse(c->map, c->relations, r, &model->cases[k], miss / size,
                                   c->arena->report);
    }
    return true;
}

static bool eliminate(closer *c, int r) {
    const relation *given = &c->relations->items[r];
    eliminated *row = &c->map->rows[r];
    const vector *misfit = c->map->model->misfit;
    double magnitude;
    *row = (eliminated){.value = given->value, .source = given->owner};
    for (int t = given->first; t < given->first + given->count; t++) {
        term own = c->relations->terms[t];
        accumulate(&c->sum, own.component, own.weight);
        if (misfit) row->value += own.weight * component_in(misfit, own.component);
    }
    if (!clear_earlier_pivots(c, row, &magnitude)) return false;
    double size = c->sum.size;
    row->pivot = choose_pivot(c, given);
    if (row->pivot == NONE) {
        if (!store(c, &row->rest)) return false;
        return check_redundant(c, r, size, magnitude);
    }
    row->diagonal = c->sum.weight[row->pivot];
    c->sum.weight[row->pivot] = 0;
    c->map->row_of[row->pivot] = r;
    c->map->follows[row->pivot / 2] = true;
    return store(c, &row->rest);
}

/* pivot = (value - rest) / diagonal, where rest may have the pivots of later rows. */
static bool substitute(closer *c, eliminated *row) {
    const affine *map = c->map;
    row->offset = row->value / row->diagonal;
    for (int t = row->rest.first; t < row->rest.first + row->rest.count; t++) {
        int component = map->terms[t].component;
        int later = map->row_of[component];
        double weight = -map->terms[t].weight / row->diagonal;
        if (later < 0) {
            accumulate(&c->sum, component, weight);
        } else {
            accumulate_span(c, weight, map->rows[later].leaders);
            row->offset += weight * map->rows[later].offset;
        }
    }
    return store(c, &row->leaders);
}

static double value_tolerance(const model *model, const relations *rows) {
    double tolerance = 1e-15 * extras_length(model);
    for (const relation *r = rows->items; r < rows->items + rows->count; r++) {
        double size = 0;
        for (int t = r->first; t < r->first + r->count; t++)
            size = greater(size, fabs(rows->terms[t].weight));
        if (size > 0) tolerance = greater(tolerance, SAME_VALUE * fabs(r->value) / size);
    }
    return tolerance;
}

static bool is_given(const model *model, int component) {
    if (model->is_scalar) return component % 2 == 0;
    return model->strain_node != NONE && component >= 2 * model->strain_node;
}

bool affine_close(arena *arena, const model *model, const relations *rows, affine *map) {
    SCRATCH(scratch, arena->report);
    int components = 2 * model->node_count;
    *map = (affine){model, .count = rows->count};
    closer c = {
        .arena = arena, .relations = rows, .map = map, .tolerance = value_tolerance(model, rows)};
    if (!NEW(arena, map->rows, rows->count) || !NEW(arena, map->row_of, components) ||
        !NEW(arena, map->follows, model->node_count))
        return false;
    if (!NEW(&scratch, c.sum.weight, components) || !NEW(&scratch, c.sum.listed, components) ||
        !NEW(&scratch, c.sum.components, components))
        return false;
    for (int k = 0; k < components; k++)
        map->row_of[k] = is_given(model, k) ? GIVEN_COMPONENT : UNKNOWN_COMPONENT;
    for (int r = 0; r < rows->count; r++)
        if (!eliminate(&c, r)) return false;
    for (int r = rows->count - 1; r >= 0; r--)
        if (map->rows[r].pivot != NONE && !substitute(&c, &map->rows[r])) return false;
    return true;
}

void affine_prescribe(const affine *map, const load_case *loading, vector *displacement) {
    double values[3];
    given_values(map->model, loading, values);
    for (int k = 0; map->model->strain_node != NONE && k < 3; k++)
        *component_of(displacement, 2 * map->model->strain_node + k) = values[k];
    for (const eliminated *row = map->rows; row < map->rows + map->count; row++) {
        if (row->pivot == NONE) continue;
        double sum = row->offset;
        for (int t = row->leaders.first; t < row->leaders.first + row->leaders.count; t++)
            sum += map->terms[t].weight * component_in(displacement, map->terms[t].component);
        *component_of(displacement, row->pivot) = sum;
    }
}

/* U' y = f, and then L' m = y. */
void affine_carry(const affine *map, vector *force, double *multipliers) {
    for (int r = 0; r < map->count; r++) {
        const eliminated *row = &map->rows[r];
        if (multipliers) multipliers[r] = 0;
        if (row->pivot == NONE) continue;
        double carried = component_in(force, row->pivot) / row->diagonal;
        *component_of(force, row->pivot) = 0;
        for (int t = row->rest.first; t < row->rest.first + row->rest.count; t++)
            *component_of(force, map->terms[t].component) -= carried * map->terms[t].weight;
        if (multipliers) multipliers[r] = carried;
    }
    if (!multipliers) return;
    for (int r = map->count - 1; r >= 0; r--) {
        span steps = map->rows[r].steps;
        for (int t = steps.first; t < steps.first + steps.count; t++) {
            int earlier = map->terms[t].component;
            multipliers[earlier] -= multipliers[r] * map->terms[t].weight;
        }
    }
}
