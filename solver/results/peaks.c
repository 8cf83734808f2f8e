#include "solver/results/peaks.h"

#include "solver/results/evidence.h"

#include <stdlib.h>

typedef struct {
    const mesh *mesh;
    double *height; /* of each node: the highest of its points */
    int *flood_of;  /* each node: one more than the summit whose flood reached it, or 0 */
    int *queue;
    int summit_count;
    peak *summits; /* nodes with no higher neighbour */
} terrain;

static void measure(solution *s, terrain *t) {
    for (int p = 0; p < s->layout->count; p++) {
        int node = s->layout->points[p].node;
        t->height[node] = greater(t->height[node], stress_von_mises(s->tensors[p].stress));
        s->max_von_mises = greater(s->max_von_mises, t->height[node]);
        vector moved = s->displacement[node];
        if (s->loading && s->loading->origins) moved = solution_at_point(s, p).displacement;
        s->max_displacement = greater(s->max_displacement, vector_length(moved));
    }
}

static int by_height(const void *first, const void *second) {
    const peak *a = first, *b = second;
    if (a->von_mises != b->von_mises) return a->von_mises < b->von_mises ? 1 : -1;
    return a->node - b->node;
}

static bool list_summits(arena *scratch, terrain *t) {
    const mesh *mesh = t->mesh;
    bool *overlooked;
    if (!NEW(scratch, overlooked, mesh->node_count)) return false;
    for (int e = 0; e < mesh->element_count; e++) {
        const int *node = mesh->elements[e].node;
        int nodes = cell_types[mesh->elements[e].kind].nodes;
        double highest = 0;
        for (int k = 0; k < nodes; k++)
            highest = greater(highest, t->height[node[k]]);
        for (int k = 0; k < nodes; k++)
            overlooked[node[k]] |= t->height[node[k]] < highest;
    }
    for (int n = 0; n < mesh->node_count; n++)
        if (!overlooked[n] &&
            !APPEND(scratch, t->summits, t->summit_count, ((peak){n, t->height[n], .cause = NONE})))
            return false;
    if (t->summit_count) qsort(t->summits, (size_t)t->summit_count, sizeof *t->summits, by_height);
    return true;
}

/* Floods the high ground round a summit. It is separate unless that meets higher ground, or the
   flood of a higher summit. */
static bool is_separate(terrain *t, int summit) {
    int *flood_of = t->flood_of;
    const mesh *mesh = t->mesh;
    double top = t->height[summit];
    if (flood_of[summit]) return false;
    bool separate = true;
    int count = 1;
    t->queue[0] = summit;
    flood_of[summit] = summit + 1;
    for (int next = 0; next < count; next++)
        for (int i = mesh->around_start[t->queue[next]]; i < mesh->around_start[t->queue[next] + 1];
             i++) {
            const cell *cell = &mesh->elements[mesh->around[i]];
            for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
                int node = cell->node[k];
                if (t->height[node] < (1 - PEAK_VALLEY) * top || flood_of[node] == summit + 1)
                    continue;
                if (flood_of[node] || t->height[node] > top) {
                    separate = false;
                    continue;
                }
                flood_of[node] = summit + 1;
                t->queue[count++] = node;
            }
        }
    return separate;
}

static bool share_an_element(const mesh *mesh, int node, int other) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        if (cell_find_node(&mesh->elements[mesh->around[i]], other) != NONE) return true;
    return false;
}

/* Within two elements of a singularity that is already listed, and inside its wedge, a maximum is
 * only its ripple. */
static bool is_ripple(const solution *s, const peak *p) {
    const mesh *mesh = s->layout->model->mesh;
    for (int i = mesh->around_start[p->node]; i < mesh->around_start[p->node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        for (int h = 0; h < s->peak_count; h++)
            for (int k = 0; s->peaks[h].singularity && k < cell_types[cell->kind].nodes; k++)
                if (share_an_element(mesh, cell->node[k], s->peaks[h].cause) &&
                    evidence_is_in_wedge(s->layout->model, p->node, s->peaks[h].cause))
                    return true;
    }
    return false;
}

bool find_peaks(arena *arena, singularities *known, solution *s) {
    enum { MOST_PEAKS = 20 * REPORTED_PEAKS }; /* a staircase has a singularity at every step */
    SCRATCH(scratch, arena->report);
    terrain t = {.mesh = s->layout->model->mesh};
    int finite = 0;
    if (!NEW(&scratch, t.height, t.mesh->node_count) ||
        !NEW(&scratch, t.queue, t.mesh->node_count) ||
        !NEW(&scratch, t.flood_of, t.mesh->node_count))
        return false;
    measure(s, &t);
    if (!list_summits(&scratch, &t)) return false;
    double noise = s->unstressed ? INFINITY : greater(s->noise.stress, 1e-6 * s->max_von_mises);
    for (int i = 0; i < t.summit_count && finite < REPORTED_PEAKS && s->peak_count < MOST_PEAKS;
         i++) {
        peak p = t.summits[i];
        if (i > 0 && p.von_mises <= noise) break;
        if (!is_separate(&t, p.node) || is_ripple(s, &p)) continue;
        if (!singularity_of_peak(known, s, &p) || !APPEND(arena, s->peaks, s->peak_count, p))
            return false;
        finite += !p.singularity;
    }
    return true;
}
