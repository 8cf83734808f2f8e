/* group, at and where: from the selector of an entry to nodes, sides and elements. */
#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "mesh/util/names.h"
#include "solver/case/binder.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    binder *b;
    selector_use use;
    selection *out;
    map taken[2]; /* nodes and sides */
    text groups;  /* their names, as the mesh spells them */
    bool has_node_set_edges;
    arena *scratch;
    int region_count;
    element_set *regions; /* of those that are surfaces */
} selector;

enum { POINTS, CURVES, SURFACES }; /* the dimensions; a target is 1 << dimension */
static const char *const dimension_names[] = {"points", "curves", "surfaces"};

static bool take(selector *s, int dimension, int item) {
    selection *out = s->out;
    if (map_find(&s->taken[dimension], (uint64_t)item) != NONE) return true;
    if (!map_store(&s->taken[dimension], (uint64_t)item, 0)) return false;
    if (dimension == CURVES) return APPEND(s->b->arena, out->sides, out->side_count, item);
    return APPEND(s->b->arena, out->nodes, out->node_count, item);
}

static bool take_region(selector *s, int group) {
    element_set region;
    return groups_region(s->b->arena, &s->b->groups, group, &region) &&
           APPEND(s->scratch, s->regions, s->region_count, region);
}

/* A lone region shares its list with all the entries that name it. */
static bool unite_regions(selector *s) {
    if (s->region_count == 1) s->out->covers = s->regions[0];
    if (s->region_count <= 1) return true;
    int count = 0, *list = NULL;
    for (int r = 0; r < s->region_count; r++)
        ELEMENT_EACH (e, s->regions[r])
            if (!APPEND(s->b->arena, list, count, e)) return false;
    s->out->covers = element_set_of(list, count);
    return true;
}

static bool refuse_unknown(const selector *s, const tree *node) {
    SCRATCH(scratch, s->b->report);
    const mesh *mesh = s->b->mesh;
    if (!mesh->group_count)
        return FAIL_AT(scratch.report, node->place,
                       "no group \"%s\" in %s, which has no physical groups; define them in Gmsh, "
                       "or select with curve, surface, where or at",
                       node->text, mesh->name);
    suggestion advice = {.typed = node->text};
    for (int g = 0; g < mesh->group_count; g++) {
        const char *name = *mesh->groups[g].name ? mesh->groups[g].name
                                                 : text_format(&scratch, "%d", mesh->groups[g].tag);
        if (!name) return false;
        suggestion_offer(&advice, name);
    }
    return FAIL_AT(scratch.report, node->place, "no group \"%s\" in %s; %s", node->text, mesh->name,
                   suggestion_advice(&advice));
}

static bool take_members(selector *s, const tree *node, const group *group) {
    report *report = s->b->report;
    if (group->strays)
        return FAIL_AT(report, node->place,
                       "group \"%s\" has %d %s not on the surface mesh; embed them in Gmsh "
                       "(%s{...} In Surface{...}), and put every surface in a Physical Surface",
                       node->text, group->strays, group->dimension ? "lines" : "points",
                       group->dimension ? "Curve" : "Point");
    if (group->of_node_set && s->use.counts_points) return true;
    s->has_node_set_edges |= group->of_node_set;
    if (group->doubt.has_gap && s->use.targets & ON_EDGES && !s->use.counts_points)
        WARN(report,
             "%s: group \"%s\" is a set of points, so it does not hold the nodes between them, as "
             "near %s; if edges or a region are meant, give a group of those, or where",
             node->place, node->text, spot(group->doubt.at).text);
    if (group->dimension == SURFACES) return take_region(s, (int)(group - s->b->mesh->groups));
    for (int i = 0; i < group->count; i++)
        if (!take(s, group->dimension, group->members[i])) return false;
    return true;
}

static int next_match(const selector *s, const tree *node, matching how, int after) {
    return groups_next(&s->b->groups, node->text, how, after);
}

enum { NO_MATCH = -1, AMBIGUOUS = -2 };

/* The dimensions, as bits, in which a name matches groups that are not empty. It is AMBIGUOUS, and
   that is reported, if it matches several only by ignoring case. */
