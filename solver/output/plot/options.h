/* What a picture is to show. */
#ifndef SOLVER_OUTPUT_PLOT_OPTIONS_H
#define SOLVER_OUTPUT_PLOT_OPTIONS_H

#include "mesh/util/vector.h"

/* Zeroed, it asks for the defaults. */
typedef struct {
    /* A quantity, or "model" for the inputs: the undeformed mesh by material, with supports, loads,
       probes and sections. NULL is von Mises; T for conduction alone; displacement for a mode. */
    const char *field;
    const char *case_path; /* for messages, or NULL */
    const char *region;    /* groups of surfaces or materials, between commas; NULL for all */
    box window;
    double low, high, magnification;
    bool svg;        /* or else PNG */
    bool zoomed;     /* to the window */
    bool ranged;     /* the colours run from low to high */
    bool full_range; /* or else from the least value to the greatest, however far out those are */
    bool magnified;  /* displacements are drawn times the magnification, which may be 0 */
    bool node_numbers, element_numbers;
} plot_options;

#endif
