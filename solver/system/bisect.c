/* Eight parallel lines in each of eight directions are tried in one pass, a bit for each. */
#include "solver/system/bisect.h"

enum { DIRECTIONS = 8, LINES = 8, TRIALS = DIRECTIONS * LINES };
#define SPREAD 0.5 /* the lines lie within this many standard deviations of the mean */

/* A piece is above floor(a x + b y + c) of the lines in each direction. */
typedef struct {
    float a[DIRECTIONS], b[DIRECTIONS], c[DIRECTIONS];
} fan;

static fan aim(const piece *pieces, int count) {
    static const vector axes[DIRECTIONS] = {{1, 0},  {0, 1},  {1, 1},   {1, -1},
                                            {12, 5}, {5, 12}, {12, -5}, {5, -12}};
    double n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < count; i += 1 + count / 1024, n++) {
        double dx = pieces[i].x - pieces[0].x, dy = pieces[i].y - pieces[0].y;
        x += dx;
        y += dy;
        xx += dx * dx;
        xy += dx * dy;
        yy += dy * dy;
    }
    fan fan;
    for (int d = 0; d < DIRECTIONS; d++) {
        vector v = axes[d];
        double mean = (v.x * x + v.y * y) / n,
               variance = (v.x * v.x * xx + 2 * v.x * v.y * xy + v.y * v.y * yy) / n - mean * mean;
        double scale = variance > 1e-30 ? (LINES - 1) / (2 * SPREAD * sqrt(variance)) : 0;
        fan.a[d] = (float)(scale * v.x);
        fan.b[d] = (float)(scale * v.y);
        fan.c[d] =
            (float)((LINES + 1) / 2.0 - scale * (mean + v.x * pieces[0].x + v.y * pieces[0].y));
    }
    return fan;
}

static inline int lines_below(const fan *fan, const piece *piece, int d) {
    float level = fan->a[d] * piece->x + fan->b[d] * piece->y + fan->c[d];
    level = level > 0 ? level : 0;
    return (int)(level < LINES ? level : LINES);
}

void bisect_straight(const cutting *c, const piece *pieces, int count) {
    const fan fan = aim(pieces, count);
    int population[DIRECTIONS][LINES + 1] = {{0}}, cut[TRIALS] = {0};
    for (int i = 0; i < count; i++) {
        uint64_t above = 0;
        int level[DIRECTIONS];
        for (int d = 0; d < DIRECTIONS; d++)
            level[d] = lines_below(&fan, &pieces[i], d);
        for (int d = 0; d < DIRECTIONS; d++) {
            population[d][level[d]]++;
            above |= (((uint64_t)1 << level[d]) - 1) << (LINES * d);
        }
        const cell *cell = &c->mesh->elements[pieces[i].element];
        for (int k = 0; k < cell_types[cell->kind].corners; k++) {
            if (c->settled[cell->node[k]]) continue;
            struct node_sides *node = &c->trial[cell->node[k]];
            uint64_t before = node->above & node->below;
            node->above |= above;
            node->below |= ~above;
            for (uint64_t fresh = node->above & node->below & ~before; fresh; fresh &= fresh - 1)
                cut[__builtin_ctzll(fresh)]++;
        }
    }
    int best = NONE;
    double least = INFINITY;
    for (int trial = 0, below = 0; trial < TRIALS; trial++) {
        below = (trial % LINES ? below : 0) + population[trial / LINES][trial % LINES];
        if (below <= count / 10 || count - below <= count / 10) continue;
        double cost = (cut[trial] + 1) / ((double)below * (count - below));
        if (cost < least) {
            least = cost;
            best = trial;
        }
    }
    for (int i = 0; i < count;
         i++) { /* failing all lines, the order along the mesh's curve serves */
        c->side[pieces[i].element] =
            best == NONE ? 2 * i >= count
                         : lines_below(&fan, &pieces[i], best / LINES) > best % LINES;
        const cell *cell = &c->mesh->elements[pieces[i].element];
        for (int k = 0; k < cell_types[cell->kind].corners; k++)
            if (!c->settled[cell->node[k]]) c->trial[cell->node[k]] = (struct node_sides){0, 0};
    }
}
