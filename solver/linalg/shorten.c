/* Shortens a cut by moving elements across it (Fiduccia and Mattheyses). A straight line crosses
   an unstructured mesh as a staircase; this lets it follow the rows and the larger elements. */
#include "solver/linalg/bisect.h"

#include <stdlib.h>

enum { MOST_GAIN = 9, GAINS = 2 * MOST_GAIN + 1 };
enum { BEFORE, AFTER }; /* an element's links */

/* Elements wait in a list for their side and gain. Taking the newest first sweeps along a row of
   elements, which gains only at its end. */
typedef struct {
    cutting *cutting;
    int newest[2][GAINS];
    uint32_t occupied[2]; /* a bit for each list that is not empty */
} queue;

static void enqueue(queue *q, int element) {
    cutting *c = q->cutting;
    int side = c->elements[element].side;
    int level = c->elements[element].gain + MOST_GAIN;
    int next = q->occupied[side] >> level & 1 ? q->newest[side][level] : NONE;
    c->links[element][BEFORE] = NONE;
    c->links[element][AFTER] = next;
    if (next != NONE) c->links[next][BEFORE] = element;
    q->newest[side][level] = element;
    q->occupied[side] |= 1u << level;
}

static void dequeue(queue *q, int element) {
    cutting *c = q->cutting;
    int side = c->elements[element].side;
    int level = c->elements[element].gain + MOST_GAIN;
    int before = c->links[element][BEFORE];
    int after = c->links[element][AFTER];
    if (before == NONE)
        q->newest[side][level] = after;
    else
        c->links[before][AFTER] = after;
    if (after != NONE) c->links[after][BEFORE] = before;
    if (before == NONE && after == NONE) q->occupied[side] &= ~(1u << level);
}

/* 1 if the node leaves the cut when an element moves from this side, and -1 if it joins it. */
static int gain_at(const node_state *node, int side) {
    return (node->users[side] == 1) - (node->users[!side] == 0);
}

static void admit(queue *q, int element) {
    cutting *c = q->cutting;
    node_list own = coupled_nodes(c->graph, element);
    element_state *state = &c->elements[element];
    int gain = 0;
    for (int k = 0; k < own.count; k++)
        if (!c->settled[own.node[k]]) gain += gain_at(&c->nodes[own.node[k]], state->side);
    state->gain = (int16_t)greater(-MOST_GAIN, lesser(MOST_GAIN, gain));
    state->standing = WAITING;
    c->front.items[c->front.count++] = element;
    enqueue(q, element);
}

/* Updates the elements at a node whose users were as before. */
static void update_around(queue *q, int node, const node_state *before) {
    cutting *c = q->cutting;
    const int change[] = {gain_at(&c->nodes[node], 0) - gain_at(before, 0),
                          gain_at(&c->nodes[node], 1) - gain_at(before, 1)};
    for (int i = c->graph->around_start[node]; i < c->graph->around_start[node + 1]; i++) {
        int element = c->graph->around[i];
        element_state *state = &c->elements[element];
        if (state->standing == UNSEEN) {
            admit(q, element);
        } else if (state->standing == WAITING && change[state->side] &&
                   abs(state->gain + change[state->side]) <= MOST_GAIN) {
            dequeue(q, element);
            state->gain = (int16_t)(state->gain + change[state->side]);
            enqueue(q, element);
        }
    }
}

/* With no queue, a move is being taken back. */
static void move(cutting *c, int element, queue *q) {
    node_list own = coupled_nodes(c->graph, element);
    int side = c->elements[element].side;
    c->elements[element].side = !side;
    c->size[side]--;
    c->size[!side]++;
    for (int k = 0; k < own.count; k++) {
        int node = own.node[k];
        if (c->settled[node]) continue;
        const node_state before = c->nodes[node];
        c->cut -= gain_at(&before, side);
        c->nodes[node].users[side]--;
        c->nodes[node].users[!side]++;
        if (q) update_around(q, node, &before);
    }
}

/* The best element to move, from the side last moved from if that is as good; or NONE. */
static int choose(const queue *q, int preferred) {
    const int *size = q->cutting->size;
    int level[2];
    for (int side = 0; side < 2; side++)
        level[side] = q->occupied[side] && 2L * (size[side] - 1) > size[!side]
                          ? 31 - __builtin_clz(q->occupied[side])
                          : NONE;
    int side = level[preferred] >= level[!preferred] ? preferred : !preferred;
    return level[side] == NONE ? NONE : q->newest[side][level[side]];
}

static bool touches_cut(const cutting *c, int element) {
    node_list own = coupled_nodes(c->graph, element);
    bool touches = false;
    for (int k = 0; k < own.count; k++)
        touches |= bisect_is_cut(c, own.node[k]);
    return touches;
}

/* Moves elements, even uphill, until that has long brought nothing; then goes back to the best.
   True if that is better than the start. */
static bool run_pass(cutting *c, int patience) {
    queue q = {.cutting = c};
    double least = bisect_cost(c, c->cut, c->size[0], c->size[1]);
    int kept = 0; /* the moves that led to the least cost */
    int listed = c->front.count;
    int side = c->size[1] > c->size[0];
    c->front.count = c->moved.count = 0;
    for (int i = 0; i < listed; i++)
        if (touches_cut(c, c->front.items[i])) admit(&q, c->front.items[i]);
    while (c->moved.count - kept < patience) {
        int element = choose(&q, side);
        if (element == NONE) break;
        side = c->elements[element].side;
        dequeue(&q, element);
        c->elements[element].standing = MOVED;
        c->moved.items[c->moved.count++] = element;
        move(c, element, &q);
        double cost = bisect_cost(c, c->cut, c->size[0], c->size[1]);
        if (cost < least) kept = c->moved.count;
        least = lesser(least, cost);
    }
    while (c->moved.count > kept)
        move(c, c->moved.items[--c->moved.count], NULL);
    for (int i = 0; i < c->front.count; i++)
        c->elements[c->front.items[i]].standing = UNSEEN;
    return kept > 0;
}

/* The arithmetic of a front grows with the cube of its cut, so long cuts get more effort: passes,
   and fruitless moves in a pass as a multiple of the cut. */
static int effort_for(int elements) {
    if (elements > 20000) return 10;
    if (elements > 2000) return 4;
    return elements > 100 ? 2 : 0;
}

void bisect_shorten(cutting *c) {
    int effort = effort_for(c->size[0] + c->size[1]);
    for (int pass = 0; pass < effort; pass++)
        if (!run_pass(c, effort * c->cut)) break;
}
