/* A planar mesh with its topology and groups. Elements are anticlockwise and distinct, every node
   is used, and both are numbered along a space-filling curve; tags keep the file's numbers. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "mesh/cell.h"
#include "mesh/plane.h"
#include "mesh/util/map.h"

/* An edge between two points of a group, which the group may be meant to cover, but does not. */
typedef struct {
    bool exists;
    bool has_gap; /* there are nodes on it that the group lacks */
    vector at;
} node_set_doubt;

typedef struct {
    const char *name; /* "" if it has none */
    int tag, dimension;
    int count, *members; /* nodes, sides or elements, by dimension, each once */
    int strays;          /* points and lines of the group that lie on no element */
    bool of_node_set;    /* it is the edges that a group of points stands for: see node_sets.h */
    node_set_doubt doubt;
} group;

/* A side with no element across it. The body is on its left. */
typedef struct {
    int side, previous, next; /* the neighbours are indices into the outline */
} outline_edge;

/* An edge that stands for a curve of the drawing: on the outline, on an interface, or in a group.
   mesh/curves/borders.h answers questions about it. */
typedef struct {
    int side;                  /* the lower of two twins */
    const struct curve *curve; /* the true one, or NULL if that is straight */
    double along[3];           /* the curve's parameter at each node of the side */
    double span;               /* the length of the smooth stretch that it is part of */
    int given_count; /* if it came from splitting an edge, the nodes of that edge; else 0 */
    vector given[3]; /* and their places */
    int entity;      /* Gmsh's number for the curve that it lies on, or 0 if that is unknown */
    bool drawn;      /* that can be one smooth curve, and is no mere label */
} border;

/* How often something occurs, and one element and point where it does. */
typedef struct {
    int count, element;
    vector at;
} finding;

static inline void finding_note(finding *found, int element, vector at) {
    if (found->count++ == 0) *found = (finding){1, element, at};
}

typedef struct {
    int unused_nodes, clockwise, duplicates, missing_partitions;
    int ungrouped;     /* elements that Gmsh made and did not save */
    int garbled_names; /* of groups: in an unknown code page */
    bool tags_zeroed;  /* groups are named, yet no element is in any */
    finding overlap, mixed_order, unshared_middle, hinge, touch;
    const char *gmsh_warning; /* the first, if Airy ran Gmsh and it gave any */
} oddities;

/* How the mesh's coordinates relate to those of its file. */
typedef struct {
    plane plane;
    bool in_millimetres; /* converted to them from the unit that the file declares */
} mesh_frame;

enum { BOX_FAN_OUT = 8, BOX_LEVELS = 12 };

typedef struct {
    const char *name;
    int node_count, element_count, group_count, outline_count, border_count, part_count;
    int kind_count[ELEMENT_KINDS];
    vector *position;
    uint64_t *node_tag;
    cell *elements;
    group *groups;
    int *around_start, *around; /* node n is in elements around[around_start[n] ...] */
    int *twin;                  /* of each side: the same edge seen from across it, or NONE */
    int *part;                  /* of each element; parts are connected through edges */
    int *surface;               /* Gmsh's number for that of each element, or 0 if it is unknown */
    outline_edge *outline;      /* in order of side */
    border *borders;            /* likewise */
    uint64_t last_given_tag;    /* nodes above this came from splitting elements */
    uint64_t last_cell_tag;     /* the highest in its file, with those of lines and points */
    box bounds;
    mesh_frame frame;
    double z;               /* of the plane that it was drawn in */
    double area, tolerance; /* lengths closer than tolerance are the same */
    int box_levels, box_count[BOX_LEVELS];
    box *boxes[BOX_LEVELS]; /* each holds BOX_FAN_OUT of the level below, or of the elements */
    box *hulls[BOX_LEVELS]; /* the same with no margin */
    oddities oddities;
} mesh;

/* Side 4e + k of the mesh runs from corner k of element e to the next corner. */
enum { SIDES = 4 };

static inline int side_element(int side) {
    return side / SIDES;
}

static inline void mesh_positions(const mesh *mesh, const cell *cell, vector *position) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        position[i] = mesh->position[cell->node[i]];
}

/* A side as a line cell: start, end and, if it is quadratic, middle. */
static inline cell mesh_side(const mesh *mesh, int side) {
    const cell *element = &mesh->elements[side_element(side)];
    const cell_type *type = &cell_types[element->kind];
    int k = side % SIDES;
    int next = k + 1 < type->corners ? k + 1 : 0;
    return (cell){element->tag,
                  type->order == 2 ? LINE3 : LINE2,
                  {element->node[k], element->node[next], element->node[type->corners + k]}};
}

static inline double mesh_side_chord(const mesh *mesh, int side) {
    cell line = mesh_side(mesh, side);
    return vector_distance(mesh->position[line.node[START]], mesh->position[line.node[END]]);
}

/* The place and the derivative of a side at xi, which runs from -1 at its start to 1 at its end. */
mapping side_map(const mesh *mesh, int side, double xi);

/* The side between two nodes, or NONE; of an inner edge, the one with the lower number. */
int mesh_find_side(const mesh *mesh, int from, int to);

/* The border on a side or on its twin, or NULL. */
const border *border_find(const mesh *mesh, int side);

/* The next side of the same element, anticlockwise; and the one before. */
static inline int side_after(const mesh *mesh, int side) {
    int corners = cell_types[mesh->elements[side_element(side)].kind].corners;
    return side - side % SIDES + (side % SIDES + 1) % corners;
}
static inline int side_before(const mesh *mesh, int side) {
    int corners = cell_types[mesh->elements[side_element(side)].kind].corners;
    return side - side % SIDES + (side % SIDES + corners - 1) % corners;
}

/* Where an element stands in the list of those around one of its nodes. */
static inline int mesh_place_around(const mesh *mesh, int node, int element) {
    int i = mesh->around_start[node];
    while (mesh->around[i] != element)
        i++;
    return i;
}

uint64_t mesh_highest_node_tag(const mesh *mesh);

/* The image of the reference centre. */
vector mesh_element_centre(const mesh *mesh, int element);
box mesh_element_box(const mesh *mesh, int element);

/* Negative if the element is inside out. */
double mesh_element_area(const mesh *mesh, int element);

/* The place of a node in a cell, or NONE. */
static inline int cell_find_node(const cell *cell, int node) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        if (cell->node[i] == node) return i;
    return NONE;
}

/* Lists the cells around each node, in the form that a mesh keeps them. */
bool cells_list_around(arena *arena, const cell *cells, int cell_count, int node_count,
                       int **around_start, int **around);

/* Lists the elements around each node, the twins, the parts and the hinges. */
bool mesh_connect(arena *arena, mesh *mesh);

/* Puts the groups in order of dimension and tag. */
void mesh_sort_groups(mesh *mesh);

/* Refuses a mesh with an element that is flat, or whose sides cross. */
bool mesh_check_elements(const mesh *mesh, report *report);

/* Refuses that too, and a mesh whose elements overlap or do not fit each other. Its outline and its
   groups mean nothing then, so this comes before anything is selected. */
bool mesh_check_conforming(const mesh *mesh, report *report);

#endif
