#include "solver/output/plot/colours.h"

/* Viridis (van der Walt and Smith, CC0), which is perceptually uniform. */
static const colour viridis[] = {0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D,
                                 0x2C728E, 0x26828E, 0x21918C, 0x1FA088, 0x28AE80, 0x3FBC73,
                                 0x5EC962, 0x84D44B, 0xADDC30, 0xD8E219, 0xFDE725};
static const colour above_viridis[] = {0xFF9A28, 0xE03C1E, 0x7A0020};
static const colour below_viridis[] = {0x808088, 0xDCDCE0};

/* Zero is grey, to stand out from the paper. */
static const colour blue_to_red[] = {0x1C3F94, 0x3C78C0, 0x92BCE0, 0xEBEBEB,
                                     0xF2AC8C, 0xD65A44, 0x9E1228};
static const colour above_red[] = {0xD88A00, 0xFFF060};
static const colour below_blue[] = {0x008C6E, 0xA8F0A0};

static colour blend(const colour *stops, int count, double fraction) {
    double at = lesser(1 - 1e-9, greater(fraction, 0)) * (count - 1);
    int below = (int)at;
    colour mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
        double from = stops[below] >> shift & 255;
        double to = stops[below + 1] >> shift & 255;
        mixed |= (colour)lround(from + (at - below) * (to - from)) << shift;
    }
    return mixed;
}

#define BLEND(stops, fraction) blend(stops, COUNT_OF(stops), fraction)

/* Most of the values beyond the range are only just beyond it; the root spreads them out. */
colour colour_of_value(const colour_scale *scale, double value) {
    if (scale->map == CATEGORIES) return colour_of_area((int)lround(value));
    bool diverges = scale->map == DIVERGING;
    if (value > scale->high && scale->most > scale->high) {
        double beyond = sqrt((value - scale->high) / (scale->most - scale->high));
        return diverges ? BLEND(above_red, beyond) : BLEND(above_viridis, beyond);
    }
    if (value < scale->low && scale->least < scale->low) {
        double beyond = sqrt((scale->low - value) / (scale->low - scale->least));
        return diverges ? BLEND(below_blue, beyond) : BLEND(below_viridis, beyond);
    }
    if (diverges) return BLEND(blue_to_red, 0.5 + 0.5 * value / greater(-scale->low, scale->high));
    return BLEND(viridis, (value - scale->low) / (scale->high - scale->low));
}

colour colour_of_area(int number) {
    static const colour pale[] = {0xB4CDE6, 0xF5CE8E, 0xB5DDB0, 0xD9BFE3, 0xF4B6B0,
                                  0xA6DEDA, 0xE9E59A, 0xCDB9A5, 0x8FA8D8, 0xE3A0C4};
    return number < 0 ? 0xE4E4E4 : pale[number % COUNT_OF(pale)];
}

colour colour_of_line(int number) {
    static const colour strong[] = {0xD62828, 0x1560BD, 0x1B8A3A, 0xE07B00, 0x8A2BBE,
                                    0x00939C, 0xD6249F, 0x7A4A1E, 0x8A8A00, 0x22226E};
    return strong[number % COUNT_OF(strong)];
}
