/* Nodes and elements of MSH 1 and 2, where each element carries its own physical tag. */
#include "mesh/msh/reader.h"

#include <stdlib.h>

/* The count that opens a section is text even in a binary file. */
static int section_count(scanner *in, const char *what) {
    bool binary = in->binary;
    in->binary = false;
    int count = scan_count(in, 4, 4, what);
    if (scan_finish(in, "section header")) scan_next_line(in);
    in->binary = binary;
    return count;
}

static bool read_nodes(reader *r, bool parametric) {
    scanner *in = &r->in;
    int count = section_count(in, "the number of nodes");
    if (!RESERVE(r->draft.arena, r->draft.nodes, r->draft.node_count + count)) return false;
    for (int i = 0; i < count; i++) {
        scan_begin(in);
        if (!reader_add_node(r, scan_unsigned(in, 4, "a node tag"))) return false;
        if (parametric) {
            int dimension = scan_int(in, "an entity dimension");
            scan_int(in, "an entity tag");
            for (int k = 0; k < dimension && dimension < 3; k++)
                scan_real(in, "a parametric coordinate");
        }
        if (!scan_finish(in, "node")) return false;
    }
    return scan_ok(in);
}

bool msh2_nodes(reader *r) {
    return read_nodes(r, false);
}
bool msh2_parametric_nodes(reader *r) {
    return read_nodes(r, true);
}

/* The rest of an element: its tags and its nodes. The tags are the physical one, the entity, the
   number of partitions, and its own partition. */
static bool read_element(reader *r, cell *cell, int tag_count) {
    int physical = 0;
    bool partitioned = false;
    entity_id entity = {cell_types[cell->kind].dimension, 0};
    for (int i = 0; i < tag_count; i++) {
        int tag = scan_int(&r->in, "an element's tag");
        if (i == 0) physical = abs(tag);
        if (i == 1) entity.tag = abs(tag);
        if (i == 2) partitioned = tag > 0 && tag_count == 3 + (int64_t)tag && entity.dimension == 2;
        if (i == 3 && partitioned && tag > 0 && !map_store(&r->partitions, (uint64_t)tag, 0))
            return false;
    }
    draft *draft = &r->draft;
    int index = draft->cell_count;
    if (!reader_cell_nodes(r, 4, cell)) return false;
    if (!draft_begin_entity(draft, &draft->cell_entities, index, entity)) return false;
    if (!draft_add_cell(draft, cell)) return false;
    return !physical || draft_assign(draft, entity.dimension, physical, index, 1);
}

static int tag_count(reader *r) {
    /* Version 1 has the physical tag, the entity and the number of nodes. */
    const char *record = r->in.record;
    int count = r->version < 20 ? 3 : scan_count(&r->in, 4, 1, "the number of tags");
    r->in.record = record;
    return count;
}

bool msh2_elements(reader *r) {
    scanner *in = &r->in;
    int left = section_count(in, "the number of elements");
    if (!RESERVE(r->draft.arena, r->draft.cells, r->draft.cell_count + left)) return false;
    while (left > 0) {
        cell cell = {0};
        scan_begin(in);
        if (!in->binary) cell.tag = scan_unsigned(in, 4, "an element tag");
        if (!reader_cell_kind(r, scan_int(in, "an element type"), &cell.kind)) return false;
        int run = in->binary ? scan_int(in, "the size of a block") : 1;
        int tags = tag_count(r);
        if (run < 0 || run > left)
            return SCAN_FAIL(
                in, "a block of %d elements does not fit the section; the file is damaged", run);
        for (int i = 0; i < run; i++, left--) {
            if (in->binary) cell.tag = scan_unsigned(in, 4, "an element tag");
            if (!read_element(r, &cell, tags)) return false;
        }
    }
    /* This version does not say how many partitions there are, but there are two or more. */
    r->draft.missing_partitions = r->partitions.count == 1;
    return scan_ok(in);
}
