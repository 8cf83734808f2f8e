/* Candidate maxima: elements that may hide a higher peak than the highest finite one that the nodes
 * show. */
#ifndef SOLVER_ANALYSIS_CANDIDATES_H
#define SOLVER_ANALYSIS_CANDIDATES_H

#include "solver/results/singularities.h"

/* The error of an element's own von Mises stress, on average, from its indicator. */
double candidates_element_error(const solution *solution, int element);

/* The root mean square of that over the elements, on both sides, that meet this one on an
   interface, as stress in this one's material; 0 if it touches no interface. */
double candidates_interface_error(const solution *solution, int element);

/* The highest von Mises stress, or the largest displacement, in an element: between its nodes too.
 */
double candidates_element_top(const solution *solution, int element, bool of_stress);

/* Whether an element could pass top if its stress were low by so much. One at a singularity, or on
   its slopes, is no rival. A failure is left in the report of what is known. */
bool candidates_includes(singularities *known, const solution *solution, int element, double top,
                         double error);

/* The summit of von Mises stress above a node, or the first node over the ceiling on the way. It
   raises *height to the stress there. */
int candidates_climb(const solution *solution, int node, double ceiling, double *height);

#endif
