/* Element matrices are added straight into the compressed columns, a domain to a thread. */
#include "solver/model/evaluate.h"
#include "solver/model/members.h"
#include "solver/platform/parallel.h"
#include "solver/system/matrix.h"

/* Turns a node's first unknown along a direction: K becomes T' K T. */
static void turn(element_matrix K, int size, int at, vector axis) {
    for (int i = 0; i < size; i++)
        K[at][i] = axis.x * K[at][i] + axis.y * K[at + 1][i];
    for (int i = 0; i < size; i++)
        K[i][at] = axis.x * K[i][at] + axis.y * K[i][at + 1];
}

static void add_cell(const matrix *A, int d, const cell *cell, double factor, element_matrix K) {
    const unknowns *u = A->unknowns;
    const pattern *pattern = &u->domains[d].pattern;
    int nodes = cell_types[cell->kind].nodes, first[MAX_NODES], width[MAX_NODES], order[MAX_NODES];
    for (int a = 0; a < nodes; a++) {
        first[a] = domain_first(u, &u->domains[d], cell->node[a]);
        width[a] = constraints_freedom(u->constraints, cell->node[a]);
        if (width[a] == 1)
            turn(K, 2 * nodes, 2 * a, constraints_axis(u->constraints, cell->node[a], 0));
        int at = a;
        for (; at > 0 && first[order[at - 1]] > first[a]; at--)
            order[at] = order[at - 1];
        order[at] = a;
    }
    for (int a = 0; a < nodes; a++) {
        if (!width[a]) continue;
        /* A node's second column has the rows of its first, less the top one. */
        int64_t at = pattern->start[first[a]], second = pattern->start[first[a] + 1] - at - 1;
        for (int k = 0; k < nodes; k++) {
            int b = order[k];
            if (first[b] < first[a]) continue;
            while (pattern->row[at] != first[b])
                at++;
            for (int i = 0; i < width[b]; i++) {
                A->value[d][at + i] += factor * K[2L * a][2 * b + i];
                if (width[a] == 2 && first[b] + i > first[a])
                    A->value[d][at + i + second] += factor * K[2 * a + 1][2 * b + i];
            }
        }
    }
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
            add_cell(job->A, d, &model->mesh->elements[e], job->stiffness, local);
        }
        if (job->mass != 0) {
            if (!model_element_mass(model, e, element, local, arena->report)) return false;
            add_cell(job->A, d, &model->mesh->elements[e], job->mass, local);
        }
    }
    return true;
}

static void add_member(const assembly *job, const member *member, report *report) {
    const model *model = job->A->unknowns->model;
    int d = job->A->unknowns->domain_of[side_element(member->side)];
    element_matrix local;
    cell line = model_member_stiffness(model, member, local, report);
    add_cell(job->A, d, &line, job->stiffness, local);
    model_member_mass(model, member, local);
    add_cell(job->A, d, &line, job->mass, local);
}

bool matrix_assemble(arena *arena, const unknowns *unknowns, double stiffness, double mass,
                     matrix *A) {
    const model *model = unknowns->model;
    *A = (matrix){.unknowns = unknowns};
    assembly job = {A, stiffness, mass};
    if (!parallel_run(arena, unknowns->domain_count, !model->varies, assemble_domain, &job))
        return false;
    for (int m = 0; m < model->member_count; m++)
        add_member(&job, &model->members[m], arena->report);
    return report_clean(arena->report);
}
