#include "solver/output/uncertain.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define PLUS_OR_MINUS "\u00B1"

#define SLACK 1e-9 /* so that round-off does not carry an error of 0.3 up to 0.4 */

enum { MOST_DIGITS = 7 };

/* digit times 10^place */
typedef struct {
    double digit;
    int place;
} one_digit;

static one_digit round_up(double error) {
    int place = (int)floor(log10(error) + SLACK);
    double digit = ceil(error / pow(10, place) - SLACK);
    if (digit == 10) return (one_digit){1, place + 1};
    return (one_digit){digit, place};
}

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
    double last_digit = pow(10, floor(log10(largest)) + 1 - MOST_DIGITS);
    one_digit bar = round_up(fmax(error, last_digit));

    /* The value is units times 10^place, and its first digit stands for 10^lead. A power of ten is
       taken out where there would be a run of zeros before the digits, or after them. */
    double units = round(value / pow(10, bar.place)) + 0.0;
    int lead = bar.place + (int)floor(log10(fmax(1, fabs(units))));
    int exponent = lead < -4 || bar.place > 1 ? lead : 0;
    int decimals = exponent > bar.place ? exponent - bar.place : 0;
    double unit = pow(10, bar.place - exponent);
    if (exponent)
        out.width = snprintf(out.text, sizeof out.text, "(%.*f " PLUS_OR_MINUS " %.*f)e%d",
                             decimals, units * unit, decimals, bar.digit * unit, exponent);
    else
        out.width = snprintf(out.text, sizeof out.text, "%.*f " PLUS_OR_MINUS " %.*f", decimals,
                             units * unit, decimals, bar.digit * unit);
    out.width -= (int)strlen(PLUS_OR_MINUS) - 1;
    return out;
}
