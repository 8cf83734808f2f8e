/* With elements of order p, a share of the error goes as the size to the power 2 p, so n pieces of
   an element have at best n^-p of its share s. The fewest pieces that leave a total of S have equal
   shares, and number (sum of s^(1 / (p + 1)))^(1 + 1 / p) / S^(1 / p). A singularity, or a mesh
   that locks, only needs more. */
#include "solver/features/adapt/prospect.h"

#define FAR_BEYOND 1.25 /* times the limit, for the error of the estimates */

/* A coarser mesh may owe its error to a detail that a few elements will resolve. */
enum { LEAST_UNKNOWNS = 10000, PASSES_IN_A_ROW = 2 };

double prospect_unknowns(const outcome *out, const double *share, double allowed) {
    const mesh *mesh = out->model.mesh;
    double order = cell_types[mesh->elements->kind].order;
    double sum = 0;
    for (int e = 0; e < mesh->element_count; e++)
        sum += pow(share[e] / allowed, 1 / (order + 1));
    return pow(sum, 1 + 1 / order) * out->unknowns / mesh->element_count;
}

bool prospect_judge(study *s, const pass *p, double needed) {
    bool beyond =
        p->outcome->unknowns >= LEAST_UNKNOWNS && needed > FAR_BEYOND * MAX_ADAPTED_UNKNOWNS;
    s->hopeless = beyond ? s->hopeless + 1 : 0;
    if (s->hopeless < PASSES_IN_A_ROW) return true;
    s->stop = text_format(s->arena,
                          "even at the best rate it would take about %.0f million unknowns, "
                          "past the limit of %d unknowns",
                          needed / 1e6, MAX_ADAPTED_UNKNOWNS);
    return s->stop != NULL;
}
