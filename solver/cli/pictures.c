/* From --plot and the options that follow it to the library's pictures. */
#include "solver/cli/cli.h"
#include "solver/platform/outputs.h"

#include <stdlib.h>
#include <string.h>

static bool malformed(report *report, setting flag, const char *form) {
    return FAIL(report, BAD_INPUT, "%s is \"%s\"; it must be %s", option_name(flag.id), flag.value,
                form);
}

/* Exactly so many finite numbers, between commas. */
static bool read_numbers(const char *value, int count, double *numbers) {
    for (int i = 0; i < count; i++) {
        char *end;
        numbers[i] = strtod(value, &end);
        if (end == value || !isfinite(numbers[i]) || *end != (i + 1 < count ? ',' : '\0'))
            return false;
        value = end + 1;
    }
    return true;
}

static bool set_range(report *report, setting flag, airy_picture *picture) {
    bool full = !strcmp(flag.value, "full");
    picture->flags &= ~(unsigned)(AIRY_RANGE | AIRY_FULL_RANGE);
    picture->flags |= full ? AIRY_FULL_RANGE : AIRY_RANGE;
    return full || read_numbers(flag.value, 2, picture->range) ||
           malformed(report, flag, "two numbers, LOW,HIGH, or the word full");
}

static bool set_numbers(report *report, setting flag, airy_picture *picture) {
    bool both = !strcmp(flag.value, "both");
    bool nodes = both || !strcmp(flag.value, "nodes");
    bool elements = both || !strcmp(flag.value, "elements");
    if (nodes) picture->flags |= AIRY_NODE_NUMBERS;
    if (elements) picture->flags |= AIRY_ELEMENT_NUMBERS;
    return nodes || elements || malformed(report, flag, "nodes, elements or both");
}

static bool apply(report *report, setting flag, airy_picture *picture) {
    switch (flag.id) {
    case OPT_PLOT: picture->path = flag.value; return true;
    case OPT_FIELD: picture->field = flag.value; return true;
    case OPT_REGION: picture->region = flag.value; return true;
    case OPT_RANGE: return set_range(report, flag, picture);
    case OPT_NUMBERS: return set_numbers(report, flag, picture);
    case OPT_ZOOM:
        picture->flags |= AIRY_ZOOM;
        return read_numbers(flag.value, 4, picture->window) ||
               malformed(report, flag, "four numbers, X0,Y0,X1,Y1: two corners of the window");
    default:
        picture->flags |= AIRY_MAGNIFY;
        return read_numbers(flag.value, 1, &picture->magnification) ||
               malformed(report, flag, "a number, or 0 for the undeformed body");
    }
}

/* Any mistake is in the latest flag. */
static bool check_so_far(report *report, option_id flag, int count, const airy_picture *pictures) {
    airy_error error;
    airy_status outcome = airy_results_draw(NULL, NULL, 0, count, pictures, &error);
    return cli_flag_succeeded(report, flag, outcome, &error);
}

bool cli_pictures(const arguments *arguments, airy_picture **pictures, int *count) {
    report *report = arguments->arena->report;
    const setting *end = arguments->settings + arguments->setting_count;
    *count = 0;
    for (const setting *flag = arguments->settings; flag < end; flag++)
        *count += flag->id == OPT_PLOT;
    if (!NEW(arguments->arena, *pictures, *count + 1)) return false;
    (*pictures)->path = "unnamed.png"; /* for checking options that come before their --plot */

    int begun = 0;
    for (const setting *flag = arguments->settings; flag < end; flag++) {
        if (!(BIT(flag->id) & PICTURE_FLAGS)) continue;
        begun += flag->id == OPT_PLOT;
        if (*count == 0)
            return FAIL(report, BAD_INPUT, "%s chooses what --plot draws; add --plot FILE",
                        option_name(flag->id));
        if (begun == 0 && *count > 1)
            return FAIL(report, BAD_INPUT,
                        "%s comes before the first of several --plot options; put it after each "
                        "one that it is for",
                        option_name(flag->id));
        int last = begun > 0 ? begun - 1 : 0;
        if (!apply(report, *flag, &(*pictures)[last]) ||
            !check_so_far(report, flag->id, last + 1, *pictures))
            return false;
    }
    return true;
}

bool cli_plots_to_standard_output(const arguments *arguments) {
    for (int i = 0; i < arguments->setting_count; i++)
        if (arguments->settings[i].id == OPT_PLOT &&
            destination_is_standard_output(arguments->settings[i].value))
            return true;
    return false;
}