static int matching_dimensions(const selector *s, const tree *node, matching how) {
    const char *spelling = NULL;
    int found = 0;
    for (int g = next_match(s, node, how, NONE); g != NONE; g = next_match(s, node, how, g)) {
        const group *group = &s->b->mesh->groups[g];
        if (how == BY_LETTERS && spelling && strcmp(spelling, group->name) != 0) {
            report_error(s->b->report, BAD_INPUT, node->place,
                         "group \"%s\" could be \"%s\" or \"%s\"; spell it exactly", node->text,
                         spelling, group->name);
            return AMBIGUOUS;
        }
        spelling = group->name;
        if (group->count + group->strays || s->b->stage) found |= 1 << group->dimension;
    }
    return spelling ? found : NO_MATCH;
}

static bool take_group(selector *s, const tree *node) {
    const mesh *mesh = s->b->mesh;
    matching how = BY_NAME;
    int found = matching_dimensions(s, node, how);
    while (found == NO_MATCH && how + 1 < MATCHINGS) {
        how++;
        found = matching_dimensions(s, node, how);
    }
    if (found == AMBIGUOUS) return false;
    if (found == NO_MATCH) return refuse_unknown(s, node);
    if (!found)
        return FAIL_AT(s->b->report, node->place, "group \"%s\" has no elements in %s; %s",
                       node->text, mesh->name,
                       mesh->oddities.tags_zeroed
                           ? "Mesh.SaveAll (-save_all) in format 2.2 keeps the names and zeroes "
                             "the tags, so save without it, or in format 4.1"
                           : "check what its Physical line lists in Gmsh");
    unsigned wanted = (unsigned)found & s->use.targets;
    if (wanted != ON_REGION) wanted &= ~(unsigned)ON_REGION;
    if (!wanted)
        return FAIL_AT(s->b->report, node->place, "group \"%s\" is made of %s, but %s needs %s",
                       node->text, dimension_names[__builtin_ctz((unsigned)found)], s->use.what,
                       s->use.targets == (ON_POINTS | ON_EDGES)
                           ? "points or curves"
                           : dimension_names[__builtin_ctz(s->use.targets)]);
    const char *spelling = node->text;
    for (int g = next_match(s, node, how, NONE); g != NONE; g = next_match(s, node, how, g)) {
        const group *group = &mesh->groups[g];
        if (!(wanted >> group->dimension & 1)) continue;
        if (!take_members(s, node, group)) return false;
        if (how == BY_LETTERS) spelling = group->name;
    }
    text_add(&s->groups, "%s%s", s->groups.size ? "+" : "", spelling);
    return true;
}

/* The nodes of a set that lie on its edges are no points of their own. */
static bool drop_points_on_edges(selector *s) {
    selection *out = s->out;
    map on_edges = {.arena = s->scratch};
    for (int i = 0; i < out->side_count; i++) {
        cell line = mesh_side(s->b->mesh, out->sides[i]);
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            if (!map_store(&on_edges, (uint64_t)line.node[k], 0)) return false;
    }
    int kept = 0;
    for (int i = 0; i < out->node_count; i++)
        if (map_find(&on_edges, (uint64_t)out->nodes[i]) == NONE)
            out->nodes[kept++] = out->nodes[i];
    out->node_count = kept;
    return true;
}

/* A coordinate typed to a few digits finds its node, so long as no other is nearly as close. */
static bool is_meant(const mesh *mesh, node_match found) {
    return found.distance <= 1e-4 * box_size(mesh->bounds) &&
           (found.distance <= mesh->tolerance || found.distance <= found.second / 10);
}

/* The nodes of the mesh as given come first, so that refinement cannot change the choice. */
static bool take_node_at(selector *s, const tree *node) {
    const mesh *mesh = s->b->mesh;
    vector at = {0, 0};
    if (!(s->use.targets & ON_POINTS))
        return FAIL_AT(s->b->report, node->key_place,
                       "at selects one node, and %s cannot act on that; use group or where",
                       s->use.what);
    if (!expression_point(s->b->scope, node, &at, s->b->report)) return false;
    node_match found = locate_node(mesh, at, mesh->last_given_tag);
    if (!is_meant(mesh, found)) found = locate_node(mesh, at, UINT64_MAX);
    int nearest = found.node;
    if (!is_meant(mesh, found))
        return FAIL_ABSENT(
            s->b, node->place,
            "no node at %s; the nearest is node %" PRIu64 " at (%.10g, %.10g); %s", spot(at).text,
            mesh->node_tag[nearest], mesh->position[nearest].x, mesh->position[nearest].y,
            s->use.remedy ? s->use.remedy
                          : "use that, or embed a point in Gmsh (Point{...} In Surface{...})");
    if (found.second <= mesh->tolerance)
        return FAIL_AT(s->b->report, node->place, "two separate nodes are at %s; %s", spot(at).text,
                       s->use.remedy ? s->use.remedy
                                     : "choose one with a Physical Point, or join the surfaces");
    return take(s, POINTS, nearest);
}

