/* Finding the groups of a mesh by what a case calls them. */
#ifndef SOLVER_CASE_GROUPS_H
#define SOLVER_CASE_GROUPS_H

#include "mesh/mesh.h"
#include "solver/fem/model/element_set.h"

typedef enum { BY_NAME, BY_NUMBER, BY_LETTERS, MATCHINGS } matching;

/* Start it zeroed. It keeps what each entry of a case would otherwise find again. */
typedef struct {
    const mesh *mesh;
    map first[MATCHINGS]; /* the first group with each key, */
    int *next[MATCHINGS]; /* and after each group the next with its key, or NONE */
    element_set *regions; /* of each group, and then of the whole mesh, once asked for */
} group_index;

/* Does nothing the second time. */
bool groups_prepare(arena *arena, const mesh *mesh, group_index *index);

/* The next group that matches, after one that does or from the start (NONE); or NONE. */
int groups_next(const group_index *index, const char *typed, matching how, int after);

/* The elements of a group of surfaces; for NONE, those of the mesh. */
bool groups_region(arena *arena, group_index *index, int group, element_set *region);

#endif
