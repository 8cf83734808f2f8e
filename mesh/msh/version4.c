/* MSH 4.0 and 4.1, where nodes and elements come in blocks and entities carry the physical tags. */
#include "mesh/msh/reader.h"

#include <stdlib.h>

static int count_of(reader *r, int numbers_each, const char *what) {
    return scan_count(&r->in, r->in.size_width, numbers_each, what);
}

/* Node and element tags are ints in 4.0 and size_t in 4.1. */
static int tag_width(const reader *r) {
    return r->version < 41 ? 4 : r->in.size_width;
}

static const entity *find_entity(const reader *r, int dimension, int tag) {
    int index = map_find(&r->entity_index, map_pair(dimension, tag));
    return index == NONE ? NULL : &r->entities[index];
}

static bool add_entity(reader *r, int dimension, int tag, entity entity) {
    return scan_ok(&r->in) &&
           map_store(&r->entity_index, map_pair(dimension, tag), r->entity_count) &&
           APPEND(r->draft.arena, r->entities, r->entity_count, entity);
}

static bool read_entity(reader *r, int dimension, bool partitioned) {
    scanner *in = &r->in;
    scan_begin(in);
    int tag = scan_int(in, "an entity tag");
    int parent_dimension = dimension;
    int parent_tag = tag;
    int partition = 0;
    const entity *parent = NULL;
    if (partitioned) {
        parent_dimension = scan_int(in, "a parent's dimension");
        parent_tag = scan_int(in, "a parent's tag");
        parent = find_entity(r, parent_dimension, parent_tag);
        for (int count = count_of(r, 1, "the number of partitions"); count > 0; count--) {
            partition = scan_int(in, "a partition");
            if (!map_store(&r->partitions, (uint32_t)partition, 0)) return false;
        }
    }
    int coordinates = dimension == 0 && r->version >= 41 ? 3 : 6; /* a point, or a box */
    for (int i = 0; i < coordinates; i++)
        scan_real(in, "a coordinate");
    entity entity = {.tag_count = count_of(r, 1, "the number of physical tags")};
    if (entity.tag_count && !NEW(r->draft.arena, entity.tags, entity.tag_count)) return false;
    for (int i = 0; i < entity.tag_count; i++) /* a minus sign only records the direction */
        entity.tags[i] = abs(scan_int(in, "a physical tag"));
    int bound_count = dimension ? count_of(r, 1, "the number of bounding entities") : 0;
    int bounds[2] = {0};
    for (int i = 0; i < bound_count; i++)
        bounds[i % 2] = abs(scan_int(in, "a bounding entity"));
    if (dimension == 1 && bound_count == 2 && !partitioned &&
        !APPEND(r->draft.arena, r->draft.ends, r->draft.ends_count,
                ((curve_ends){tag, bounds[0], bounds[1]})))
        return false;
    if (parent && !entity.tag_count) entity = *parent;
    /* A seam between partitions lists the tags of the surface that it cuts. */
    if (parent_dimension > dimension) entity.tag_count = 0;
    entity.drawn = (entity_id){parent_dimension, parent_tag};
    entity.partition = dimension == 2 ? partition : 0;
    return add_entity(r, dimension, tag, entity);
}

static bool read_entities(reader *r, bool partitioned) {
    int count[4];
    for (int dimension = 0; dimension < 4; dimension++)
        count[dimension] = count_of(r, 5, "the number of entities");
    for (int dimension = 0; dimension < 4; dimension++)
        for (int i = 0; i < count[dimension]; i++)
            if (!read_entity(r, dimension, partitioned)) return false;
    return scan_ok(&r->in);
}

bool msh4_entities(reader *r) {
    return read_entities(r, false);
}

bool msh4_partitioned_entities(reader *r) {
    r->partition_count =
        (int)(scan_unsigned(&r->in, tag_width(r), "the number of partitions") % MAX_MESH_SIZE);
    for (int count = scan_count(&r->in, tag_width(r), 2, "the number of ghost entities"); count > 0;
         count--) {
        int tag = scan_int(&r->in, "a ghost entity");
        scan_int(&r->in, "a partition");
        if (!add_entity(r, 2, tag, (entity){.ghost = true})) return false;
    }
    return read_entities(r, true);
}

/* Reads the line that opens $Nodes or $Elements, and gives the number of blocks. */
static int section_header(reader *r, int numbers_each, const char *what, int *total) {
    int blocks = count_of(r, 4, "the number of blocks");
    *total = count_of(r, numbers_each, what);
    for (int i = 0; r->version >= 41 && i < 2; i++)
        scan_unsigned(&r->in, r->in.size_width, "the range of tags");
    return scan_finish(&r->in, "section header") ? blocks : 0;
}

/* Reads the line that opens a block, and gives its third number. */
static int block_header(reader *r, int numbers_each, cell_block *block) {
    scan_begin(&r->in);
    int first = scan_int(&r->in, "a block header");
    int second = scan_int(&r->in, "a block header");
    int third = scan_int(&r->in, "a block header");
    block->dimension = r->version < 41 ? second : first;
    block->entity = r->version < 41 ? first : second;
    block->count = count_of(r, numbers_each, "the size of a block");
    scan_finish(&r->in, "block header");
    return third;
}

