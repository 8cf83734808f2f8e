#include "solver/features/periodic/homogenised.h"

#include "solver/base/dense.h"
#include "solver/features/periodic/cell.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/members.h"
#include "solver/model/attachments.h"

static void add_bars(const solution *s, double *sum, report *report) {
    const model *model = s->layout->model;
    for (const member *m = model->members;
         m < model->members + model->member_count && member_bar(m); m++) {
        member_state state;
        edge edge;
        model_member_state(model, m, s->loading, solution_motion(s), &state, report);
        model_edge(model, m->side, FOR_STIFFNESS, &edge);
        for (int q = 0; q < edge.count; q++) {
            vector t = edge.points[q].tangent;
            double moment = state.axial_force[q] * edge.points[q].length;
            sum[XX] += moment * t.x * t.x;
            sum[YY] += moment * t.y * t.y;
            sum[XY] += moment * t.x * t.y;
        }
    }
}

/* A relation whose forces cancel is part of the body, unless it reaches into the next cell. */
static bool is_internal(const model *model, const relations *rows, const relation *row) {
    if (row->owner == NONE) return false;
    const support *owner = &model->supports[row->owner];
    if (support_is_link(owner)) return !(owner->link.repeats);
    vector net = {0, 0};
    double size = 0;
    for (const term *t = &rows->terms[row->first]; t < &rows->terms[row->first + row->count]; t++) {
        *component_of(&net, t->component % 2) += t->weight;
        size += fabs(t->weight);
    }
    return vector_length(net) <= 1e-12 * size;
}

/* A rigid body, say, has no stress in its elements. The integral of that which it would have is the
   sum of the forces on it times their positions. In an axisymmetric model that holds only along the
   axis. */
static void add_link_stress(const solution *s, const relations *rows, int r, double *sum) {
    const model *model = s->layout->model;
    const relation *row = &rows->items[r];
    for (const term *t = &rows->terms[row->first]; t < &rows->terms[row->first + row->count]; t++) {
        int node = t->component / 2;
        const reference_point *body = extras_point(model, node);
        if (body && node == body->turn) continue;
        vector force = {0, 0};
        vector arm =
            vector_minus(body ? body->at : model->mesh->position[node], model->mesh->bounds.low);
        *component_of(&force, t->component % 2) = -s->multipliers[r] * t->weight;
        sum[YY] += force.y * arm.y;
        if (model->method.idealisation == AXISYMMETRIC) continue;
        sum[XX] += force.x * arm.x;
        sum[XY] += (force.x * arm.y + force.y * arm.x) / 2;
    }
}

/* The integral of the stress in the elements, bars and constraints, over the volume of the cell. */
static void find_mean_stress(const relations *rows, const solution *s, double *mean,
                             report *report) {
    const model *model = s->layout->model;
    double sum[COMPONENTS] = {0};
    double volume = periodic_cell_of(model).volume;
    for (int r = 0; r < rows->count; r++)
        if (is_internal(model, rows, &rows->items[r])) add_link_stress(s, rows, r, sum);
    for (int c = 0; c < COMPONENTS; c++)
        sum[c] += s->stress_integral[c];
    add_bars(s, sum, report);
    for (int c = 0; c < COMPONENTS; c++)
        mean[c] = sum[c] / volume;
}

void mean_stress_record(arena *arena, const outcome *solved, const solution *s, tree *out) {
    static const char *const names[COMPONENTS] = {"sxx", "syy", "szz", "sxy"};
    double mean[COMPONENTS];
    if (periodic_cell_of(s->layout->model).directions == 0) return;
    find_mean_stress(&solved->constraints.relations, s, mean, arena->report);
    tree *entry = tree_add(arena, out, "mean_stress", TREE_MAP);
    for (int c = 0; c < COMPONENTS; c++)
        tree_add_number(arena, entry, names[c], mean[c]);
}

/* A unit strain's mean stress is its column of C, once the strain in z that came with it is taken
   out; the force in z gives the column for that. */
static void find_stiffness(const relations *rows, const solution *units, int size, dense_matrix C,
                           report *report) {
    enum { IN_Z = 3 }; /* the last row and column, if there are four */
    static const int order[] = {XX, YY, XY, [IN_Z] = ZZ};
    for (int j = size - 1; j >= 0; j--) {
        double mean[COMPONENTS];
        double ezz = solution_ezz(&units[j]);
        find_mean_stress(rows, &units[j], mean, report);
        for (int i = 0; i < size; i++) {
            C[i][j] = mean[order[i]];
            if (j == IN_Z)
                C[i][j] /= ezz;
            else if (size > IN_Z)
                C[i][j] -= ezz * C[i][IN_Z];
        }
    }
}

