/* t runs along the cut, and n is a quarter turn clockwise from it, so n and t are as x and y are.
   The forces are those on the face whose outward normal is n. */
#include "solver/features/sections/sections.h"

#include "solver/features/sections/free_body.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/members.h"

enum { NN = XX, TT = YY, NT = XY };

/* The integrals that fit a straight line to a stress, by least squares with a weight. */
typedef struct {
    double weight, first, second; /* of 1, s and s^2 */
    double total, moment;         /* of the stress, and of s times it */
} line_fit;

static void fit_add(line_fit *f, double weight, double s, double stress) {
    f->weight += weight;
    f->first += weight * s;
    f->second += weight * s * s;
    f->total += weight * stress;
    f->moment += weight * s * stress;
}

static double fit_centre(const line_fit *f) {
    return f->first / f->weight;
}

/* The line at s, less its mean. */
static double fit_bending(const line_fit *f, double s) {
    return (f->moment - fit_centre(f) * f->total) / (f->second - fit_centre(f) * f->first) *
           (s - fit_centre(f));
}

static double width_at(const model *model, const section_point *p) {
    return width_across(model, p->place.element, p->place.at);
}

double section_area(const model *model, const section *cut) {
    double area = 0;
    for (int i = 0; i < cut->point_count; i++)
        area += cut->points[i].length * width_at(model, &cut->points[i]);
    return area;
}

static bool is_along_axis(const model *model, const section *cut) {
    return model->method.idealisation == AXISYMMETRIC &&
           greater(cut->from.x, cut->to.x) <= model->mesh->tolerance;
}

/* In an axisymmetric model, nn and nt act on an area that grows with the radius, and the other two
 * do not. */
static void integrate(const solution *s, const section *cut, vector t, line_fit *fits) {
    const model *model = s->layout->model;
    vector n = vector_right(t);
    bool has_solid = false; /* that is not rigid, and so has a stress */
    for (int i = 0; i < cut->point_count; i++)
        has_solid |= !model_leader_of(model, cut->points[i].place.element);
    for (const section_point *p = cut->points; p < cut->points + cut->point_count; p++) {
        reading here = solution_read(s, &p->place);
        const double *stress = here.tensors.stress;
        /* The axis has no area, so its stresses are fitted as those of a cylinder close by. */
        double area = p->length * (is_along_axis(model, cut) ? 1 : width_at(model, p));
        double other = model->method.idealisation == AXISYMMETRIC ? p->length : area;
        fit_add(&fits[NN], area, p->along, vector_dot(stress_traction(stress, n), n));
        fit_add(&fits[NT], area, p->along, vector_dot(stress_traction(stress, n), t));
        if (model_leader_of(model, p->place.element) && has_solid) continue;
        fit_add(&fits[TT], other, p->along, vector_dot(stress_traction(stress, t), t));
        fit_add(&fits[ZZ], other, p->along, stress[ZZ]);
    }
}

/* The force of a bar on the face. Along an edge it is linear, through the two Gauss points. */
static vector force_of_bar(const solution *s, const section_bar *crossing, vector n,
                           report *report) {
    const model *model = s->layout->model;
    const member *bar = &model->members[crossing->member];
    member_state state;
    model_member_state(model, bar, s->loading, solution_motion(s), &state, report);
    const double *at = state.axial_force;
    double force = (at[0] + at[1]) / 2 + sqrt(3) * crossing->xi * (at[1] - at[0]) / 2;
    vector direction = vector_unit(side_map(model->mesh, bar->side, crossing->xi).along_xi);
    return vector_times(direction, copysign(crossing->share, vector_dot(direction, n)) * force);
}

/* The forces of the bars, with their moment about the point at a distance along the cut. */
static resultant bar_forces(const solution *s, const section *cut, vector n, double centre,
                            report *report) {
    resultant sum = {{0, 0}, 0};
    for (const section_bar *bar = cut->bars; bar < cut->bars + cut->bar_count; bar++) {
        vector force = force_of_bar(s, bar, n, report);
        sum.force = vector_step(sum.force, 1, force);
        sum.moment += (centre - bar->along) * vector_dot(force, n);
    }
    return sum;
}

/* Where equilibrium gives the forces, it also gives the straight lines of nn and nt; but not beside
   bars, whose error could dwarf the share of the solid. */
static void add_forces(arena *arena, const relations *rows, const solution *s, const section *cut,
                       vector t, line_fit *fits, tree *out) {
    vector n = vector_right(t);
    double centre = fit_centre(&fits[NN]);
    bool has_area = !is_along_axis(s->layout->model, cut);
    resultant whole = bar_forces(s, cut, n, centre, arena->report);
    if (has_area && cut->band.elements.count) {
        vector at = vector_step(cut->from, centre, t);
        if (!free_body_forces(rows, s, &cut->band, at, &whole, arena->report)) return;
        if (!cut->bar_count) {
            fits[NN].total = vector_dot(whole.force, n);
            fits[NT].total = vector_dot(whole.force, t);
            fits[NN].moment = centre * fits[NN].total - whole.moment;
        }
    } else if (has_area) {
        whole.force = vector_step(vector_step(whole.force, fits[NN].total, n), fits[NT].total, t);
        whole.moment += centre * fits[NN].total - fits[NN].moment;
    }
    tree_add_number(arena, out, "N", vector_dot(whole.force, n));
    tree_add_number(arena, out, "V", vector_dot(whole.force, t));
    tree_add_number(arena, out, "M", whole.moment);
}

static double tresca_of(const double *stress) {
    double principal[3];
    stress_principal(stress, principal);
    return principal[0] - principal[2];
}

static void add_stresses(arena *arena, const line_fit *fits, double length, tree *out) {
    static const char *const names[] = {"nn", "tt", "zz", "nt"};
    double mean[COMPONENTS], von_mises = 0, tresca = 0;
    tree *membrane = tree_add(arena, out, "membrane", TREE_MAP);
    for (int c = 0; c < COMPONENTS; c++) {
        mean[c] = fits[c].total / fits[c].weight;
        tree_add_number(arena, membrane, names[c], mean[c]);
    }
    tree_add_number(arena, membrane, "von_mises", stress_von_mises(mean));
    tree_add_number(arena, membrane, "tresca", tresca_of(mean));
    tree *bending = tree_add(arena, out, "bending", TREE_MAP);
    tree_add_number(arena, bending, "nn", fit_bending(&fits[NN], 0));
    tree_add_number(arena, bending, "zz", fit_bending(&fits[ZZ], 0));
    for (int end = 0; end < 2; end++) {
        const double both[] = {mean[NN] + fit_bending(&fits[NN], end * length), mean[TT],
                               mean[ZZ] + fit_bending(&fits[ZZ], end * length), mean[NT]};
        von_mises = greater(von_mises, stress_von_mises(both));
        tresca = greater(tresca, tresca_of(both));
    }
    tree *combined = tree_add(arena, out, "combined", TREE_MAP);
    tree_add_number(arena, combined, "von_mises", von_mises);
    tree_add_number(arena, combined, "tresca", tresca);
}

void sections_record(arena *arena, const outcome *solved, const solution *s, tree *out) {
    SECTION_EACH (cut, &solved->model) {
        tree *entry = tree_section(arena, tree_section(arena, out, "sections"), cut->name);
        vector t = vector_unit(vector_minus(cut->to, cut->from));
        line_fit fits[COMPONENTS] = {{0}};
        integrate(s, cut, t, fits);
        add_forces(arena, &solved->constraints.relations, s, cut, t, fits, entry);
        add_stresses(arena, fits, vector_distance(cut->from, cut->to), entry);
    }
}
