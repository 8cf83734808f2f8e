/* Assembly of the global stiffness and mass matrices,

       K = sum over elements of the integral of B' D B,
       M = sum over elements of the integral of density N' N,

   with each integral taken by Gauss quadrature. A thread takes the elements of one domain. */
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/members.h"
#include "solver/fem/system/unknowns.h"

typedef struct {
    const unknowns *unknowns;
    matrix *A;
    double stiffness, mass; /* A = stiffness K + mass M */
} assembly;

/* Adds a factor times a cell's matrix to that of domain d. K has two rows for each node of the
   cell, and then one for the axial strain if stretches is set. */
static void scatter(const assembly *job, int d, const cell *cell, bool stretches, double factor,
                    element_matrix K);

static bool assemble_domain(arena *arena, int d, void *context) {
    SCRATCH(scratch, arena->report);
    const assembly *job = context;
    const model *model = job->unknowns->model;
    const domain *domain = &job->unknowns->sparsity.domains[d];
    element *element;
    element_matrix Ke, Me;
    if (!NEW(arena, job->A->value[d], domain->pattern.start[domain->pattern.size]) ||
        !NEW(&scratch, element, 1))
        return false;

    for (int i = 0; i < domain->element_count; i++) {
        int e = domain->elements[i];
        const cell *cell = &model->mesh->elements[e];
        if (job->stiffness != 0) {
            /* B, D and the volume dV = weight det J thickness, at each Gauss point */
            if (!model_element(model, e, FOR_STIFFNESS, NULL, element, arena->report)) return false;
            /* Ke = sum over the Gauss points of B' D B dV */
            element_stiffness(element, Ke);
            /* K += Ke, at the element's degrees of freedom */
            scatter(job, d, cell, model->axial_strain_node != NONE, job->stiffness, Ke);
        }
        if (job->mass != 0) {
            if (!model_element_mass(model, e, element, Me, arena->report)) return false;
            scatter(job, d, cell, false, job->mass, Me);
        }
    }
    return true;
}

bool matrix_assemble(arena *arena, const unknowns *unknowns, double stiffness, double mass,
                     matrix *A) {
    const model *model = unknowns->model;
    *A = (matrix){.sparsity = &unknowns->sparsity};
    assembly job = {unknowns, A, stiffness, mass};
    if (!parallel_run(arena, A->sparsity->domain_count, model->threads > 1 && !model->calls_back,
                      assemble_domain, &job))
        return false;

    for (int m = 0; m < model->member_count; m++) { /* line and point elements */
        const member *member = &model->members[m];
        int d = A->sparsity->domain_of[side_element(member->side)];
        element_matrix Ke, Me;
        cell line = model_member_stiffness(model, member, Ke, arena->report);
        scatter(&job, d, &line, false, stiffness, Ke);
        model_member_mass(model, member, Me);
        scatter(&job, d, &line, false, mass, Me);
    }
    return report_clean(arena->report);
}

/* A row of T. The constraints make the displacements u = T q + g, so the scatter adds T' K T. */
typedef struct {
    int count;
    const term *terms;
    term own;
} map_row;

static int local_unknown(const unknowns *u, int d, int component) {
    if (u->map->row_of[component] != UNKNOWN_COMPONENT) return NONE;
    return domain_first(&u->sparsity, &u->sparsity.domains[d], component / 2) +
           unknowns_place(u, component);
}

/* Adds value times a' b, within the lower triangle. */
static void add_outer_product(const assembly *job, int d, const map_row *a, const map_row *b,
                              double value) {
    const unknowns *u = job->unknowns;
    for (int i = 0; i < a->count; i++) {
        int column = local_unknown(u, d, a->terms[i].component);
        for (int j = 0; column != NONE && j < b->count; j++) {
            int row = local_unknown(u, d, b->terms[j].component);
            if (row >= column)
                *matrix_entry(job->A, d, row, column) +=
                    value * a->terms[i].weight * b->terms[j].weight;
        }
    }
}

/* Adds T' K T, leaving out the block of K before row and column first. */
static void add_mapped(const assembly *job, int d, const cell *cell, int first, int size,
                       double factor, element_matrix K) {
    const unknowns *u = job->unknowns;
    map_row T[MAX_UNKNOWNS];
    for (int i = 0; i < size; i++) {
        int node =
            i < 2 * cell_types[cell->kind].nodes ? cell->node[i / 2] : u->model->axial_strain_node;
        T[i].terms = affine_leaders(u->map, 2 * node + i % 2, &T[i].own, &T[i].count);
    }
    for (int i = 0; i < size; i++)
        for (int j = i < first ? first : 0; j < size; j++)
            add_outer_product(job, d, &T[i], &T[j], factor * K[i][j]);
}

/* The common case, where each node has its own two unknowns. */
static void add_plain(const assembly *job, int d, const cell *cell, double factor,
                      element_matrix K) {
    const unknowns *u = job->unknowns;
    const pattern *pattern = &u->sparsity.domains[d].pattern;
    double *value = job->A->value[d];
    int nodes = cell_types[cell->kind].nodes;
    int first[MAX_NODES]; /* the first unknown of each node */
    int order[MAX_NODES]; /* the nodes by that, so that one pass down a column meets them all */
    for (int a = 0; a < nodes; a++) {
        first[a] = domain_first(&u->sparsity, &u->sparsity.domains[d], cell->node[a]);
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
                value[at + i] += factor * K[2L * a][2 * b + i];
                if (first[b] + i > first[a])
                    value[at + i + second] += factor * K[2 * a + 1][2 * b + i];
            }
        }
    }
}

static void scatter(const assembly *job, int d, const cell *cell, bool stretches, double factor,
                    element_matrix K) {
    int nodes = cell_types[cell->kind].nodes;
    bool plain = !job->unknowns->model->is_scalar;
    for (int a = 0; a < nodes; a++)
        plain &= !job->unknowns->map->follows[cell->node[a]];
    if (plain) add_plain(job, d, cell, factor, K);
    if (!plain || stretches)
        add_mapped(job, d, cell, plain ? 2 * nodes : 0, 2 * nodes + stretches, factor, K);
}