/* A cell that gives way under some mean stress has no compliance, and these are then null. */
static void add_constants(arena *arena, int size, dense_matrix C, tree *out) {
    double largest = 0;
    for (int i = 0; i < size; i++)
        largest = greater(largest, C[i][i]);
    bool stiff = dense_factor(size, C, 1e-11);
    dense_matrix S = {{0}};
    for (int j = 0; j < size; j++)
        stiff &= C[j][j] * largest < 1e11; /* the diagonal has the reciprocals of the pivots */
    for (int j = 0; j < size; j++) {
        S[j][j] = stiff ? 1 : NAN;
        if (stiff) dense_solve(size, C, S[j]);
    }
    if (!stiff)
        WARN(arena->report, "the cell has no stiffness against some mean strain, so it has no Ex, "
                            "Ey, Gxy or nu_xy; see that its parts are joined");
    tree_add_number(arena, out, "Ex", 1 / S[0][0]);
    tree_add_number(arena, out, "Ey", 1 / S[1][1]);
    tree_add_number(arena, out, "Gxy", 1 / S[2][2]);
    tree_add_number(arena, out, "nu_xy", -S[0][1] / S[0][0]);
    if (size == 4) tree_add_number(arena, out, "Ez", 1 / S[3][3]);
}

/* That of an equation, whose forces need not cancel. */
static double net_reaction(const solution *s, int support) {
    return support_is_link(&s->layout->model->supports[support])
               ? 0
               : vector_length(s->support[support].force);
}

/* One pin carries nothing. Any support that does makes the cell seem stiffer than it is. */
static bool check_unsupported(const solution *s, report *report) {
    const model *model = s->layout->model;
    double largest = 0;
    for (int n = 0; n < model->mesh->node_count; n++)
        largest = greater(largest, vector_length(s->link_force[n]));
    for (int i = 0; i < model->support_count; i++) {
        SCRATCH(scratch, report);
        const support *own = &model->supports[i];
        bool grounds = own->body || field_given(&own->ux) || field_given(&own->uy) ||
                       field_given(&own->un) || support_is_foundation(own) ||
                       support_is_spring(own);
        int count = 0, *nodes;
        if (grounds && !selection_nodes(&scratch, model->mesh, &own->on, &nodes, &count))
            return false;
        double carried = own->body ? vector_length(s->reaction[own->body->slide]) +
                                         fabs(s->reaction[own->body->turn].x)
                                   : 0;
        for (int k = 0; k < count; k++)
            carried = greater(carried, vector_length(s->reaction[nodes[k]]));
        carried = greater(carried, grounds ? 0 : net_reaction(s, i));
        if (carried > 1e-5 * largest && !s->unstressed)
            return FAIL_AT(report, own->on.place,
                           "support \"%s\" carries load in the case \"%s\" of homogenise, which "
                           "would stiffen the cell; remove it, since a cell needs none",
                           own->on.label, s->name);
    }
    return true;
}

void homogenised_record(arena *arena, const outcome *solved, tree *root) {
    const model *model = &solved->model;
    int size = model->setup->unit_cases;
    const solution *units = solved->solutions + model->case_count - size;
    dense_matrix C = {{0}};
    if (size == 0) return;
    for (int j = 0; j < size; j++)
        if (!check_unsupported(&units[j], arena->report)) return;
    /* A rigid region holds the strain in z at 0, and the stiffness in z has no value. */
    int finite = size == 4 && solution_ezz(&units[3]) == 0 ? 3 : size;
    find_stiffness(&solved->constraints.relations, units, finite, C, arena->report);
    tree *out = tree_add(arena, root, "homogenised", TREE_MAP);
    tree *rows = tree_add(arena, out, "stiffness", TREE_LIST);
    for (int i = 0; i < size; i++) {
        tree *row = tree_add(arena, rows, NULL, TREE_LIST);
        for (int j = 0; j < size; j++)
            tree_add_number(arena, row, NULL, i < finite && j < finite ? C[i][j] : NAN);
    }
    add_constants(arena, finite, C, out);
    if (finite < size) tree_add_number(arena, out, "Ez", NAN);
}
