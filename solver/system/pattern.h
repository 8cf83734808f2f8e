/* The lower triangle of a symmetric matrix in compressed columns, with rows ascending. */
#ifndef SOLVER_SYSTEM_PATTERN_H
#define SOLVER_SYSTEM_PATTERN_H

/* The columns of one node are next to each other, and are coupled to the same others. */
typedef struct {
    int size, *start, *row;
    int node_count, *first_column; /* of each node, and then size */
} pattern;

#endif
