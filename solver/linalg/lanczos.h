/* One search for low eigenpairs, by block Lanczos iteration with thick restarts. */
#ifndef SOLVER_LINALG_LANCZOS_H
#define SOLVER_LINALG_LANCZOS_H

#include "mesh/util/arena.h"
#include "solver/linalg/pencil.h"

typedef struct {
    const pencil *pencil;
    const eigenpairs *known; /* the search keeps at right angles to these */
    int wanted;              /* pairs, with the known ones */
    int room;                /* blocks of the basis; at least twice those wanted, and 2 more */
    double residual;         /* relative to each eigenvalue */
    uint64_t seed;           /* of the first block */
} lanczos_task;

/* Finds further pairs from the lowest up, until with the known ones that lie below them they are
   as many as wanted. It stops short of those that round-off in its lowest would blur, and finds
   none if it is slow to converge. It may miss copies of an eigenvalue beyond the fourth. */
bool lanczos_search(arena *arena, const lanczos_task *task, eigenpairs *found);

#endif
