/* What the readers of the MSH versions share. */
#ifndef MESH_MSH_READER_H
#define MESH_MSH_READER_H

#include "mesh/draft.h"
#include "mesh/msh/scanner.h"
#include "mesh/util/encoding.h"

typedef struct {
    int tag_count, *tags; /* its physical groups */
    bool ghost;
    int partition;   /* that of a surface in a partitioned mesh, counted from 1; else 0 */
    entity_id drawn; /* itself or, in a partitioned mesh, what it is a piece of */
} entity;

/* A run of cells that belong to one entity. */
typedef struct {
    int dimension, entity, first, count;
} cell_block;

typedef struct {
    int dimension, tag; /* files before version 2.1 give no dimension: NONE */
    const char *name;
} physical_name;

typedef struct reader reader;

/* A kind of section. A list of them ends in one with no name. */
typedef struct {
    const char *name;
    int oldest, newest; /* versions; 0 stands for none yet */
    bool (*read)(reader *);
} msh_section;

struct reader {
    scanner in;
    draft draft;
    int version; /* ten times the file's: 10, 22, 41 */
    uint64_t dense_size;
    int *dense; /* one more than the index of the node with each small tag */
    map sparse; /* the index of the node with each larger tag */
    int entity_count, block_count, name_count;
    entity *entities;
    map entity_index;
    int partition_count; /* that the file declares */
    map partitions;      /* those that it mentions */
    cell_block *blocks;
    physical_name *names;
    const msh_section *further; /* sections to read besides those of the mesh, or NULL */
    void *context;              /* for those */
};

/* As msh_parse, with further sections, which are otherwise skipped. */
bool msh_parse_with(arena *arena, const char *name, bytes content, const msh_section *further,
                    void *context, draft *draft);

/* Reads x, y and z, and adds the node. */
bool reader_add_node(reader *reader, uint64_t tag);

/* The kind of a Gmsh element type; fails, with the remedy, for those that are not supported. */
bool reader_cell_kind(reader *reader, int gmsh_type, cell_kind *kind);

/* Reads the node tags of a cell, each width bytes if binary, up to the end of its record. */
bool reader_cell_nodes(reader *reader, int width, cell *cell);

/* Sections of versions 1 and 2. */
bool msh2_nodes(reader *reader);
bool msh2_parametric_nodes(reader *reader);
bool msh2_elements(reader *reader);

/* Sections of version 4. */
bool msh4_entities(reader *reader);
bool msh4_partitioned_entities(reader *reader);
bool msh4_nodes(reader *reader);
bool msh4_elements(reader *reader);

/* Puts the cells of each block in the groups of its entity. */
bool msh4_assign_groups(reader *reader);

/* Notes in the draft whether the file is only a piece of a partitioned mesh. */
bool msh4_count_missing_partitions(reader *reader);

#endif