/* Round-off about zero is dropped, since x == 0 has no size of its own to judge it by. */
static bool satisfies(const mesh *mesh, const field *test, vector at, report *report) {
    double slack = 1e-3 * mesh->tolerance;
    return field_at(test, (vector){fabs(at.x) < slack ? 0 : at.x, fabs(at.y) < slack ? 0 : at.y},
                    report) != 0;
}

/* Whether a fraction of the way from one point to another satisfies the test. */
static bool satisfies_at(const mesh *mesh, const field *test, vector from, double fraction,
                         vector to) {
    report trial = {0};
    return satisfies(mesh, test, vector_between(from, fraction, to), &trial) &&
           report_clean(&trial);
}

/* A test such as x > 1.999 names one edge, and only grazes those that meet it. However finely they
   are split, their slivers stay out. */
static bool is_grazed(const mesh *mesh, const field *test, const vector *given) {
    for (int eighths = 1; eighths < 8; eighths++)
        if (satisfies_at(mesh, test, given[START], eighths / 8.0, given[END])) return false;
    return true;
}

static bool all_satisfy(const mesh *mesh, const field *test, const vector *at, int count,
                        report *report) {
    for (int k = 0; k < count; k++)
        if (!satisfies(mesh, test, at[k], report)) return false;
    return true;
}

/* An edge is taken if all its nodes satisfy the test, or those of the edge that it was split from.
   One in which the test ends is left out, and noted as ragged. */
static bool consider_edge(selector *s, const field *test, int side) {
    const mesh *mesh = s->b->mesh;
    const border *b = border_find(mesh, side);
    cell line = mesh_side(mesh, side);
    vector at[MAX_NODES] = {{0}};
    mesh_positions(mesh, &line, at);
    if (b->given_count && all_satisfy(mesh, test, b->given, b->given_count, s->b->report))
        return take(s, CURVES, side);
    if (all_satisfy(mesh, test, at, cell_types[line.kind].nodes, s->b->report))
        return (b->given_count && is_grazed(mesh, test, b->given)) || take(s, CURVES, side);
    bool from_start = satisfies_at(mesh, test, at[START], 0, at[END]) &&
                      satisfies_at(mesh, test, at[START], 1e-3, at[END]);
    bool from_end = satisfies_at(mesh, test, at[END], 0, at[START]) &&
                    satisfies_at(mesh, test, at[END], 1e-3, at[START]);
    if (from_start == from_end || is_grazed(mesh, test, b->given_count ? b->given : at))
        return true;
    return APPEND(s->b->arena, s->out->ragged, s->out->ragged_count, side);
}

/* Warns of an edge that is left out although a good part of it satisfies the test. */
static void warn_of_split_edge(const selector *s, const field *test) {
    const mesh *mesh = s->b->mesh;
    for (int i = 0; i < s->out->ragged_count; i++) {
        cell line = mesh_side(mesh, s->out->ragged[i]);
        vector from = mesh->position[line.node[START]];
        vector to = mesh->position[line.node[END]];
        const border *b = border_find(mesh, s->out->ragged[i]);
        if (b->given_count &&
            vector_distance(from, to) < 1e-3 * vector_distance(b->given[START], b->given[END]))
            continue; /* refinement has found the place */
        if (!satisfies_at(mesh, test, from, 0.25, to) && !satisfies_at(mesh, test, to, 0.25, from))
            continue;
        WARN(s->b->report,
             "%s: where ends inside the edge from %s to %s, and that whole edge is left out; "
             "put a node where it should end, or use <= with a margin",
             test->place, spot(from).text, spot(to).text);
        return;
    }
}

