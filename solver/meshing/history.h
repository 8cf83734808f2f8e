/* What a script does about its own mesh: whether it makes one, edits it, or goes on drawing. */
#ifndef SOLVER_MESHING_HISTORY_H
#define SOLVER_MESHING_HISTORY_H

#include "solver/meshing/tokens.h"

typedef enum {
    HISTORY_LEAVES_MESHING, /* it draws, and makes no mesh */
    HISTORY_KEEPS_MESH,     /* any mesh that it makes or merges is the one that it describes */
    HISTORY_OUTDATES_MESH,  /* it meshes, and then changes the model: meshing again loses nothing */
    HISTORY_SETS_TOO_LATE,  /* it edits its mesh, and then says how to mesh */
    HISTORY_DRAWS_TOO_LATE  /* it edits its mesh, and then draws: no mesh has all of that */
} history_kind;

typedef struct {
    history_kind kind;
    token late; /* of the last two kinds: the first word that comes too late */
} history;

history history_of(const token_list *tokens);

#endif
