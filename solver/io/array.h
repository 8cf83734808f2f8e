/* The content of a VTK DataArray: text, base64, or base64 of zlib blocks. */
#ifndef SOLVER_IO_ARRAY_H
#define SOLVER_IO_ARRAY_H

#include "solver/platform/file.h"

typedef enum { AS_BASE64, AS_ASCII, AS_ZLIB } array_encoding;
typedef enum { FLOAT64, UINT64, INT32, UINT8 } array_type;

typedef struct {
    const char *name;
    array_type type;
    int components;
    const void *data; /* the tuples themselves, or else what fill needs to find them */
    /* NULL, or it stores tuples [first, end). Several threads call it at once. */
    void (*fill)(const void *data, int first, int end, void *tuples);
} array;

/* Writes the XML element of count tuples. Binary sizes are UInt64, in the machine's byte order. */
bool array_write(output *file, const array *array, int count, array_encoding encoding, int threads);

#endif
