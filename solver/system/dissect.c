/* Elements are cut in two, again and again; the nodes on a cut come after those on either side.
   Cutting elements, not nodes, gives separators one node thick at any element order. */
#include "solver/system/dissect.h"

#include "solver/base/parallel.h"
#include "solver/system/bisect.h"

#include <string.h>

enum {
    LEAF_NODES = 32
}; /* summed over its elements; smaller fronts cost more in calls than they save */

typedef struct {
    cutting cutting;
    dissection *result;
    piece *pieces, *spare;
    int *nodes[MAX_DOMAINS], node_count[MAX_DOMAINS];
} dissector;

/* Nodes are listed in reverse order of elimination: a cut, then what it divides. */
typedef struct {
    int *nodes, count;
} node_list;

static void settle(const cutting *c, const piece *pieces, int count, bool cut_only,
                   node_list *list) {
    for (int i = count - 1; i >= 0; i--) {
        const cell *cell = &c->mesh->elements[pieces[i].element];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            int node = cell->node[k];
            if (c->settled[node]) continue;
            if (!cut_only || (c->users[node][0] && c->users[node][1])) {
                c->settled[node] = true;
                list->nodes[list->count++] = node;
            }
            c->users[node][0] = c->users[node][1] = 0;
        }
    }
}

/* Cuts pieces [first, end) in two, keeping their order, and returns where the second half starts.
 */
static int split(const dissector *d, int first, int end, node_list *list) {
    const cutting *c = &d->cutting;
    piece *pieces = d->pieces + first, *spare = d->spare + first;
    int count = end - first, kept = 0, moved = 0;
    bisect_straight(c, pieces, count);
    for (int i = 0; i < count; i++) {
        const cell *cell = &c->mesh->elements[pieces[i].element];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++)
            if (!c->settled[cell->node[k]]) c->users[cell->node[k]][c->side[pieces[i].element]]++;
    }
    settle(c, pieces, count, true, list);
    for (int i = 0; i < count; i++) {
        if (c->side[pieces[i].element])
            spare[moved++] = pieces[i];
        else
            pieces[kept++] = pieces[i];
    }
    memcpy(pieces + kept, spare, (size_t)moved * sizeof *spare);
    return first + kept;
}

static void descend(const dissector *d, int first, int end, node_list *list) {
    if (first == end) return;
    int nodes_each = cell_types[d->cutting.mesh->elements[d->pieces[first].element].kind].nodes;
    if (end - first <= LEAF_NODES / nodes_each) {
        settle(&d->cutting, d->pieces + first, end - first, false, list);
        return;
    }
    int middle = split(d, first, end, list);
    descend(d, middle, end, list);
    descend(d, first, middle, list);
}

static bool order_domain(arena *arena, int domain, void *context) {
    dissector *d = context;
    node_list list = {0};
    if (!NEW(arena, list.nodes, d->cutting.mesh->node_count)) return false;
    descend(d, d->result->first_element[domain], d->result->first_element[domain + 1], &list);
    d->nodes[domain] = list.nodes;
    d->node_count[domain] = list.count;
    return true;
}

static bool prepare(arena *scratch, dissector *d, const constraints *constraints) {
    cutting *c = &d->cutting;
    const mesh *mesh = c->mesh;
    if (!(NEW(scratch, c->settled, mesh->node_count) && NEW(scratch, c->trial, mesh->node_count) &&
          NEW(scratch, c->users, mesh->node_count) && NEW(scratch, c->side, mesh->element_count) &&
          NEW(scratch, d->pieces, mesh->element_count) &&
          NEW(scratch, d->spare, mesh->element_count)))
        return false;
    for (int h = 0; h < constraints->count; h++)
        c->settled[constraints->holds[h].node] = constraints->holds[h].count == 2;
    for (int e = 0; e < mesh->element_count; e++) {
        vector centre =
            vector_minus(box_centre(mesh_element_box(mesh, e)), box_centre(mesh->bounds));
        centre = vector_times(centre, 1 / box_size(mesh->bounds));
        d->pieces[e] = (piece){e, (float)centre.x, (float)centre.y};
    }
    return true;
}

static void append_reversed(dissection *result, int list, const int *nodes, int count) {
    for (int i = 0; i < count; i++)
        result->nodes[result->first_node[list] + i] = nodes[count - 1 - i];
    result->first_node[list + 1] = result->first_node[list] + count;
}

bool dissect(arena *arena, const model *model, const constraints *constraints, dissection *result) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    int domains = 1;
    while (2 * domains <= model->threads && 2 * domains <= MAX_DOMAINS &&
           16 * domains <= mesh->element_count)
        domains *= 2;
    *result = (dissection){.domain_count = domains};
    dissector d = {.cutting.mesh = mesh, .result = result};
    node_list interface = {0};
    if (!prepare(&scratch, &d, constraints) || !NEW(&scratch, interface.nodes, mesh->node_count) ||
        !NEW(arena, result->nodes, mesh->node_count) ||
        !NEW(arena, result->elements, mesh->element_count))
        return false;
    int *first = result->first_element;
    first[domains] = mesh->element_count;
    for (int span = domains; span > 1; span /= 2)
        for (int i = 0; i < domains; i += span)
            first[i + span / 2] = split(&d, first[i], first[i + span], &interface);
    if (!parallel_run(&scratch, domains, true, order_domain, &d)) return false;
    for (int i = 0; i < domains; i++)
        append_reversed(result, i, d.nodes[i], d.node_count[i]);
    append_reversed(result, domains, interface.nodes, interface.count);
    for (int e = 0; e < mesh->element_count; e++)
        result->elements[e] = d.pieces[e].element;
    return true;
}
