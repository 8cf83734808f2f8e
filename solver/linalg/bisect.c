/* Three parallel lines in each of four directions are tried in one pass, a bit for each. */
#include "solver/linalg/bisect.h"

#include <stdlib.h>

enum { DIRECTIONS = 4, LINES = 3, TRIALS = DIRECTIONS * LINES };
#define SPREAD 0.25 /* the lines lie within this many standard deviations of the mean */

/* A piece is above floor(a x + b y + c) of the lines in each direction. */
typedef struct {
    float a[DIRECTIONS], b[DIRECTIONS], c[DIRECTIONS];
} fan;

/* Where a direction's middle line lies, and how far the others are from it. */
typedef struct {
    double middle, spacing;
} placing;

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* By the mean and the standard deviation. On a graded mesh those miss the crowd of small elements,
   which shows as uneven halves; the lines then follow the quantiles. */
static placing place_lines(double *sample, int count) {
    double sum = 0, squares = 0;
    for (int i = 0; i < count; i++) {
        sum += sample[i];
        squares += sample[i] * sample[i];
    }
    double mean = sum / count;
    placing lines = {mean, SPREAD * sqrt(greater(0, squares / count - mean * mean))};
    int below = 0, between = 0;
    for (int i = 0; i < count; i++) {
        below += sample[i] < mean;
        between += fabs(sample[i] - mean) < lines.spacing;
    }
    if (count < 32 || (abs(2 * below - count) < count / 4 && between < count / 3)) return lines;
    qsort(sample, (size_t)count, sizeof *sample, ascending);
    return (placing){sample[count / 2], (sample[3 * count / 5] - sample[2 * count / 5]) / 2};
}

static fan aim(const piece *pieces, int count) {
    enum { SAMPLES = 128 };
    static const vector axes[DIRECTIONS] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const vector origin = {pieces->x, pieces->y};
    fan fan;
    for (int d = 0; d < DIRECTIONS; d++) {
        double sample[SAMPLES];
        int taken = 0;
        for (int i = 0; i < count; i += 1 + count / SAMPLES)
            sample[taken++] =
                vector_dot(axes[d], vector_minus((vector){pieces[i].x, pieces[i].y}, origin));
        placing lines = place_lines(sample, taken);
        double scale = lines.spacing > 1e-15 ? 1 / lines.spacing : 0;
        fan.a[d] = (float)(scale * axes[d].x);
        fan.b[d] = (float)(scale * axes[d].y);
        fan.c[d] =
            (float)((LINES + 1) / 2.0 - scale * (lines.middle + vector_dot(axes[d], origin)));
    }
    return fan;
}

static inline int lines_below(const fan *fan, const piece *piece, int d) {
    float level = fan->a[d] * piece->x + fan->b[d] * piece->y + fan->c[d];
    int lines = 0;
    for (int line = 1; line <= LINES; line++)
        lines += level >= (float)line;
    return lines;
}

/* The trial with the least cost, or NONE if none leaves a tenth of the pieces on each side. */
static int best_trial(const cutting *c, const fan *fan, const piece *pieces, int count) {
    int population[DIRECTIONS][LINES + 1] = {{0}}, cut[TRIALS] = {0}, best = NONE;
    for (int i = 0; i < count; i++) {
        uint32_t above = 0;
        int level[DIRECTIONS];
        for (int d = 0; d < DIRECTIONS; d++)
            level[d] = lines_below(fan, &pieces[i], d);
        for (int d = 0; d < DIRECTIONS; d++) {
            population[d][level[d]]++;
            above |= ((1u << level[d]) - 1) << (LINES * d);
        }
        node_list own = coupled_nodes(c->graph, pieces[i].element);
        for (int k = 0; k < own.count; k++) {
            if (c->settled[own.node[k]]) continue;
            node_state *node = &c->nodes[own.node[k]];
            uint32_t before = node->above & node->below;
            *node = (node_state){.below = node->below | ~above, .above = node->above | above};
            for (uint32_t fresh = node->above & node->below & ~before; fresh; fresh &= fresh - 1)
                cut[__builtin_ctz(fresh)]++;
        }
    }
    double least = INFINITY;
    for (int trial = 0, below = 0; trial < TRIALS; trial++) {
        below = (trial % LINES ? below : 0) + population[trial / LINES][trial % LINES];
        if (below <= count / 10 || count - below <= count / 10) continue;
        double cost = bisect_cost(c, cut[trial], below, count - below);
        if (cost < least) best = trial;
        least = lesser(least, cost);
    }
    return best;
}

static void add_to_front(cutting *c, int node) {
    c->cut++;
    for (int i = c->graph->around_start[node]; i < c->graph->around_start[node + 1]; i++) {
        element_state *state = &c->elements[c->graph->around[i]];
        if (state->standing == UNSEEN) c->front.items[c->front.count++] = c->graph->around[i];
        state->standing = WAITING;
    }
}

void bisect_straight(cutting *c, const piece *pieces, int count) {
    const fan fan = aim(pieces, count);
    int best = best_trial(c, &fan, pieces, count);
    c->cut = c->size[0] = c->size[1] = c->front.count = 0;
    for (int i = 0; i < count; i++) {
        /* Failing all lines, the order along the mesh's curve serves. */
        bool side = best == NONE ? 2 * i >= count
                                 : lines_below(&fan, &pieces[i], best / LINES) > best % LINES;
        node_list own = coupled_nodes(c->graph, pieces[i].element);
        c->elements[pieces[i].element].side = side;
        c->size[side]++;
        for (int k = 0; k < own.count; k++) {
            if (c->settled[own.node[k]]) continue;
            node_state *node = &c->nodes[own.node[k]];
            node->above = node->below = 0;
            if (node->users[!side] && !node->users[side]) add_to_front(c, own.node[k]);
            node->users[side]++;
        }
    }
    for (int i = 0; i < c->front.count; i++)
        c->elements[c->front.items[i]].standing = UNSEEN;
}
