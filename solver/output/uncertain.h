/* A value with its error bar, as people write it. */
#ifndef SOLVER_OUTPUT_UNCERTAIN_H
#define SOLVER_OUTPUT_UNCERTAIN_H

/* The text lasts until the end of the statement. */
typedef struct {
    char text[96];
    int width; /* in columns */
} uncertain_text;

/* As "1388.3 ± 0.9": the error is rounded up to one digit, and the value to the same place. An
   error that is not a number stands for a value with no limit. */
uncertain_text uncertain(double value, double error);

#endif
