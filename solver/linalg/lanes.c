#include "solver/linalg/lanes.h"

void lanes_gather(int size, int count, const double *vectors, lanes *x) {
    for (int i = 0; i < size; i++)
        for (int64_t k = 0; k < LANES; k++)
            x[i][k] = k < count ? vectors[k * size + i] : 0;
}

void lanes_scatter(int size, int count, const lanes *x, double *vectors) {
    for (int i = 0; i < size; i++)
        for (int64_t k = 0; k < count; k++)
            vectors[k * size + i] = x[i][k];
}
