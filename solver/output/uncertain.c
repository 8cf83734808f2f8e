#include "solver/output/uncertain.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define PLUS_OR_MINUS "\u00B1"

enum { MOST_DIGITS = 7 };

uncertain_text uncertain(double value, double error) {
    uncertain_text out = {{0}, 0};
    if (!(error > 0 && isfinite(error + value))) {
        /* szz in plane stress is 0 even at a singularity. */
        bool exact = error == 0 || value == 0;
        out.width =
            snprintf(out.text, sizeof out.text, exact ? "%.7g" : "%.3g, no limit", value + 0.0);
        return out;
    }
    double largest = fmax(fabs(value), error);
    error = fmax(error, pow(10, floor(log10(largest)) + 1 - MOST_DIGITS));
    int place = (int)floor(log10(error) + 1e-9);
    double digit = ceil(error / pow(10, place) - 1e-9);
    if (digit == 10) {
        digit = 1;
        place++;
    }
    double units = round(value / pow(10, place)) + 0.0;
    int lead = place + (int)floor(log10(fmax(1, fabs(units))));
    int exponent = lead < -4 || place > 1 ? lead : 0;
    int decimals = exponent > place ? exponent - place : 0;
    double unit = pow(10, place - exponent);
    if (exponent)
        out.width = snprintf(out.text, sizeof out.text, "(%.*f " PLUS_OR_MINUS " %.*f)e%d",
                             decimals, units * unit, decimals, digit * unit, exponent);
    else
        out.width = snprintf(out.text, sizeof out.text, "%.*f " PLUS_OR_MINUS " %.*f", decimals,
                             units * unit, decimals, digit * unit);
    out.width -= (int)strlen(PLUS_OR_MINUS) - 1;
    return out;
}
