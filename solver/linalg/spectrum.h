/* The lowest eigenpairs of a pencil, with every copy of a repeated eigenvalue. */
#ifndef SOLVER_LINALG_SPECTRUM_H
#define SOLVER_LINALG_SPECTRUM_H

#include "solver/linalg/pencil.h"

#define SPECTRUM_ERROR 1e-10

/* Fills in pairs, whose count is from 1 to the pencil's size. An eigenvalue's relative error is
   SPECTRUM_ERROR, plus epsilon times its ratio to the lowest; one that this swamps is infinite. */
bool spectrum_lowest(const pencil *pencil, eigenpairs *pairs, report *report);

#endif
