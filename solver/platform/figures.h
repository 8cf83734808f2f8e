/* Numbers from the kernel's text files. What is unknown is NaN, which fmin passes over. */
#ifndef SOLVER_PLATFORM_FIGURES_H
#define SOLVER_PLATFORM_FIGURES_H

/* The number after label, at the start of a line of folder/name, and after skipped other numbers.
   A word such as "max" is no number. */
double kernel_figure(const char *folder, const char *name, const char *label, int skipped);

#endif
