#include "mesh/curves/borders.h"
#include "mesh/draft.h"
#include "mesh/node_sets.h"
#include "solver/analysis/record.h"
#include "solver/api/handles.h"
#include "solver/meshing/geo.h"
#include "solver/meshing/source.h"
#include "solver/output/json.h"
#include "solver/output/starter.h"
#include "solver/output/summary.h"

static airy_status deliver(call *call, airy_mesh *made, airy_mesh **mesh, airy_error *error) {
    if (!report_clean(&call->report)) handle_release(made);
    if (mesh) *mesh = report_clean(&call->report) ? made : NULL;
    return call_end(call, error);
}

static bool read_mesh(call *call, const char *path, airy_mesh *made) {
    arena *arena = handle_arena(&made->handle, call);

    if (case_names_cad(path)) return geo_read_cad(arena, path, (mesh_request){0}, &made->mesh);
    if (!case_names_geo(path)) return msh_read_with_curves(arena, path, &made->mesh);
    return geo_read(arena, path, &(scope){0}, (mesh_request){0}, &made->mesh);
}

airy_status airy_mesh_read(const char *path, airy_mesh **mesh, airy_error *error) {
    call call;
    airy_mesh *made = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, path && mesh))
        made = handle_create(&call, sizeof *made);
    if (made) read_mesh(&call, path, made);
    return deliver(&call, made, mesh, error);
}

static bool add_cell(draft *draft, cell_kind kind, const int *nodes, const char *owner, int index) {
    cell cell = {(uint64_t)index, kind, {0}};
    for (int i = 0; i < cell_types[kind].nodes; i++) {
        cell.node[i] = nodes[i];
        if (nodes[i] < 0 || nodes[i] >= draft->node_count)
            return FAIL(draft->arena->report, BAD_INPUT,
                        "%s %d uses node %d; nodes are numbered from 0 to %d", owner, index,
                        nodes[i], draft->node_count - 1);
    }
    return draft_add_cell(draft, &cell);
}

static bool add_group(draft *draft, int index, const airy_group *given, int element_count) {
    report *report = draft->arena->report;
    int dimension = given->dimension;
    if (!given->name || dimension < 0 || dimension > 2 || given->count < 0 ||
        (given->count && !given->items))
        return FAIL(report, BAD_INPUT,
                    "group %d needs a name, a dimension from 0 to 2, and its items", index);
    group *made = draft_group(draft, dimension, index + 1);
    if (!made) return false;
    made->name = given->name;
    for (int64_t i = 0; i < given->count; i++) {
        /* A point or an edge is a new cell, of one node or two. */
        int cell = dimension == 2 ? given->items[i] : draft->cell_count;
        if (dimension == 2 && (cell < 0 || cell >= element_count))
            return FAIL(report, BAD_INPUT,
                        "group %d lists element %d; elements are numbered from 0 to %d", index,
                        cell, element_count - 1);
        if (dimension < 2 && !add_cell(draft, dimension ? LINE2 : POINT1,
                                       given->items + (dimension + 1) * i, "group", index))
            return false;
        if (!draft_assign(draft, dimension, index + 1, cell, 1)) return false;
    }
    return true;
}

static bool add_elements(draft *draft, int node_count, const double *xy, int element_count,
                         const int *sizes, const int *nodes) {
    for (int n = 0; n < node_count; n++, xy += 2) {
        if (!isfinite(xy[0] + xy[1]))
            return FAIL(draft->arena->report, BAD_INPUT,
                        "node %d has a coordinate that is not finite", n);
        if (!draft_add_node(draft, (draft_node){(uint64_t)n, {xy[0], xy[1]}, 0})) return false;
    }
    for (int e = 0; e < element_count; e++) {
        cell_kind kind = cell_kind_with_nodes(sizes[e]);
        if (kind == CELL_KINDS)
            return FAIL(draft->arena->report, BAD_INPUT,
                        "element %d has %d nodes; it needs 3, 4, 6, 8 or 9", e, sizes[e]);
        if (!add_cell(draft, kind, nodes, "element", e)) return false;
        nodes += sizes[e];
    }
    return true;
}

airy_status airy_mesh_create(int node_count, const double *xy, int element_count, const int *sizes,
                             const int *nodes, int group_count, const airy_group *groups,
                             airy_mesh **mesh, airy_error *error) {
    call call;
    draft draft = {.arena = &call.scratch, .name = "the mesh"};
    bool drafted = call_begin(&call) &&
                   CALL_REQUIRE(&call, xy && sizes && nodes && mesh && element_count > 0) &&
                   CALL_REQUIRE(&call, groups || group_count <= 0) &&
                   add_elements(&draft, node_count, xy, element_count, sizes, nodes);
    for (int g = 0; drafted && g < group_count; g++)
        drafted = add_group(&draft, g, &groups[g], element_count);
    airy_mesh *made = drafted ? handle_create(&call, sizeof *made) : NULL;
    if (made && draft_finish_with_curves(handle_arena(&made->handle, &call), &draft, &made->mesh))
        node_sets_add_edges(handle_arena(&made->handle, &call), &draft, &made->mesh);
    return deliver(&call, made, mesh, error);
}

static const char *describe(arena *arena, const mesh *mesh, airy_format format) {
    if (format == AIRY_STARTER_CASE) return starter_case(arena, mesh);
    const tree *record = record_mesh(arena, mesh);
    if (!record) return NULL;
    return format == AIRY_JSON ? json_text(arena, record) : summary_of_mesh(arena, record);
}

airy_status airy_mesh_text(const airy_mesh *mesh, airy_format format, char **text,
                           airy_error *error) {
    call call;
    if (text) *text = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, mesh && text))
        call_return_text(&call, describe(&call.scratch, &mesh->mesh, format), text);
    return call_end(&call, error);
}

void airy_mesh_destroy(airy_mesh *mesh) {
    handle_release(mesh);
}
