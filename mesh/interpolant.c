#include "mesh/interpolant.h"

/* About the first node's value, so that a uniform field stays exactly so. */
double interpolant_at(const interpolant *values, const location *place) {
    const cell *cell = &values->mesh->elements[place->element];
    shape shape;
    double first = 0, change = 0;
    cell_types[cell->kind].shape(place->reference, &shape);
    for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
        double own = values->of_node ? values->of_node[cell->node[k]]
                                     : values->of_element[place->element][k];
        if (k == 0) first = own;
        change += shape.value[k] * (own - first);
    }
    return first + change;
}
