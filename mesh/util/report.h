/* How failures and notices travel. A function that fails records why and returns false or NULL. */
#ifndef MESH_UTIL_REPORT_H
#define MESH_UTIL_REPORT_H

#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* The values are the program's exit codes. */
typedef enum {
    SUCCESS = 0,
    UNMET = 1,
    BAD_INPUT = 2,
    UNSOLVABLE = 3,
    NO_RESOURCES = 4,
    CANCELLED = 5
} status;

typedef enum { NOTICE_WARNING, NOTICE_PHASE, NOTICE_PASS } notice;

enum { MESSAGE_SIZE = 1024 };

typedef struct {
    status status;
    char message[MESSAGE_SIZE];
    void (*listener)(notice kind, const char *message, void *context);
    void *context;
} report;

/* Records "place: error: message"; place may be NULL. The first failure wins, being the cause.
   Control characters are replaced, so that a name from a file cannot drive a terminal. */
void report_error(report *report, status status, const char *place, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Records the failure that another report holds. */
void report_forward(report *to, const report *from);

/* Passes a line to the listener, if there is one. */
void report_notice(report *report, notice kind, const char *format, ...) PRINTF_LIKE(3, 4);

static inline bool report_clean(const report *report) {
    return report->status == SUCCESS;
}

#define FAIL(report, status, ...) (report_error(report, status, NULL, __VA_ARGS__), false)
#define FAIL_AT(report, place, ...) (report_error(report, BAD_INPUT, place, __VA_ARGS__), false)
#define WARN(report, ...) report_notice(report, NOTICE_WARNING, __VA_ARGS__)

#endif
