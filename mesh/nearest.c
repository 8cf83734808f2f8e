/* The searches of locate.h for what is near a point or a segment. */
#include "mesh/boxes.h"
#include "mesh/locate.h"

location locate_in_element(const mesh *mesh, int element, vector point) {
    const cell *cell = &mesh->elements[element];
    const cell_type *type = &cell_types[cell->kind];
    vector position[MAX_NODES];
    mesh_positions(mesh, cell, position);
    for (int i = 0; i < type->nodes; i++)
        position[i] = vector_minus(position[i], point);
    location best = {element, NONE, {0, 0}, 0};
    if (locate_invert(cell->kind, position, (vector){0, 0}, &best.reference)) return best;
    best.distance = INFINITY;
    for (int k = 0; k < type->corners; k++) { /* Gauss-Newton along each side */
        vector start = type->reference[k];
        vector span = vector_minus(type->reference[(k + 1) % type->corners], start);
        double t = 0.5;
        for (int iteration = 0; iteration < (type->order == 1 ? 1 : 12); iteration++) {
            mapping map = cell_map_at(cell->kind, position, vector_step(start, t, span));
            vector tangent = vector_step(vector_times(map.along_xi, span.x), span.y, map.along_eta);
            double squared = vector_dot(tangent, tangent);
            if (squared > 0)
                t = greater(0, lesser(1, t - vector_dot(map.position, tangent) / squared));
        }
        vector at = vector_step(start, t, span);
        double distance = vector_length(cell_map_at(cell->kind, position, at).position);
        /* At a node, several sides are equally near, and a border knows the curve. */
        if (!border_find(mesh, SIDES * element + k)) distance *= 1 + 1e-6;
        if (distance < best.distance) best = (location){element, SIDES * element + k, at, distance};
    }
    return best;
}

/* A walk through the tree of boxes, nearest first. */
typedef struct walk {
    const mesh *mesh;
    vector point;
    double reach;   /* a box that is further is not opened, */
    double bound;   /* nor one whose hull is. Visits lower this; at 0, the walk is over */
    int64_t budget; /* boxes that may still be opened */
    void (*visit)(struct walk *walk, int element);
    void *found;
} walk;

typedef struct {
    int index;
    double gap; /* from the point to its hull, in x or y, less round-off */
} candidate;

static double gap_to(box hull, vector point) {
    return greater(greater(hull.low.x - point.x, point.x - hull.high.x),
                   greater(hull.low.y - point.y, point.y - hull.high.y));
}

/* The children that are within reach: by their gaps, and then in their own order. */
static int list_candidates(walk *w, int level, int parent, candidate *list) {
    int count = 0;
    int end = child_count(w->mesh, level);
    for (int i = BOX_FAN_OUT * parent; i < BOX_FAN_OUT * (parent + 1) && i < end; i++) {
        if (w->budget == 0) break;
        w->budget--;
        if (!box_holds(box_padded(child_box(w->mesh, level, i), w->reach), w->point)) continue;
        double gap = gap_to(child_hull(w->mesh, level, i), w->point) - 1e-3 * w->mesh->tolerance;
        candidate own = {i, greater(gap, 0)};
        int place = count++;
        for (; place > 0 && list[place - 1].gap > own.gap; place--)
            list[place] = list[place - 1];
        list[place] = own;
    }
    return count;
}

static void descend(walk *w, int level, int parent) {
    candidate list[BOX_FAN_OUT];
    int count = list_candidates(w, level, parent, list);
    for (int i = 0; i < count && w->bound > 0 && list[i].gap <= w->bound; i++)
        if (level)
            descend(w, level - 1, list[i].index);
        else
            w->visit(w, list[i].index);
}

typedef struct {
    element_filter *filter;
    const void *context;
    location best;
} element_search;

/* Of two that are equally near, the lower is taken. */
static void try_element(walk *w, int element) {
    element_search *s = w->found;
    if (s->filter && !s->filter(element, s->context)) return;
    location found = locate_in_element(w->mesh, element, w->point);
    if (found.distance < s->best.distance ||
        (found.distance == s->best.distance && element < s->best.element))
        s->best = found;
    w->bound = s->best.distance;
}

static location search(const mesh *mesh, vector point, double reach, element_filter *filter,
                       const void *context, int64_t budget) {
    element_search s = {filter, context, {NONE, NONE, {0, 0}, INFINITY}};
    descend(&(walk){mesh, point, reach, INFINITY, budget, try_element, &s}, mesh->box_levels - 1,
            0);
    return s.best;
}

