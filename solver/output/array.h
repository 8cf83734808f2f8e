/* The content of a VTK DataArray: text, base64, or base64 of zlib blocks. */
#ifndef SOLVER_OUTPUT_ARRAY_H
#define SOLVER_OUTPUT_ARRAY_H

#include "solver/platform/outputs.h"

typedef enum { AS_BASE64, AS_ASCII, AS_ZLIB } array_encoding;
typedef enum { FLOAT64, UINT64, INT32, UINT8 } array_type;

typedef struct {
    const char *name;
    array_type type;
    int components, count;
    /* Stores tuples [first, end). Several threads call it at once. */
    void (*fill)(const void *context, int first, int end, void *tuples);
    const void *context;
} array;

/* Writes the whole XML element. Binary sizes are UInt64, in the machine's byte order. */
bool array_write(output *file, const array *array, array_encoding encoding, int threads);

#endif
