#include "solver/platform/machine.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double number_in(const char *text, int skipped) {
    char *end;
    double figure = strtod(text, &end);
    if (end == text) return NAN;
    return skipped ? number_in(end, skipped - 1) : figure;
}

double kernel_figure(const char *folder, const char *name, const char *label, int skipped) {
    char path[PATH_MAX], line[256];
    int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = length > 0 && length < PATH_MAX ? fopen(path, "re") : NULL;
    if (!file) return NAN;
    double figure = NAN;
    while (isnan(figure) && fgets(line, sizeof line, file))
        if (!strncmp(line, label, strlen(label))) figure = number_in(line + strlen(label), skipped);
    return fclose(file) == 0 ? figure : NAN;
}
