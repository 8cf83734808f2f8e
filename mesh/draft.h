/* A mesh as its source gives it, and the step that makes a clean mesh of it. */
#ifndef MESH_DRAFT_H
#define MESH_DRAFT_H

#include "mesh/mesh.h"

/* So that counts of sides and of element nodes fit an int. */
enum { MAX_MESH_SIZE = 200000000 };

typedef struct {
    uint64_t tag;
    vector position;
    double z;
} draft_node;

/* Start it as {.arena = arena}. Cells may repeat or be clockwise, and nodes may be unused. */
typedef struct {
    arena *arena;
    const char *name;
    int node_count, cell_count, group_count;
    draft_node *nodes;
    cell *cells;   /* of any dimension */
    group *groups; /* their members are indices into cells */
    map group_index;
    bool tags_zeroed;
    int missing_partitions;
} draft;

bool draft_add_node(draft *draft, draft_node node);
bool draft_add_cell(draft *draft, const cell *cell);

/* The group with this dimension and tag, made if it is new; NULL on failure. The pointer holds
   until the next call. */
group *draft_group(draft *draft, int dimension, int tag);

/* Puts count cells, from first on, in a group. */
bool draft_assign(draft *draft, int dimension, int tag, int first, int count);

/* Makes the mesh in arena. It keeps nothing of the draft. */
bool draft_finish(arena *arena, const draft *draft, mesh *mesh);

#endif
