#include "solver/analysis/matrices.h"

#include "solver/fem/model/loads.h"
#include "solver/results/by_tag.h"

#define MISFIT 1e-8 /* of K q - f, beside the largest force: far more than round-off leaves */

typedef struct {
    const outcome *part;
    const model *model;
    unknowns unknowns;
    outer_unknown *outer; /* of each unknown */
    int *component_of_u;  /* the model's, for each entry of u */
} builder;

static freedom describe(const model *model, int component) {
    int node = component / 2;
    const char *name = component % 2 ? "uy" : "ux";
    if (model->is_scalar) name = "T";
    const reference_point *body = extras_point(model, node);
    if (body) return (freedom){node == body->turn ? "rotation" : name, body->name, .at = body->at};
    if (node == model->axial_strain_node) return (freedom){"ezz", .at = {NAN, NAN}};
    return (freedom){name, NULL, true, model->mesh->node_tag[node], model->mesh->position[node]};
}

/* The solver scales a rotation and ezz to lengths. A reader gets radians and a strain. */
static double scale_of(const model *model, int node) {
    const reference_point *body = extras_point(model, node);
    if (body && node == body->turn) return body->reach;
    return node == model->axial_strain_node ? extras_length(model) : 1;
}

/* NULL if the component is no unknown. */
static outer_unknown *outer_of(const builder *b, int component) {
    const unknowns *u = &b->unknowns;
    if (u->map->row_of[component] != UNKNOWN_COMPONENT) return NULL;
    return &b->outer[u->sparsity.first[component / 2] + unknowns_place(u, component)];
}

static bool number_by_tag(arena *arena, arena_type *scratch, builder *b, matrices *out) {
    const model *model = b->model;
    int nodes = model->mesh->node_count;
    const int *order = points_by_tag(scratch, &b->part->layout);
    if (!order || !NEW(scratch, b->outer, b->unknowns.count) ||
        !NEW(scratch, b->component_of_u, 2L * nodes) || !NEW(arena, out->of_u, 2L * nodes) ||
        !NEW(arena, out->of_q, b->unknowns.count))
        return false;
    for (int i = 0; i < model->node_count; i++) {
        int node = i < nodes ? order[i] : i;
        for (int axis = model->is_scalar; axis < 2; axis++) { /* a temperature is held as uy */
            int component = 2 * node + axis;
            outer_unknown *outer = outer_of(b, component);
            if (outer) {
                *outer = (outer_unknown){out->T.columns++, scale_of(model, node)};
                out->of_q[outer->number] = describe(model, component);
            }
            if (i >= nodes) continue;
            b->component_of_u[out->T.rows] = component;
            out->of_u[out->T.rows++] = describe(model, component);
        }
    }
    return true;
}

static bool build_map(arena *arena, const builder *b, sparse *T) {
    SCRATCH(scratch, arena->report);
    sparse_entry *entries = NULL;
    int64_t count = 0;
    if (!RESERVE(&scratch, entries, T->rows)) return false;
    for (int row = 0; row < T->rows; row++) {
        term own;
        int leader_count;
        const term *leaders =
            affine_leaders(b->unknowns.map, b->component_of_u[row], &own, &leader_count);
        for (int t = 0; t < leader_count; t++) {
            const outer_unknown *outer = outer_of(b, leaders[t].component);
            if (!outer) continue;
            sparse_entry entry = {row, outer->number, leaders[t].weight * outer->scale};
            if (!APPEND(&scratch, entries, count, entry)) return false;
        }
    }
    return sparse_from_entries(arena, T->rows, T->columns, entries, count, T);
}

static bool assemble(arena *arena, const builder *b, double stiffness, double mass, sparse *out) {
    SCRATCH(scratch, arena->report);
    matrix A;
    return matrix_assemble(&scratch, &b->unknowns, stiffness, mass, &A) &&
           sparse_from_matrix(arena, &A, b->outer, out);
}

static bool knows_mass(const model *model) {
    bool known = !model->is_scalar;
    for (int m = 0; m < model->material_count; m++)
        known &= model->materials[m].has_density;
    for (int b = 0; b < model->setup->bar_count; b++)
        known &= model->setup->bars[b].has_density;
    return known;
}

/* A free body was moved off its pins after the solve. With g = u - T q, each pin is held where it
   came to be, and so the equations give the displacement as it is reported. */
static bool prescribe(const builder *b, const solution *s, vector *g, report *report) {
    SCRATCH(scratch, report);
    if (!matrices_are_pinned(b->part)) {
        affine_prescribe(b->unknowns.map, s->loading, g);
        return true;
    }
    double *minus_q;
    if (!NEW(&scratch, minus_q, b->unknowns.count)) return false;
    for (int component = 0; component < 2 * b->model->node_count; component++) {
        const outer_unknown *outer = outer_of(b, component);
        double u = component_in(s->displacement, component);
        *component_of(g, component) = u;
        if (outer) minus_q[outer - b->outer] = -u;
    }
    unknowns_scatter(&b->unknowns, minus_q, g);
    return true;
}

