#include "mesh/util/report.h"

#include "mesh/util/characters.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void compose(char message[MESSAGE_SIZE], const char *format, va_list arguments) {
    if (vsnprintf(message, MESSAGE_SIZE, format, arguments) < 0) message[0] = '\0';
    characters_make_printable(message);
}

static PRINTF_LIKE(2, 3) void print(char message[MESSAGE_SIZE], const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(message, format, arguments);
    va_end(arguments);
}

void report_error(report *report, status status, const char *place, const char *format, ...) {
    if (!report_clean(report)) return;
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(cause, format, arguments);
    va_end(arguments);
    report->status = status;
    print(report->message, "%s%serror: %s", place ? place : "", place ? ": " : "", cause);
}

void report_notice(report *report, notice kind, const char *format, ...) {
    if (!report->listener) return;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(message, format, arguments);
    va_end(arguments);
    report->listener(kind, message, report->context);
}

void report_forward(report *to, const report *from) {
    if (!report_clean(to)) return;
    to->status = from->status;
    memcpy(to->message, from->message, sizeof to->message);
}
