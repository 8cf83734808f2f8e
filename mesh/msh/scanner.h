/* The numbers of an MSH file, as text or as binary of either byte order.
   After a failure every call gives 0, so a record is read first and checked once. */
#ifndef MESH_MSH_SCANNER_H
#define MESH_MSH_SCANNER_H

#include "mesh/util/report.h"

#include <stdint.h>

typedef struct {
    report *report;
    const char *path, *start, *at, *end; /* *end is NUL */
    const char *record;                  /* where the thing being read began, for messages */
    bool binary, swapped;
    int size_width; /* bytes in a binary size_t */
} scanner;

static inline bool scan_ok(const scanner *scanner) {
    return report_clean(scanner->report);
}

void scan_error(scanner *scanner, const char *format, ...) PRINTF_LIKE(2, 3);
#define SCAN_FAIL(scanner, ...) (scan_error(scanner, __VA_ARGS__), false)

/* Marks the start of a record. */
void scan_begin(scanner *scanner);

/* Checks that a text record has nothing more on its line. */
bool scan_finish(scanner *scanner, const char *what);

int scan_int(scanner *scanner, const char *what);
double scan_real(scanner *scanner, const char *what);

/* A non-negative integer that takes width bytes in a binary file. */
uint64_t scan_unsigned(scanner *scanner, int width, const char *what);

/* A count of items of at least so many numbers each, checked against what is left of the file. */
int scan_count(scanner *scanner, int width, int numbers_each, const char *what);

void scan_skip_space(scanner *scanner);

/* Moves to the end of the line; and past it. */
void scan_to_line_end(scanner *scanner);
void scan_next_line(scanner *scanner);

#endif
