/* One of a series of analyses, of which only one is kept. It has its own memory, and holds back its
   warnings and its failure until it is chosen. */
#ifndef SOLVER_ANALYSIS_ATTEMPT_H
#define SOLVER_ANALYSIS_ATTEMPT_H

#include "solver/analysis/analysis.h"

typedef struct {
    arena arena;
    report report, *outer;
    tree warnings;
    outcome *outcome; /* NULL if it failed */
} attempt;

/* One whose memory owner frees, unless it is kept or closed sooner; NULL if memory runs out. */
attempt *attempt_begin(arena *owner);

/* Hands over its memory and passes on its warnings and its failure. Returns its outcome. */
outcome *attempt_keep(arena *arena, attempt *attempt);

#endif
