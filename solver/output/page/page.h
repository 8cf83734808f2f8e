/* The report: one HTML page that needs no other file, no network and no script. */
#ifndef SOLVER_OUTPUT_PAGE_PAGE_H
#define SOLVER_OUTPUT_PAGE_PAGE_H

#include "solver/analysis/analysis.h"

typedef struct {
    const job *job;
    const outcome *outcome;
    const char *shortfall; /* why the tolerance or accuracy was not reached, or NULL */
    const char *version;
} page_subject;

/* Checks that a path ends in .html or .htm. */
bool page_check_name(const char *path, report *report);

/* NULL on failure. */
char *page_text(arena *arena, const page_subject *subject);

#endif
