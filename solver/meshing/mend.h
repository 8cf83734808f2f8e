/* A copy of one script that Gmsh reads to its end, that cannot silence Gmsh, and that finds its
   files though it lies elsewhere. Lines keep their numbers. */
#ifndef SOLVER_MESHING_MEND_H
#define SOLVER_MESHING_MEND_H

#include "mesh/util/encoding.h"
#include "solver/meshing/tokens.h"

/* The level at which Gmsh names each file that it reads. */
#define MEND_VERBOSITY "4"
#define MEND_SPEAK "General.Terminal = 1; General.Verbosity = " MEND_VERBOSITY ";"

typedef struct {
    bool needed;       /* the original will not do */
    bool writes_files; /* by a command seen so far */
    const char *path, *folder, *model_path;
    bytes source;
    text copy;
    const char *copied; /* the source is dealt with up to here */
    int depth;          /* of brackets */
    bool printing;      /* within a Printf statement */
    int open_paths;     /* expressions that are being wrapped, */
    const char *path_ends[8];
} mending;

/* The paths are absolute: of this script, and of the .geo that it is a part of. */
bool mend_begin(arena *arena, const char *path, const char *model_path, bytes source, mending *m);

/* Takes each token in turn. */
void mend_token(mending *m, token t);

bool mend_finish(mending *m, bytes *copy);

/* Whether a token starts an Include or a Merge; or a statement that hides Gmsh's messages. */
bool mend_is_reading(token t);
bool mend_is_silencing(token t);

/* The absolute path that such a command reads; NULL if it is not made of constants. */
bool mend_find_path(const mending *m, token command, const char **path);

/* Makes the command read another file. Call it before mend_token gets the command. */
void mend_redirect(mending *m, token command, const char *path);

#endif
