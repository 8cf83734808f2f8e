#include "solver/fem/element/edge.h"

void edge_place(edge *edge, const scheme *scheme, const vector *position, double thickness) {
    bool axisymmetric = scheme->method.idealisation == AXISYMMETRIC;
    edge->nodes = cell_types[scheme->kind].nodes;
    edge->count = scheme->end;
    for (int q = 0; q < edge->count; q++) {
        const rule_point *rule = &scheme->points[q];
        mapping map = cell_map(edge->nodes, position, &rule->shape);
        double stretch = vector_length(map.along_xi);
        double length = rule->weight * stretch;
        double width = axisymmetric ? 2 * M_PI * fabs(map.position.x) : thickness;
        edge_point *point = &edge->points[q];
        *point = (edge_point){.position = map.position,
                              .tangent = vector_unit(map.along_xi),
                              .length = length,
                              .area = length * width};
        for (int i = 0; i < edge->nodes; i++) {
            point->value[i] = rule->shape.value[i];
            point->slope[i] = stretch > 0 ? rule->shape.gradient[i].x / stretch : 0;
        }
    }
}

void edge_add_outer_product(int n, const double *row, double factor, element_matrix K) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            K[i][j] += factor * row[i] * row[j];
}

void edge_add_spring(const edge *edge, const edge_point *point, double stiffness,
                     const vector *direction, element_matrix K) {
    double row[6];
    for (int i = 0; i < 2 * edge->nodes; i++)
        row[i] = point->value[i / 2] * (i % 2 ? direction[i / 2].y : direction[i / 2].x);
    edge_add_outer_product(2 * edge->nodes, row, stiffness, K);
}

void edge_add_isotropic(const edge *edge, const edge_point *point, double factor,
                        element_matrix K) {
    for (int i = 0; i < 2 * edge->nodes; i++)
        for (int j = i % 2; j < 2 * edge->nodes; j += 2)
            K[i][j] += factor * point->value[i / 2] * point->value[j / 2];
}
