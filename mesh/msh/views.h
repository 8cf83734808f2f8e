/* The data sections of an MSH file, which Gmsh calls views. */
#ifndef MESH_MSH_VIEWS_H
#define MESH_MSH_VIEWS_H

#include "mesh/draft.h"
#include "mesh/interpolant.h"
#include "mesh/msh/scheme.h"
#include "mesh/util/encoding.h"

typedef enum { NODE_DATA, ELEMENT_DATA, ELEMENT_NODE_DATA } view_kind;

/* One section: a step of a view, or one partition's share of that. */
typedef struct {
    view_kind kind;
    const char *name;
    const char *scheme; /* the name of its interpolation scheme, or "" */
    int schemes_before; /* how many of the file's precede it; a name may be used again */
    int step, components, count;
    double time;
    struct view_entry {
        uint64_t tag;
        int64_t first; /* of its values */
        int tuples;    /* 1, or one for each node of an element or function of a scheme */
    } * entries;
    double *values;
} view_block;

typedef struct {
    int count, scheme_count;
    view_block *blocks;
    view_scheme *schemes;
    draft draft; /* of the file's own mesh, which has no cells if the file has none */
} view_file;

/* As msh_parse, for the views of a file, which may be all that it has. */
bool msh_parse_views(arena *arena, const char *name, bytes content, view_file *views);

/* Which values of a file are wanted. */
typedef struct {
    const char *name;
    int step, component;
} view_choice;

/* Puts the values on the file's own mesh, which is made in arena; or if it has none, on the nodes
   and elements of other that have their tags. */
bool views_interpolant(arena *arena, const view_file *file, view_choice choice, const mesh *other,
                       interpolant *values);

#endif
