/* For u = r^e U the strain is r^(e - 1) (e B(radial) U + B(round) U'). Testing with r^-e V leaves a
   problem in the angle alone,
       (-e^2 RR + e (TR - TR') + TT) U = 0,
   where RR, TR and TT integrate B' D B with the radial (R) and round (T) parts of the strain.
   Polynomials of high order discretise it, for any materials and any conditions on the rays. */
#include "solver/results/wedge.h"

#include "solver/fem/element/gauss.h"
#include "solver/platform/lapack.h"

#include <string.h>

/* Rigid motions have the exponents 0 and 1, which round-off blurs by less than this. */
#define MARGIN 1e-3

enum { ORDER = 5, POINTS = 8, FUNCTIONS = 2 * (ORDER + 1) };

/* A shape function of one piece of a sector, times a direction. */
typedef struct {
    int unknown, shape; /* shapes 0 and 1 belong to the rays, and the rest vanish on both */
    vector direction;
} function;

typedef struct {
    int size;
    double *RR, *system; /* by columns; system is [TT, TR - TR'] */
} pencil;

static int pieces_of(const sector *s) {
    return 1 + (int)(s->angle / (100 * DEGREE));
}

static int add_functions(function *list, int count, int shape, ray_freedom freedom, int first) {
    for (int k = 0; k < freedom.count; k++)
        list[count++] = (function){
            first + k, shape, freedom.count == 1 ? freedom.direction : (vector){k == 0, k == 1}};
    return count;
}

/* Its value (x) and slope (y) on [-1, 1]. */
static vector shape_at(int shape, double t) {
    if (shape < 2) return shape ? (vector){(1 + t) / 2, 0.5} : (vector){(1 - t) / 2, -0.5};
    double rest = shape % 2 ? t : 1;
    return (vector){pow(t, shape) - rest, shape * pow(t, shape - 1) - shape % 2};
}

static void strain_of(vector gradient, vector direction, double *strain) {
    strain[XX] = gradient.x * direction.x;
    strain[YY] = gradient.y * direction.y;
    strain[ZZ] = 0;
    strain[XY] = gradient.x * direction.y + gradient.y * direction.x;
}

static void add_piece(pencil *p, const sector *s, double from, double angle, const function *list,
                      int count) {
    double points[POINTS], weights[POINTS];
    gauss_legendre(POINTS, points, weights);
    for (int q = 0; q < POINTS; q++) {
        double at = from + angle * (1 + points[q]) / 2;
        double weight = weights[q] * angle / 2;
        vector outwards = {cos(at), sin(at)};
        double radial[FUNCTIONS][COMPONENTS], round[FUNCTIONS][COMPONENTS];
        for (int i = 0; i < count; i++) {
            vector shape = shape_at(list[i].shape, points[q]);
            strain_of(vector_times(outwards, shape.x), list[i].direction, radial[i]);
            strain_of(vector_times(vector_left(outwards), shape.y * 2 / angle), list[i].direction,
                      round[i]);
        }
        for (int j = 0; j < count; j++) {
            double of_radial[COMPONENTS], of_round[COMPONENTS];
            elasticity_apply(s->stiffness, radial[j], of_radial);
            elasticity_apply(s->stiffness, round[j], of_round);
            for (int i = 0; i < count; i++) {
                int entry = list[i].unknown + p->size * list[j].unknown;
                p->RR[entry] += weight * elasticity_work(radial[i], of_radial);
                p->system[entry] += weight * elasticity_work(round[i], of_round);
                p->system[p->size * p->size + entry] +=
                    weight *
                    (elasticity_work(round[i], of_radial) - elasticity_work(radial[i], of_round));
            }
        }
    }
}

static ray_freedom within_wedge(const wedge *w, ray_freedom ray) {
    return w->scalar && ray.count ? (ray_freedom){1, {0, 1}} : ray;
}

