/* Construction stages: excavation, and material that is placed free of stress. */
#ifndef SOLVER_FEATURES_STAGES_STAGES_H
#define SOLVER_FEATURES_STAGES_STAGES_H

#include "solver/analysis/analysis.h"

enum { MAX_STAGES = 200 };

/* What one stage does to the whole mesh. */
typedef struct {
    const tree *entry;
    bool *removed, *added; /* each element; NULL if there are none */
    double release;        /* NaN if it is not given */
} stage_change;

typedef struct {
    bool *at_start; /* each element */
    int count;
    stage_change *changes;
} stage_plan;

bool stages_plan(arena *arena, job *job, const mesh *whole, stage_plan *plan);

/* As analyse. The outcome has no record yet; each stage is one of its parts. */
outcome *stages_solve(arena *arena, job *job, const mesh *whole, arena_type *system,
                      stopwatch *watch);

#endif
