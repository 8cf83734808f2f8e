/* The equations of an outcome, as Matrix Market files and tables of what their rows stand for. */
#ifndef SOLVER_OUTPUT_MARKET_H
#define SOLVER_OUTPUT_MARKET_H

#include "solver/analysis/analysis.h"
#include "solver/platform/outputs.h"

/* The folder must exist, and its name must outlive the set. */
bool market_add(outputs *outputs, const char *folder, const outcome *outcome);

#endif