location locate_nearest(const mesh *mesh, vector point, double reach, element_filter *filter,
                        const void *context) {
    return search(mesh, point, reach, filter, context, INT64_MAX);
}

typedef struct {
    uint64_t last_tag;
    node_match best;
} node_search;

static void try_nodes(walk *w, int element) {
    node_search *s = w->found;
    node_match *best = &s->best;
    const cell *cell = &w->mesh->elements[element];
    for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
        int node = cell->node[k];
        bool is_known = node == best->node && best->distance < INFINITY;
        if (is_known || w->mesh->node_tag[node] > s->last_tag) continue;
        double distance = vector_distance(w->mesh->position[node], w->point);
        best->second = lesser(best->second, greater(best->distance, distance));
        if (distance < best->distance || (distance == best->distance && node < best->node))
            best->node = node;
        best->distance = lesser(best->distance, distance);
    }
    w->bound = best->second;
}

node_match locate_node(const mesh *mesh, vector point, uint64_t last_tag) {
    node_search s = {last_tag, {0, INFINITY, INFINITY}};
    descend(&(walk){mesh, point, INFINITY, INFINITY, INT64_MAX, try_nodes, &s},
            mesh->box_levels - 1, 0);
    return s.best;
}

typedef struct {
    const mesh *mesh;
    vector from, to;
    double margin;
    element_visit *visit;
    void *context;
} segment;

/* They are apart only if x, y or the segment's normal separates them. */
static bool meets(const segment *s, box hull) {
    if (greater(s->from.x, s->to.x) < hull.low.x || lesser(s->from.x, s->to.x) > hull.high.x ||
        greater(s->from.y, s->to.y) < hull.low.y || lesser(s->from.y, s->to.y) > hull.high.y)
        return false;
    vector along = vector_minus(s->to, s->from);
    vector size = vector_minus(hull.high, hull.low);
    double offset = vector_cross(along, vector_minus(box_centre(hull), s->from));
    return fabs(offset) <= (fabs(along.x) * size.y + fabs(along.y) * size.x) / 2;
}

static bool follow(const segment *s, int level, int parent) {
    int end = child_count(s->mesh, level);
    for (int i = BOX_FAN_OUT * parent; i < BOX_FAN_OUT * (parent + 1) && i < end; i++) {
        if (!meets(s, box_padded(child_hull(s->mesh, level, i), s->margin))) continue;
        bool visited = level ? follow(s, level - 1, i) : s->visit(i, s->context);
        if (!visited) return false;
    }
    return true;
}

bool locate_along(const mesh *mesh, vector from, vector to, double margin, element_visit *visit,
                  void *context) {
    return follow(&(segment){mesh, from, to, margin, visit, context}, mesh->box_levels - 1, 0);
}

typedef struct {
    const mesh *mesh;
    int node;
} stranger;

/* Rules out the node's own elements, and straight-sided ones that it is plainly outside. */
static bool may_touch(int element, const void *context) {
    const stranger *to = context;
    const cell *cell = &to->mesh->elements[element];
    const vector *at = to->mesh->position;
    const cell_type *type = &cell_types[cell->kind];
    int corners = type->corners;
    for (int k = 0; type->order == 1 && k < corners; k++) {
        vector from = at[cell->node[k]];
        vector along = vector_minus(at[cell->node[(k + 1) % corners]], from);
        if (vector_cross(along, vector_minus(at[to->node], from)) <
            -to->mesh->tolerance * (fabs(along.x) + fabs(along.y)))
            return false;
    }
    return cell_find_node(cell, to->node) == NONE;
}

finding locate_touches(const mesh *mesh, const bool *excused) {
    finding touch = {0};
    enum { BUDGET = 1000 }; /* keeps the time linear in a fan of slivers, whose boxes all overlap */
    for (int i = 0; i < mesh->outline_count; i++) {
        stranger to = {mesh, mesh_side(mesh, mesh->outline[i].side).node[START]};
        if (excused && excused[to.node]) continue;
        location found = search(mesh, mesh->position[to.node], 0, may_touch, &to, BUDGET);
        if (found.distance <= mesh->tolerance)
            finding_note(&touch, found.element, mesh->position[to.node]);
    }
    return touch;
}