static bool is_at_rim(const mesh *mesh, const bool *covers, int e) {
    for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
        int twin = mesh->twin[SIDES * e + k];
        if (twin == NONE || covers[side_element(twin)] != covers[e]) return true;
    }
    return false;
}

/* Notes the elements in which a region's test ends: it differs between the centre and near a
 * corner. */
static bool find_cut(selector *s, const field *test, const bool *covers) {
    const mesh *mesh = s->b->mesh;
    int count = 0, *cut = NULL;
    for (int e = 0; e < mesh->element_count; e++) {
        if (!is_at_rim(mesh, covers, e)) continue;
        const cell *cell = &mesh->elements[e];
        for (int k = 0; k < cell_types[cell->kind].corners; k++) {
            if (satisfies_at(mesh, test, mesh_element_centre(mesh, e), 0.99,
                             mesh->position[cell->node[k]]) == covers[e])
                continue;
            if (!APPEND(s->b->arena, cut, count, e)) return false;
            break;
        }
    }
    s->out->cut = element_set_of(cut, count);
    return true;
}

static bool take_centres(selector *s, const field *test) {
    const mesh *mesh = s->b->mesh;
    int count = 0, *list = NULL;
    bool *covers;
    if (!NEW(s->scratch, covers, mesh->element_count)) return false;
    for (int e = 0; e < mesh->element_count; e++) {
        covers[e] = field_at(test, mesh_element_centre(mesh, e), s->b->report) != 0;
        if (covers[e] && !APPEND(s->b->arena, list, count, e)) return false;
    }
    s->out->covers = element_set_of(list, count);
    return !count || find_cut(s, test, covers);
}

/* In a stage, of the edges that were outer when the entry came into force. Those that a tie buried
   then count only for an entry that is meant for them, as in features/ties/buried.h. */
static bool take_outline(selector *s, const field *test, bool tied_too) {
    const mesh *mesh = s->b->mesh;
    const stage *stage = s->b->stage;
    s->out->ragged_count = 0;
    for (int i = 0; i < mesh->outline_count; i++) {
        int side = mesh->outline[i].side;
        if (stage && stage->exposed[side] > s->b->since) continue;
        if (stage && stage->untied[side] > s->b->since && !tied_too) continue;
        if (!consider_edge(s, test, side)) return false;
    }
    return true;
}

static bool take_where(selector *s, const tree *node) {
    SCRATCH(scratch, s->b->report);
    const mesh *mesh = s->b->mesh;
    field test = {0};
    if (s->use.targets == ON_POINTS)
        return FAIL_AT(scratch.report, node->key_place,
                       "where selects edges, and %s acts at points; use at, or a group of points",
                       s->use.what);
    if (!expression_field(&scratch, s->b->scope, node, "where", &test)) return false;
    bool edges = s->use.targets & ON_EDGES;
    s->out->by_where = edges;
    if (edges && !take_outline(s, &test, s->use.joins)) return false;
    if (edges && s->b->stage && !s->out->side_count && !take_outline(s, &test, true)) return false;
    if (!edges && !take_centres(s, &test)) return false;
    if (s->out->side_count) warn_of_split_edge(s, &test);
    if (s->out->side_count || s->out->covers.count) return report_clean(scratch.report);
    return FAIL_ABSENT(
        s->b, node->place,
        "where matches no %s; the mesh spans %s to %s, and near(a, b) compares with a tolerance",
        edges ? "outer edge (all its nodes must satisfy it; for one node use at)"
              : "element centre",
        spot(mesh->bounds.low).text, spot(mesh->bounds.high).text);
}

