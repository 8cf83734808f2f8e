/* The scripts that Gmsh reads: a .geo and those that it includes or merges. Gmsh reads each where
   it is, unless it would misread it, fall silent, or take options from beside it. Then it gets a
   mended copy, with the same line numbers. */
#ifndef SOLVER_MESHING_INPUTS_H
#define SOLVER_MESHING_INPUTS_H

#include "solver/meshing/tokens.h"
#include "solver/platform/process.h"

typedef struct {
    const char *path;  /* absolute */
    const char *given; /* to Gmsh: the path, or that of the copy */
    bytes source;
} input;

typedef struct {
    process *gmsh;
    const char *base; /* what was put before the .geo's path to make it absolute */
    int count;
    input *files;      /* the .geo is the first */
    token_list tokens; /* of all, in the order that they run */
    bool writes_files; /* so far; then a file may change before Gmsh reads it */
    bool any_late;     /* some tokens were added after the run, and so are out of order */
} inputs;

/* Allocates in the arena of the process. */
bool inputs_prepare(process *gmsh, const char *path, inputs *inputs);

/* Takes note of a file that Gmsh has read. If its name was computed, so that it was not known
   beforehand, its tokens are added, and *flaw may say what could not be mended; else it is NULL. */
bool inputs_add_late(inputs *inputs, const char *path, const char **flaw);

/* A path as the user would write it. */
const char *inputs_short_path(const inputs *inputs, const char *path);

/* "file:line" of one of the tokens, or NULL if memory ran out. */
const char *inputs_place(const inputs *inputs, token token);

#endif
