#include "solver/results/quantities.h"

#include "mesh/util/names.h"
#include "solver/case/feature.h"
#include "solver/model/attachments.h"
#include "solver/results/regions.h"

#include <string.h>

static void in_space(vector v, double *values) {
    values[0] = v.x;
    values[1] = v.y;
    values[2] = 0;
}

/* In VTK's order: XX YY ZZ XY YZ XZ. */
static void as_tensor(const double *components, double *values) {
    memcpy(values, components, COMPONENTS * sizeof *values);
    values[4] = values[5] = 0;
}

static void displacement(const reading *r, double *values) {
    in_space(r->displacement, values);
}
static void ux(const reading *r, double *values) {
    *values = r->displacement.x;
}
static void uy(const reading *r, double *values) {
    *values = r->displacement.y;
}

static void stress(const reading *r, double *values) {
    as_tensor(r->tensors.stress, values);
}
static void sxx(const reading *r, double *values) {
    *values = r->tensors.stress[XX];
}
static void syy(const reading *r, double *values) {
    *values = r->tensors.stress[YY];
}
static void szz(const reading *r, double *values) {
    *values = r->tensors.stress[ZZ];
}
static void sxy(const reading *r, double *values) {
    *values = r->tensors.stress[XY];
}
static void von_mises(const reading *r, double *values) {
    *values = stress_von_mises(r->tensors.stress);
}

static void principal(const reading *r, double *values) {
    stress_principal(r->tensors.stress, values);
}

static double principal_stress(const reading *r, int rank) {
    double descending[3];
    stress_principal(r->tensors.stress, descending);
    return descending[rank];
}
static void s1(const reading *r, double *values) {
    *values = principal_stress(r, 0);
}
static void s3(const reading *r, double *values) {
    *values = principal_stress(r, 2);
}

static void tresca(const reading *r, double *values) {
    *values = principal_stress(r, 0) - principal_stress(r, 2);
}

/* Above -90 degrees and up to 90. Round-off must not choose between the two ends, nor give a
   direction where all are alike. */
static void angle(const reading *r, double *values) {
    const double *s = r->tensors.stress;
    double noise = 1e-9 * stress_size(s);
    double shear = fabs(s[XY]) > noise ? s[XY] : 0;
    double difference = fabs(s[XX] - s[YY]) > noise ? s[XX] - s[YY] : 0;
    *values = atan2(2 * shear, difference) / 2 / DEGREE;
}
static void principal_direction(const reading *r, double *values) {
    angle(r, values);
    in_space((vector){cos(*values * DEGREE), sin(*values * DEGREE)}, values);
}

/* At the pole itself, r is taken along x. */
static vector radial(const reading *r) {
    return vector_length(r->arm) > 0 ? vector_unit(r->arm) : (vector){1, 0};
}
static void ur(const reading *r, double *values) {
    *values = vector_dot(r->displacement, radial(r));
}
static void ut(const reading *r, double *values) {
    *values = vector_cross(radial(r), r->displacement);
}
static void srr(const reading *r, double *values) {
    *values = vector_dot(radial(r), stress_traction(r->tensors.stress, radial(r)));
}
static void stt(const reading *r, double *values) {
    srr(r, values);
    *values = r->tensors.stress[XX] + r->tensors.stress[YY] - *values;
}
static void srt(const reading *r, double *values) {
    *values = vector_cross(radial(r), stress_traction(r->tensors.stress, radial(r)));
}

static void strain(const reading *r, double *values) {
    as_tensor(r->tensors.strain, values);
    values[XY] /= 2;
}

static int node_of(const solution *s, int point) {
    return s->layout->points[point].node;
}

static void position(const solution *s, int point, double *values) {
    in_space(s->layout->model->mesh->position[node_of(s, point)], values);
}

/* On a node's first point alone, so that the field sums to the total. */
static void reaction(const solution *s, int point, double *values) {
    in_space(point == node_of(s, point) ? s->reaction[point] : (vector){0, 0}, values);
}

static void node_tag(const solution *s, int point, double *values) {
    *values = (double)s->layout->model->mesh->node_tag[node_of(s, point)];
}

/* Sets of bars are numbered after the materials. */
static void material_number(const solution *s, int index, double *values) {
    const model *model = s->layout->model;
    const member *bar = result_bar(model, index);
    *values = bar ? model->material_count + (int)(member_bar(bar) - model->setup->bars)
                  : model->material_of[index];
}

static void element_tag(const solution *s, int index, double *values) {
    *values = (double)result_cell(s->layout, index).tag;
}

static void element_stress(const solution *s, int index, double *values) {
    static const double none[COMPONENTS];
    as_tensor(result_bar(s->layout->model, index) ? none : s->element_stress[index], values);
}

static void indicator(const solution *s, int index, double *values) {
    *values = result_bar(s->layout->model, index) ? 0 : s->indicator[index];
}

static void safety_factor(const solution *s, int point, double *values) {
    *values = point_safety_factor(s, point);
}

static bool has_pole(const model *model) {
    return model->setup->has_pole;
}

#define POLAR .exists = has_pole, .needs = "polar: [x, y]"

enum { PROBED = IN_PROBES | IN_PLOTS };