/* A node that a stage added is reported from where it was placed, and not from where the solver
   counts. Gives that origin of each node, and adds T q_origin to g, so that q counts from it too.
 */
static vector *shift_origin(arena *arena, const builder *b, const solution *s, vector *g) {
    vector *origin;
    double *q;
    if (!NEW(arena, origin, b->model->node_count) || !NEW(arena, q, b->unknowns.count)) return NULL;
    if (!s->loading->origins) return origin;
    for (int n = 0; n < b->model->mesh->node_count; n++)
        origin[n] = vector_minus(s->displacement[n], solution_at_point(s, n).displacement);
    for (int component = 0; component < 2 * b->model->node_count; component++) {
        const outer_unknown *outer = outer_of(b, component);
        if (outer) q[outer - b->outer] = component_in(origin, component);
    }
    unknowns_scatter(&b->unknowns, q, g);
    return origin;
}

/* A program's function is called anew here, and may since have been changed. */
static bool check_solves(const builder *b, const sparse *K, const double *f, const solution *s,
                         const vector *origin, const vector *force, report *report) {
    SCRATCH(scratch, report);
    double *q, *scale;
    double largest = 0;
    double misfit = 0;
    if (!NEW(&scratch, q, K->rows) || !NEW(&scratch, scale, K->rows)) return false;
    for (int component = 0; component < 2 * b->model->node_count; component++) {
        const outer_unknown *outer = outer_of(b, component);
        largest = greater(largest, fabs(component_in(force, component)));
        if (!outer) continue;
        double moved = component_in(s->displacement, component) - component_in(origin, component);
        q[outer->number] = moved / outer->scale;
        scale[outer->number] = outer->scale;
    }
    for (int i = 0; i < K->rows; i++) {
        double sum = -f[i];
        for (int64_t at = K->start[i]; at < K->start[i + 1]; at++) {
            double term = K->value[at] * q[K->column[at]];
            largest = greater(largest, fabs(term) / scale[i]);
            sum += term;
        }
        misfit = greater(misfit, fabs(sum) / scale[i]);
    }
    return misfit <= MISFIT * largest ||
           FAIL(report, BAD_INPUT,
                "the matrices no longer fit the results of \"%s\"; if a function of the case has "
                "changed since the solve, solve again",
                s->name);
}

/* f = T' (loads - the internal forces of g, in the initial state) */
static bool pose(const builder *b, int column, matrices *out, report *report) {
    SCRATCH(scratch, report);
    const model *model = b->model;
    const solution *s = &out->first[column];
    vector *force, *g;
    double *gathered;
    if (!NEW(&scratch, force, model->node_count) || !NEW(&scratch, g, model->node_count) ||
        !NEW(&scratch, gathered, b->unknowns.count) || !prescribe(b, s, g, report) ||
        !loads_add_external(model, s->loading, force, report))
        return false;
    const vector *origin = shift_origin(&scratch, b, s, g);
    if (!origin) return false;
    relief_balance(&b->part->relief, force, NULL);
    const load_case *initial = load_case_has_state(s->loading) ? s->loading : NULL;
    if (!loads_subtract_internal(model, initial, (nodal_motion){g, NULL, NULL}, NULL, force,
                                 report))
        return false;
    unknowns_gather(&b->unknowns, force, gathered);

    double *f = out->f + (int64_t)column * out->T.columns;
    for (int i = 0; i < b->unknowns.count; i++)
        f[b->outer[i].number] = b->outer[i].scale * gathered[i];
    double *g_of_u = out->g + (int64_t)column * out->T.rows;
    for (int row = 0; row < out->T.rows; row++) {
        int component = b->component_of_u[row];
        g_of_u[row] = component_in(g, component) - component_in(origin, component);
    }
    return check_solves(b, &out->K, f, s, origin, force, report);
}

bool matrices_build(arena *arena, const outcome *whole, int first, int count, matrices *out) {
    SCRATCH(scratch, arena->report);
    *out = (matrices){.count = count, .first = &whole->solutions[first]};
    const outcome_part *part = whole->parts;
    while (&part->outcome->layout != out->first->layout)
        part++;
    builder b = {.part = part->outcome, .model = &part->outcome->model};
    bool is_static = out->first->loading != NULL;
    const affine *map = is_static ? &b.part->relief.map : &b.part->constraints.map;

    if (!unknowns_number(&scratch, map, &b.unknowns) || !number_by_tag(arena, &scratch, &b, out) ||
        !build_map(arena, &b, &out->T) || !assemble(arena, &b, 1, 0, &out->K))
        return false;
    /* With pins, M would give frequencies that are not the body's. */
    bool pinned = is_static && matrices_are_pinned(b.part);
    if (knows_mass(b.model) && !pinned && !assemble(arena, &b, 0, 1, &out->M)) return false;
    if (!NEW(arena, out->f, (int64_t)count * out->T.columns) ||
        !NEW(arena, out->g, (int64_t)count * out->T.rows))
        return false;
    for (int column = 0; is_static && column < count; column++)
        if (!pose(&b, column, out, arena->report)) return false;
    return report_clean(arena->report);
}
