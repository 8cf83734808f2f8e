#include "mesh/msh/reader.h"

#include <inttypes.h>

static int node_index(const reader *r, uint64_t tag) {
    return tag < r->dense_size ? r->dense[tag] - 1 : map_find(&r->sparse, tag);
}

bool reader_add_node(reader *r, uint64_t tag) {
    draft_node node = {.tag = tag};
    node.position.x = scan_real(&r->in, "an x coordinate");
    node.position.y = scan_real(&r->in, "a y coordinate");
    node.z = scan_real(&r->in, "a z coordinate");
    if (!scan_ok(&r->in)) return false;
    if (!isfinite(node.position.x + node.position.y + node.z))
        return SCAN_FAIL(&r->in, "node %" PRIu64 " has a coordinate that is not finite; mesh again",
                         tag);
    int earlier = node_index(r, tag);
    if (earlier != NONE) { /* partitions repeat the nodes that they share */
        const draft_node *first = &r->draft.nodes[earlier];
        if (vector_distance(first->position, node.position) == 0 && first->z == node.z) return true;
        return SCAN_FAIL(&r->in,
                         "node %" PRIu64
                         " is defined twice, at different places; give each node its own tag",
                         tag);
    }
    if (tag < r->dense_size)
        r->dense[tag] = r->draft.node_count + 1;
    else if (!map_store(&r->sparse, tag, r->draft.node_count))
        return false;
    return draft_add_node(&r->draft, node);
}

bool reader_cell_kind(reader *r, int type, cell_kind *kind) {
    for (*kind = 0; *kind < CELL_KINDS; ++*kind)
        if (cell_types[*kind].gmsh_type == type) return scan_ok(&r->in);
    if ((type >= 4 && type <= 19) || (type >= 29 && type <= 33) || (type >= 71 && type <= 75) ||
        (type >= 90 && type <= 132))
        return SCAN_FAIL(&r->in,
                         "this is a 3D mesh (element type %d), and Airy solves in 2D; mesh a "
                         "section in the XY plane with \"gmsh -2\"",
                         type);
    if (type >= 20 && type <= 66 && type != 34 && type != 35)
        return SCAN_FAIL(
            &r->in, "element type %d is of order 3 or more; mesh again with \"gmsh -2 -order 2\"",
            type);
    return SCAN_FAIL(
        &r->in,
        "element type %d is not supported; use triangles and quadrilaterals of order 1 or 2", type);
}

bool reader_cell_nodes(reader *r, int width, cell *cell) {
    uint64_t tags[MAX_NODES];
    int nodes = cell_types[cell->kind].nodes;
    for (int i = 0; i < nodes; i++)
        tags[i] = scan_unsigned(&r->in, width, "a node tag");
    if (!scan_finish(&r->in, "element")) return false;
    for (int i = 0; i < nodes; i++) {
        cell->node[i] = node_index(r, tags[i]);
        if (cell->node[i] == NONE)
            return SCAN_FAIL(
                &r->in,
                "element %" PRIu64 " uses node %" PRIu64
                ", which no $Nodes section before it defines; save the mesh again from Gmsh",
                cell->tag, tags[i]);
    }
    return true;
}
