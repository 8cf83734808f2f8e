/* Consecutive items of an array. */
#ifndef MESH_UTIL_SPAN_H
#define MESH_UTIL_SPAN_H

typedef struct {
    int first, count;
} span;

#endif
