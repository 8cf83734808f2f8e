/* Moving nodes onto their true curves without spoiling the elements behind them. */
#ifndef MESH_REFINE_BEND_H
#define MESH_REFINE_BEND_H

#include "mesh/draft.h"

typedef struct {
    int node;
    vector by;
} node_move;

/* Makes the moves in a draft whose first cells are so many sound elements. Where that distorts one,
   the nodes nearby that are not pinned give way. */
bool draft_bend(draft *draft, int element_count, const node_move *moves, int move_count,
                const bool *pinned);

#endif