static const quantity table[] = {
    {"position", "position", OTHER_REAL, IN_CONDUCTION, 3, .of_point = position},
    {"displacement", "displacement", DISPLACEMENT, IN_VTK | IN_PLOTS, 3,
     .of_reading = displacement},
    {"ux", "displacement ux", DISPLACEMENT, PROBED, 1, .of_reading = ux},
    {"uy", "displacement uy", DISPLACEMENT, PROBED, 1, .of_reading = uy},
    {"stress", "stress", STRESS, IN_VTK, 6, .of_reading = stress},
    {"sxx", "stress sxx", STRESS, PROBED, 1, .of_reading = sxx},
    {"syy", "stress syy", STRESS, PROBED, 1, .of_reading = syy},
    {"szz", "stress szz", STRESS, PROBED, 1, .of_reading = szz},
    {"sxy", "stress sxy", STRESS, PROBED, 1, .of_reading = sxy},
    {"strain", "strain", OTHER_REAL, IN_VTK, 6, .of_reading = strain},
    {"von_mises", "von Mises stress", STRESS, PROBED | IN_VTK, 1, .of_reading = von_mises},
    {"principal_stress", "principal stresses", STRESS, IN_VTK, 3, .of_reading = principal},
    {"s1", "largest principal stress", STRESS, PROBED, 1, .of_reading = s1},
    {"s3", "least principal stress", STRESS, PROBED, 1, .of_reading = s3},
    {"tresca", "Tresca stress", STRESS, PROBED, 1, .of_reading = tresca},
    {"angle", "principal direction, degrees", ANGLE, PROBED, 1, .of_reading = angle},
    {"principal_direction", "principal direction", OTHER_REAL, IN_VTK, 3,
     .of_reading = principal_direction},
    {"ur", "radial displacement", DISPLACEMENT, PROBED | IN_VTK, 1, .of_reading = ur, POLAR},
    {"ut", "tangential displacement", DISPLACEMENT, PROBED | IN_VTK, 1, .of_reading = ut, POLAR},
    {"srr", "radial stress", STRESS, PROBED | IN_VTK, 1, .of_reading = srr, POLAR},
    {"stt", "hoop stress", STRESS, PROBED | IN_VTK, 1, .of_reading = stt, POLAR},
    {"srt", "polar shear stress", STRESS, PROBED | IN_VTK, 1, .of_reading = srt, POLAR},
    {"safety_factor", "safety factor", SAFETY, IN_VTK | IN_PLOTS, 1, .of_point = safety_factor,
     .exists = model_has_strength, .needs = "a material with a strength"},
    {"reaction", "reaction", OTHER_REAL, IN_VTK, 3, .of_point = reaction},
    {"node_tag", "node", TAG, IN_VTK | IN_CONDUCTION, 1, .of_point = node_tag},
    {"material", "material", WHOLE_NUMBER, IN_VTK | IN_PLOTS | IN_CONDUCTION, 1,
     .of_cell = material_number},
    {"element_tag", "element", TAG, IN_VTK | IN_CONDUCTION, 1, .of_cell = element_tag},
    {"element_stress", "stress of the elements", STRESS, IN_VTK, 6, .of_cell = element_stress},
    {"error_indicator", "error indicator", OTHER_REAL, IN_VTK | IN_PLOTS | IN_CONDUCTION, 1,
     .of_cell = indicator},
    {0},
};

static bool suits(const quantity *q, const model *model) {
    return !model->is_scalar || q->uses & IN_CONDUCTION;
}

/* The table above is followed by each feature's. */
static const quantity *following(const quantity *q) {
    if (q[1].name) return q + 1;
    const quantity *last = table;
    FEATURE_EACH (f, quantities) {
        while (last[1].name)
            last++;
        if (last == q) return f->quantities;
        last = f->quantities;
    }
    return NULL;
}

const quantity *quantity_next(const quantity *after, const model *model, quantity_use use) {
    for (const quantity *q = after ? following(after) : table; q; q = following(q))
        if (q->uses & use && (!model || (suits(q, model) && (!q->exists || q->exists(model)))))
            return q;
    return NULL;
}

bool quantity_check(const quantity *q, const model *model, const char *case_path, report *report) {
    if (!suits(q, model))
        return FAIL_AT(
            report, case_path,
            "the field \"%s\" needs supports or loads in the case, which has only heat; try T",
            q->name);
    return !q->needs || q->exists(model) ||
           FAIL_AT(report, case_path,
                   "the field \"%s\" needs %s in the case; add that, or choose another field",
                   q->name, q->needs);
}

const quantity *quantity_find(const char *name, report *report) {
    suggestion advice = {.typed = name};
    for (const quantity *q = table; q; q = following(q)) {
        if (!strcmp(q->name, name)) return q;
        suggestion_offer(&advice, q->name);
    }
    report_error(report, BAD_INPUT, NULL, "no field \"%s\"; %s", name, suggestion_advice(&advice));
    return NULL;
}

void quantity_get(const quantity *q, const solution *s, int index, double *values) {
    if (q->of_reading) {
        reading here = solution_at_point(s, index);
        q->of_reading(&here, values);
    } else if (q->of_point) {
        q->of_point(s, index, values);
    } else {
        q->of_cell(s, index, values);
    }
}
