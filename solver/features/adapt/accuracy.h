/* Refining until the estimate in the energy norm meets the case's accuracy. */
#ifndef SOLVER_FEATURES_ADAPT_ACCURACY_H
#define SOLVER_FEATURES_ADAPT_ACCURACY_H

#include "solver/features/adapt/study.h"

/* As run_case. */
outcome *adapt_to_accuracy(arena *arena, job *job, stopwatch *watch, char *shortfall);

/* Marks elements for each load case and mode whose estimate is above an accuracy. */
bool accuracy_mark(pass *pass, double accuracy, report *report);

#endif