static bool check_total(reader *r, const char *header, int64_t missing) {
    if (!missing) return scan_ok(&r->in);
    r->in.record = header;
    return SCAN_FAIL(&r->in, "the blocks of this section do not add up to the total in its header; "
                             "save the mesh again from Gmsh");
}

static entity_id drawn_entity(const reader *r, const cell_block *block) {
    const entity *owner = find_entity(r, block->dimension, block->entity);
    return owner ? owner->drawn : (entity_id){block->dimension, block->entity};
}

bool msh4_nodes(reader *r) {
    scanner *in = &r->in;
    SCRATCH(scratch, in->report);
    uint64_t *tags = NULL;
    int total;
    int blocks = section_header(r, 4, "the number of nodes", &total);
    const char *header = in->record;
    int64_t missing = total;
    if (!RESERVE(r->draft.arena, r->draft.nodes, r->draft.node_count + total)) return false;
    for (; blocks > 0 && scan_ok(in); blocks--) {
        cell_block block;
        bool parametric = block_header(r, 4, &block) != 0;
        missing -= block.count;
        /* Some writers put all nodes on one point. */
        entity_id entity =
            block.dimension || block.count == 1 ? drawn_entity(r, &block) : (entity_id){0};
        if (!RESERVE(&scratch, tags, block.count) ||
            !draft_begin_entity(&r->draft, &r->draft.node_entities, r->draft.node_count, entity))
            return false;
        for (int i = 0; r->version >= 41 && i < block.count; i++)
            tags[i] = scan_unsigned(in, tag_width(r), "a node tag");
        for (int i = 0; i < block.count; i++) {
            scan_begin(in);
            uint64_t tag = r->version >= 41 ? tags[i] : scan_unsigned(in, 4, "a node tag");
            if (!reader_add_node(r, tag)) return false;
            for (int k = 0; parametric && k < block.dimension && k < 3; k++)
                scan_real(in, "a parametric coordinate");
            if (!scan_finish(in, "node")) return false;
        }
    }
    return check_total(r, header, missing);
}

bool msh4_elements(reader *r) {
    scanner *in = &r->in;
    int total;
    int blocks = section_header(r, 2, "the number of elements", &total);
    const char *header = in->record;
    int64_t missing = total;
    if (!RESERVE(r->draft.arena, r->draft.cells, r->draft.cell_count + total)) return false;
    for (; blocks > 0 && scan_ok(in); blocks--) {
        cell_block block = {.first = r->draft.cell_count};
        cell cell = {0};
        int type = block_header(r, 2, &block);
        if (!block.count) continue;
        if (!reader_cell_kind(r, type, &cell.kind)) return false;
        missing -= block.count;
        block.dimension = cell_types[cell.kind].dimension;
        const entity *owner = find_entity(r, block.dimension, block.entity);
        bool ghost = owner && owner->ghost;
        if (!draft_begin_entity(&r->draft, &r->draft.cell_entities, block.first,
                                drawn_entity(r, &block)))
            return false;
        for (int i = 0; i < block.count; i++) {
            scan_begin(in);
            cell.tag = scan_unsigned(in, tag_width(r), "an element tag");
            if (!reader_cell_nodes(r, tag_width(r), &cell)) return false;
            if (!ghost && !draft_add_cell(&r->draft, &cell)) return false;
        }
        if (!ghost && !APPEND(r->draft.arena, r->blocks, r->block_count, block)) return false;
    }
    return check_total(r, header, missing);
}

bool msh4_assign_groups(reader *r) {
    for (int b = 0; b < r->block_count; b++) {
        const cell_block *block = &r->blocks[b];
        const entity *owner = find_entity(r, block->dimension, block->entity);
        for (int i = 0; owner && i < owner->tag_count; i++)
            if (!draft_assign(&r->draft, block->dimension, owner->tags[i], block->first,
                              block->count))
                return false;
    }
    return true;
}

/* Before Gmsh 4.9 a piece lists only its own entities, and from then on those of all partitions, so
   it is the elements that tell. A whole mesh has none in a partition that came out empty, which no
   entity mentions, or in one with no Physical Surface, unless all elements were saved. */
bool msh4_count_missing_partitions(reader *r) {
    SCRATCH(scratch, r->in.report);
    map present = {.arena = &scratch}, grouped = {.arena = &scratch};
    bool saves_all = false;
    for (const cell_block *block = r->blocks; block < r->blocks + r->block_count; block++) {
        const entity *owner = find_entity(r, block->dimension, block->entity);
        if (!owner || !owner->partition) continue;
        saves_all |= !owner->tag_count;
        if (!map_store(&present, (uint32_t)owner->partition, 0)) return false;
    }
    for (const entity *e = r->entities; e < r->entities + r->entity_count; e++)
        if (e->tag_count && !map_store(&grouped, (uint32_t)e->partition, 0)) return false;
    for (const entity *e = r->entities; !saves_all && e < r->entities + r->entity_count; e++) {
        bool unsaved = e->partition && map_find(&grouped, (uint32_t)e->partition) == NONE;
        if (unsaved && !map_store(&present, (uint32_t)e->partition, 0)) return false;
    }
    bool is_piece = present.count < r->partitions.count || present.count == 1;
    if (is_piece && present.count < r->partition_count)
        r->draft.missing_partitions = r->partition_count - (int)present.count;
    return true;
}