/* Numbers the unknowns, and gives their count. If the pencil has its matrices, it fills them. */
static int assemble(const wedge *w, pencil *p) {
    const ray_freedom free = within_wedge(w, (ray_freedom){2, {0, 0}});
    ray_freedom before = within_wedge(w, w->sectors->first_ray);
    int first = 0;           /* the first unknown of the latest ray */
    int next = before.count; /* the first that is not yet used */
    for (int s = 0; s < w->count; s++) {
        const sector *own = &w->sectors[s];
        for (int piece = 0, pieces = pieces_of(own); piece < pieces; piece++) {
            bool ends_sector = piece + 1 == pieces;
            bool ends_wedge = ends_sector && s + 1 == w->count;
            bool wraps = ends_wedge && w->closed;
            ray_freedom after = free;
            if (wraps)
                after = w->sectors->first_ray;
            else if (ends_wedge)
                after = w->last_ray;
            else if (ends_sector)
                after = w->sectors[s + 1].first_ray;
            after = within_wedge(w, after);
            function list[FUNCTIONS];
            int count = add_functions(list, 0, 0, before, first);
            for (int shape = 2; shape <= ORDER; shape++, next += free.count)
                count = add_functions(list, count, shape, free, next);
            first = wraps ? 0 : next;
            next += wraps ? 0 : after.count;
            count = add_functions(list, count, 1, after, first);
            if (p->RR)
                add_piece(p, own, own->from + piece * own->angle / pieces, own->angle / pieces,
                          list, count);
            before = after;
        }
    }
    return next;
}

static bool is_same_freedom(ray_freedom a, ray_freedom b) {
    return a.count == b.count &&
           (a.count != 1 || fabs(vector_cross(a.direction, b.direction)) < 1e-6);
}

/* Most nodes are inside one material, or on a smooth edge or interface that goes on as it was. */
static bool is_plain(const wedge *w) {
    const sector *first = w->sectors;
    bool straight = fabs(first->angle - M_PI) < 1e-6;
    if (w->closed && w->count == 1) return first->first_ray.count == 2;
    if (w->closed)
        return w->count == 2 && straight && is_same_freedom(first->first_ray, first[1].first_ray);
    if (w->count > 1 || !is_same_freedom(first->first_ray, w->last_ray)) return false;
    return straight || (first->angle < M_PI && w->last_ray.count == 2);
}

bool wedge_exponent(const wedge *w, double *exponent, report *report) {
    SCRATCH(scratch, report);
    *exponent = 1;
    if (is_plain(w)) return true;
    pencil p = {0};
    p.size = assemble(w, &p);
    int n = p.size;
    int twice = 2 * n;
    int work_size = 16 * twice;
    int one = 1, info;
    double *companion, *real, *imaginary, *work;
    if (!NEW(&scratch, p.RR, (int64_t)n * n) || !NEW(&scratch, p.system, (int64_t)n * twice) ||
        !NEW(&scratch, companion, (int64_t)twice * twice) || !NEW(&scratch, real, twice) ||
        !NEW(&scratch, imaginary, twice) || !NEW(&scratch, work, work_size))
        return false;
    assemble(w, &p);
    /* On (U, e U), the problem is that of the matrix [0, I; RR^-1 TT, RR^-1 (TR - TR')]. */
    dposv_("L", &n, &twice, p.RR, &n, p.system, &n, &info, 1);
    for (int64_t j = 0; j < twice; j++) {
        memcpy(companion + j * twice + n, p.system + j * n, (size_t)n * sizeof *companion);
        if (j >= n) companion[j * twice + j - n] = 1;
        for (int i = 0; i < n; i++)
            info |= !isfinite(p.system[j * n + i]);
    }
    if (info == 0)
        dgeev_("N", "N", &twice, companion, &twice, real, imaginary, NULL, &one, NULL, &one, work,
               &work_size, &info, 1, 1);
    /* Only stiffnesses too far apart for the arithmetic fail, and such a corner is no safe place.
     */
    if (info != 0) *exponent = 0.5;
    for (int i = 0; info == 0 && i < twice; i++)
        if (real[i] > MARGIN && real[i] < 1 - MARGIN) *exponent = lesser(*exponent, real[i]);
    return true;
}

ray_freedom ray_turned(ray_freedom ray, double angle) {
    ray.direction = vector_step(vector_times(ray.direction, cos(angle)), sin(angle),
                                vector_left(ray.direction));
    return ray;
}

/* Stress becomes T stress, so the stiffness becomes T D T'. */
void sector_turn(sector *own, double angle) {
    double c = cos(angle), s = sin(angle);
    const double T[COMPONENTS][COMPONENTS] = {{c * c, s * s, 0, -2 * c * s},
                                              {s * s, c * c, 0, 2 * c * s},
                                              {0, 0, 1, 0},
                                              {c * s, -c * s, 0, c * c - s * s}};
    const sector before = *own;
    for (int j = 0; j < COMPONENTS; j++) {
        double stress[COMPONENTS];
        elasticity_apply(before.stiffness, T[j], stress);
        for (int i = 0; i < COMPONENTS; i++)
            own->stiffness[i][j] = elasticity_work(T[i], stress);
    }
    own->from += angle;
    own->first_ray = ray_turned(own->first_ray, angle);
}
