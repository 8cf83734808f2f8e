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

/* A point, curve or surface of the drawing. Tags count from 1; 0 stands for one that is unknown. */
typedef struct {
    int dimension, tag;
} entity_id;

/* Which entity each node or cell belongs to: that of the last run which starts at or before it. */
typedef struct {
    int count;
    struct entity_run {
        int first;
        entity_id entity;
    } * runs;
} entity_runs;

/* The points at which a curve of the drawing ends. */
typedef struct {
    int curve, from, to;
} curve_ends;

/* A border that a derived mesh inherits, between two of the draft's nodes. */
typedef struct {
    int start, end;
    border border;
} draft_border;

/* Start it as {.arena = arena}. Cells may repeat or be clockwise, and nodes may be unused. */
typedef struct {
    arena *arena;
    const char *name;
    int node_count, cell_count, group_count;
    draft_node *nodes;
    cell *cells;   /* of any dimension */
    group *groups; /* their members are indices into cells */
    map group_index;
    entity_runs node_entities, cell_entities;
    map piece_of; /* from a dimension and tag to the number of the entity that it is a piece of */
    int ends_count;
    curve_ends *ends;
    mesh_frame frame;
    int border_count; /* with none to inherit, borders are found from the cells */
    draft_border *borders;
    bool tags_zeroed;
    int missing_partitions, garbled_names;
    int *node_of, *element_of; /* once it is finished: what each node and surface cell became */
} draft;

bool draft_add_node(draft *draft, draft_node node);
bool draft_add_cell(draft *draft, const cell *cell);

/* Says that the nodes or cells from first on belong to an entity; and asks. */
bool draft_begin_entity(draft *draft, entity_runs *runs, int first, entity_id entity);
entity_id draft_entity_of(const entity_runs *runs, int index);

/* The number by which users know an entity. */
int draft_number_of(const draft *draft, entity_id entity);

/* Whether a mesh with these bounds is flat, if its third coordinate runs from low to high. */
static inline bool draft_is_flat(box bounds, double low, double high) {
    return high - low <= 1e-6 * box_size(bounds) + 1e-12 * fabs(high);
}

/* If the surface cells lie in a plane parallel to XZ or YZ, turns the nodes into XY. */
void draft_lay_flat(draft *draft);

/* The group with this dimension and tag, made if it is new; NULL on failure. The pointer holds
   until the next call. */
group *draft_group(draft *draft, int dimension, int tag);

/* Puts count cells, from first on, in a group. */
bool draft_assign(draft *draft, int dimension, int tag, int first, int count);

/* Makes the mesh in arena. It keeps nothing of the draft, and has no borders: mesh/curves/borders.h
   adds those. */
bool draft_finish(arena *arena, draft *draft, mesh *mesh);

#endif
