/* A case with stages is bound once for each, to the part of the mesh that is there. */
#ifndef SOLVER_CASE_STAGE_H
#define SOLVER_CASE_STAGE_H

#include "mesh/util/map.h"
#include "solver/base/tree.h"
#include "solver/model/setup.h"

/* An entry may select nothing in some stages, but not in all. Start it as {.index.arena = arena}.
 */
typedef struct {
    map index; /* by the address of the entry */
    int count;
    const char **absences; /* the error of each that has yet to be present, else NULL */
} roll;

/* The start is stage 0. Elements, sides and nodes are those of the stage's own mesh. */
typedef struct {
    const char *name;
    int number;
    int *placed;            /* each element: the stage that added it */
    int *exposed;           /* each outer side: the stage since which it has been so */
    int *untied;            /* each side: the first stage after those so far that tied it, or 0 */
    const vector **origins; /* as a load case has them */
    int withheld_count;
    load *withheld;
    roll *roll;
} stage;

/* Notes an entry as present, or as absent with this error. */
bool roll_note(roll *roll, const tree *entry, const char *absence);

/* Fails with the error of the first that never was present. */
bool roll_check(const roll *roll, report *report);

#endif
