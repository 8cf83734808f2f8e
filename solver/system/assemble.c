/* Element matrices are added straight into the compressed columns, a domain to a thread. */
#include "solver/model/evaluate.h"
#include "solver/model/members.h"
#include "solver/platform/parallel.h"
#include "solver/system/matrix.h"

/* The place of an entry in a column's rows, which has it. */
static int64_t find_row(const pattern *pattern, int column, int row) {
    int64_t low = pattern->start[column], high = pattern->start[column + 1] - 1;
    while (low < high) {
        int64_t middle = (low + high) / 2;
        if (pattern->row[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A row of T. */
typedef struct {
    int count;
    const term *terms;
    term own;
} map_row;

static int local_unknown(const unknowns *u, int d, int component) {
    if (u->map->row_of[component] != UNKNOWN_COMPONENT) return NONE;
    return domain_first(u, &u->domains[d], component / 2) + unknowns_place(u, component);
}

/* Adds value times a' b, within the lower triangle. */
static void add_outer_product(const matrix *A, int d, const map_row *a, const map_row *b,
                              double value) {
    const unknowns *u = A->unknowns;
    for (int i = 0; i < a->count; i++) {
        int column = local_unknown(u, d, a->terms[i].component);
        for (int j = 0; column != NONE && j < b->count; j++) {
            int row = local_unknown(u, d, b->terms[j].component);
            if (row >= column)
                A->value[d][find_row(&u->domains[d].pattern, column, row)] +=
                    value * a->terms[i].weight * b->terms[j].weight;
        }
    }
}

/* Adds T' K T, leaving out the block of K before row and column first. */
static void add_mapped(const matrix *A, int d, const cell *cell, int first, int size, double factor,
                       element_matrix K) {
    const unknowns *u = A->unknowns;
    map_row T[MAX_UNKNOWNS];
    for (int i = 0; i < size; i++) {
        int node =
            i < 2 * cell_types[cell->kind].nodes ? cell->node[i / 2] : u->model->stretch_node;
        T[i].terms = affine_leaders(u->map, 2 * node + i % 2, &T[i].own, &T[i].count);
    }
    for (int i = 0; i < size; i++)
        for (int j = i < first ? first : 0; j < size; j++)
            add_outer_product(A, d, &T[i], &T[j], factor * K[i][j]);
}

/* The common case, where each node has its own two unknowns. */
static void add_plain(const matrix *A, int d, const cell *cell, double factor, element_matrix K) {
    const unknowns *u = A->unknowns;
    const pattern *pattern = &u->domains[d].pattern;
    int nodes = cell_types[cell->kind].nodes;
    int first[MAX_NODES]; /* the first unknown of each node */
    int order[MAX_NODES]; /* the nodes by that, so that one pass down a column meets them all */
    for (int a = 0; a < nodes; a++) {
        first[a] = domain_first(u, &u->domains[d], cell->node[a]);
        int at = a;
        for (; at > 0 && first[order[at - 1]] > first[a]; at--)
            order[at] = order[at - 1];
        order[at] = a;
    }
    for (int a = 0; a < nodes; a++) {
        /* A node's second column has the rows of its first, less the top one. */
        int64_t at = pattern->start[first[a]];
        int64_t second =
            pattern->start[first[a] + 1] - at - 1; /* from an entry to the one beside it */
        for (int k = 0; k < nodes; k++) {
            int b = order[k];
            if (first[b] < first[a]) continue;
            while (pattern->row[at] != first[b])
                at++;
            for (int i = 0; i < 2; i++) {
                A->value[d][at + i] += factor * K[2L * a][2 * b + i];
                if (first[b] + i > first[a])
                    A->value[d][at + i + second] += factor * K[2 * a + 1][2 * b + i];
            }
        }
    }
}

/* K has two rows for each node of the cell, and then one for the stretch if stretches is set. */
static void add_cell(const matrix *A, int d, const cell *cell, bool stretches, double factor,
                     element_matrix K) {
    int nodes = cell_types[cell->kind].nodes;
    bool plain = !A->unknowns->model->is_scalar;
    for (int a = 0; a < nodes; a++)
        plain &= !A->unknowns->map->follows[cell->node[a]];
    if (plain) add_plain(A, d, cell, factor, K);
    if (!plain || stretches)
        add_mapped(A, d, cell, plain ? 2 * nodes : 0, 2 * nodes + stretches, factor, K);
}

typedef struct {
    matrix *A;
    double stiffness, mass;
} assembly;

static bool assemble_domain(arena *arena, int d, void *context) {
    SCRATCH(scratch, arena->report);
    const assembly *job = context;
    const model *model = job->A->unknowns->model;
    const domain *domain = &job->A->unknowns->domains[d];
    element *element;
    element_matrix local;
    if (!NEW(arena, job->A->value[d], domain->pattern.start[domain->pattern.size]) ||
        !NEW(&scratch, element, 1))
        return false;
    for (int i = 0; i < domain->element_count; i++) {
        int e = domain->elements[i];
        if (job->stiffness != 0) {
            if (!model_element(model, e, FOR_STIFFNESS, NULL, element, arena->report)) return false;
            element_stiffness(element, local);
            add_cell(job->A, d, &model->mesh->elements[e], model->stretch_node != NONE,
                     job->stiffness, local);
        }
        if (job->mass != 0) {
            if (!model_element_mass(model, e, element, local, arena->report)) return false;
            add_cell(job->A, d, &model->mesh->elements[e], false, job->mass, local);
        }
    }
    return true;
}

static void add_member(const assembly *job, const member *member, report *report) {
    const model *model = job->A->unknowns->model;
    int d = job->A->unknowns->domain_of[side_element(member->side)];
    element_matrix local;
    cell line = model_member_stiffness(model, member, local, report);
    add_cell(job->A, d, &line, false, job->stiffness, local);
    model_member_mass(model, member, local);
    add_cell(job->A, d, &line, false, job->mass, local);
}

bool matrix_assemble(arena *arena, const unknowns *unknowns, double stiffness, double mass,
                     matrix *A) {
    const model *model = unknowns->model;
    *A = (matrix){.unknowns = unknowns};
    assembly job = {A, stiffness, mass};
    if (!parallel_run(arena, unknowns->domain_count, model->threads > 1 && !model->calls_back,
                      assemble_domain, &job))
        return false;
    for (int m = 0; m < model->member_count; m++)
        add_member(&job, &model->members[m], arena->report);
    return report_clean(arena->report);
}
