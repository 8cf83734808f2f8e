/* Gauss rules and element matrices, for teaching and for other codes. */
#include "solver/api/handles.h"
#include "solver/case/schema.h"
#include "solver/fem/element/element.h"
#include "solver/fem/element/gauss.h"

#include <string.h>

static bool begin_rule(call *call, int n, const double *points, const double *weights) {
    if (!call_begin(call)) return false;
    if (n >= 1 && n <= GAUSS_MAX && points && weights) return true;
    return FAIL(&call->report, BAD_INPUT,
                "a Gauss rule needs from 1 to %d points, and arrays for them and their weights",
                GAUSS_MAX);
}

airy_status airy_gauss_rule(int n, int dimensions, double *points, double *weights,
                            airy_error *error) {
    call call;
    if (begin_rule(&call, n, points, weights) &&
        CALL_REQUIRE(&call, dimensions >= 1 && dimensions <= 3))
        gauss_tensor(n, dimensions, points, weights);
    return call_end(&call, error);
}

airy_status airy_gauss_interval(int n, double from, double to, double *points, double *weights,
                                airy_error *error) {
    call call;
    if (begin_rule(&call, n, points, weights)) gauss_interval(n, from, to, points, weights);
    return call_end(&call, error);
}

airy_status airy_gauss_quadrilateral(int n, const double xy[8], double *points, double *weights,
                                     airy_error *error) {
    call call;
    vector corners[4], *mapped;
    if (begin_rule(&call, n, points, weights) && CALL_REQUIRE(&call, xy) &&
        NEW(&call.scratch, mapped, (int64_t)n * n)) {
        memcpy(corners, xy, sizeof corners);
        gauss_quadrilateral(n, corners, mapped, weights);
        memcpy(points, mapped, (size_t)n * (size_t)n * sizeof *mapped);
    }
    return call_end(&call, error);
}

static bool read_method(report *report, const char *model, const char *element, cell_kind kind,
                        method *out) {
    int idealisation = PLANE_STRAIN, formulation = FULL;
    tree given_model = {.key = "model", .text = model};
    tree given_element = {.key = "element", .text = element};
    if (model && !schema_keyword(&given_model, idealisation_names, &idealisation, report))
        return false;
    if (element && !schema_keyword(&given_element, formulation_names, &formulation, report))
        return false;
    if (idealisation == GENERALISED_PLANE_STRAIN)
        return FAIL(report, BAD_INPUT,
                    "in generalised plane strain all elements share an unknown, so one has no "
                    "matrix of its own; use plane_strain");
    *out = (method){(unsigned)idealisation, (unsigned)formulation, 0};
    const char *objection = cell_types[kind].corners == 3 && formulation != FULL
                                ? "triangles are always full"
                                : scheme_objection(kind, *out);
    return !objection || FAIL(report, BAD_INPUT, "%s", objection);
}

typedef struct {
    cell_kind kind;
    method method;
    elasticity law;
    double density, thickness;
    scheme scheme;
    element element;
} specimen;

/* NULL after a failure. */
static specimen *make_specimen(call *call, const char *model, const char *element, int nodes,
                               const double *xy, double young, double poisson, double thickness) {
    report *report = &call->report;
    specimen *s;
    if (!NEW(&call->scratch, s, 1)) return NULL;
    s->kind = cell_kind_with_nodes(nodes);
    if (s->kind == CELL_KINDS) {
        report_error(report, BAD_INPUT, NULL, "an element has 3, 4, 6, 8 or 9 nodes, not %d",
                     nodes);
        return NULL;
    }
    if (!read_method(report, model, element, s->kind, &s->method)) return NULL;
    if (!elasticity_allows_poisson(s->method.idealisation, poisson)) {
        report_error(report, BAD_INPUT, NULL, "poisson is %g; it must be above -1 and below 0.5",
                     poisson);
        return NULL;
    }
    s->law = elasticity_isotropic(s->method.idealisation, young, poisson);
    s->thickness = thickness;
    memcpy(s->element.position, xy, (size_t)nodes * sizeof(vector));
    return s;
}

static bool place(specimen *s, purpose purpose, report *report) {
    element *e = &s->element;
    scheme_prepare(&s->scheme, s->kind, s->method, purpose);
    for (int q = 0; q < s->scheme.end; q++)
        e->points[q].law = &s->law;
    return (element_place(e, &s->scheme, s->thickness) && element_formulate(e)) ||
           FAIL(report, UNSOLVABLE,
                "the element is clockwise, folded or at a negative radius; list its corners "
                "anticlockwise");
}

static bool integrate(specimen *s, purpose purpose, double *out, report *report) {
    element *e = &s->element;
    element_matrix local;
    if (!out) return true;
    if (!place(s, purpose, report)) return false;
    if (purpose == FOR_MASS)
        element_mass(e, s->density, local);
    else
        element_stiffness(e, local);
    for (int i = 0; i < e->unknowns; i++, out += e->unknowns)
        memcpy(out, local[i], (size_t)e->unknowns * sizeof *out);
    return true;
}

airy_status airy_element_matrices(const char *model, const char *element, int nodes,
                                  const double *xy, double young, double poisson, double density,
                                  double thickness, double *stiffness, double *mass,
                                  airy_error *error) {
    call call;
    specimen *s = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, xy && young > 0 && density >= 0 && thickness > 0 &&
                                                     isfinite(young + density + thickness)))
        s = make_specimen(&call, model, element, nodes, xy, young, poisson, thickness);
    if (s) {
        s->density = density;
        if (integrate(s, FOR_STIFFNESS, stiffness, &call.report))
            integrate(s, FOR_MASS, mass, &call.report);
    }
    return call_end(&call, error);
}

static airy_element_point describe_point(const specimen *s, int q) {
    const rule_point *rule = &s->scheme.points[q];
    const element_point *point = &s->element.points[q];
    airy_element_point out = {.reference = {rule->reference.x, rule->reference.y},
                              .position = {point->position.x, point->position.y},
                              .weight = rule->weight,
                              .volume = point->volume};
    memcpy(out.N, rule->shape.value, (size_t)cell_types[s->kind].nodes * sizeof *out.N);
    memcpy(out.D, s->law.stiffness, sizeof out.D);
    for (int c = 0; c < COMPONENTS; c++)
        for (int i = 0; i < s->element.unknowns; i++)
            out.B[c][i] = point->B[i][c];
    return out;
}

airy_status airy_element_points(const char *model, const char *element, int nodes, const double *xy,
                                double young, double poisson, double thickness,
                                airy_element_point points[AIRY_ELEMENT_POINTS], int *count,
                                airy_error *error) {
    call call;
    specimen *s = NULL;
    if (count) *count = 0;
    if (call_begin(&call) && CALL_REQUIRE(&call, xy && points && count) &&
        CALL_REQUIRE(&call, young > 0 && thickness > 0 && isfinite(young + thickness)))
        s = make_specimen(&call, model, element, nodes, xy, young, poisson, thickness);
    if (s && place(s, FOR_STIFFNESS, &call.report))
        for (int q = s->scheme.first; q < s->scheme.end; q++)
            points[(*count)++] = describe_point(s, q);
    return call_end(&call, error);
}