bool bind_selection(binder *b, const tree *entry, selector_use use, const char *stem, int number,
                    selection *out) {
    SCRATCH(scratch, b->report);
    *out = (selection){.place = entry->place};
    selector s = {.b = b,
                  .use = use,
                  .out = out,
                  .taken = {{.arena = &scratch}, {.arena = &scratch}},
                  .groups = {.arena = b->arena},
                  .scratch = &scratch};
    const tree *groups = tree_get(entry, "group");
    const tree *at = use.owns_at ? NULL : tree_get(entry, "at");
    const tree *where = tree_get(entry, "where");
    const tree *curves = tree_get(entry, "curve");
    const tree *surfaces = tree_get(entry, "surface");
    const tree *numbered = curves ? curves : surfaces;
    int given =
        (groups != NULL) + (at != NULL) + (where != NULL) + (curves != NULL) + (surfaces != NULL);

    if (given > 1 || (!given && !use.optional))
        return FAIL_AT(b->report, entry->place,
                       "%s needs exactly one selector: group%s%s%s or where", use.what,
                       use.targets & ON_EDGES ? ", curve" : "",
                       use.targets & ON_REGION ? ", surface" : "",
                       use.targets & ON_POINTS && !use.owns_at ? ", at" : "");
    if (groups && !groups->count)
        return FAIL_AT(b->report, groups->place, "the list of groups is empty; name at least one");
    if (!groups_prepare(b->arena, b->mesh, &b->groups)) return false;
    TREE_EACH (group, groups)
        if (!take_group(&s, group)) return false;
    if (s.has_node_set_edges && !drop_points_on_edges(&s)) return false;
    if ((!given && !take_region(&s, NONE)) || !unite_regions(&s)) return false;
    if (groups && !out->node_count && !out->side_count && !out->covers.count)
        return FAIL_ABSENT(b, groups->first->place, "nothing of group \"%s\" is there, for %s",
                           groups->first->text, use.what);
    if (numbered && !bind_numbered(b, numbered, use, &s.groups, out)) return false;
    const tree *name = tree_get(entry, "name");
    if (name)
        out->label = name->text;
    else if (groups || numbered)
        out->label = text_finish(&s.groups);
    else
        out->label = text_format(b->arena, "%s%d", stem, number);
    if (!out->label || !report_clean(b->report)) return false;
    if (at) return take_node_at(&s, at);
    if (where) return take_where(&s, where);
    return true;
}

bool selector_is_named(const tree *entry) {
    return tree_get(entry, "group") || tree_get(entry, "curve") || tree_get(entry, "surface");
}

bool selector_is_given(const tree *entry) {
    return selector_is_named(entry) || tree_get(entry, "at") || tree_get(entry, "where");
}

bool bind_named(binder *b, const tree *entry, selector_use use, selection *out) {
    use.owns_at = true;
    if (selector_is_named(entry)) return bind_selection(b, entry, use, "", 0, out);
    return FAIL_AT(b->report, entry->place, "%s needs a group, or {%s: N}", use.what,
                   use.targets & ON_EDGES ? "curve" : "surface");
}

bool bind_placed(binder *b, int first, selection *on) {
    if (!b->stage) return true;
    int count = 0, *kept;
    if (!NEW(b->arena, kept, on->covers.count)) return false;
    ELEMENT_EACH (e, on->covers)
        if (b->stage->placed[e] >= first && b->stage->placed[e] <= b->since) kept[count++] = e;
    on->covers = element_set_of(kept, count);
    return true;
}

bool bind_key_as(binder *b, const tree *node, const char *selector, selector_use use,
                 selection *out) {
    tree only = *node;
    only.key = selector;
    only.next = NULL;
    return bind_selection(b, &(tree){TREE_MAP, .place = node->place, .first = &only}, use, selector,
                          0, out);
}

static vector start_of(const mesh *mesh, int side) {
    return mesh->position[mesh_side(mesh, side).node[START]];
}

bool bind_outer_edges(binder *b, const selection *on, const char *what, const char *remedy) {
    for (int i = 0; i < on->side_count; i++) {
        vector at = start_of(b->mesh, on->sides[i]);
        if (b->mesh->twin[on->sides[i]] != NONE)
            return FAIL_AT(
                b->report, on->place,
                "\"%s\" is an interior curve at %s, so %s has no outside to act from; %s",
                on->label, spot(at).text, what, remedy);
    }
    return true;
}

bool bind_one_thickness(binder *b, const selection *on) {
    for (int i = 0; i < on->side_count; i++) {
        int side = on->sides[i];
        int twin = b->mesh->twin[side];
        vector at = start_of(b->mesh, side);
        if (twin != NONE && model_material(b->model, side_element(side))->thickness !=
                                model_material(b->model, side_element(twin))->thickness)
            return FAIL_AT(b->report, on->place,
                           "\"%s\" lies between two thicknesses at %s, so a value per area is "
                           "ambiguous there; give a load as a total force",
                           on->label, spot(at).text);
    }
    return true;
}
