/* The drawing that Gmsh gives, against the equations of its curves. */
#include "solver/meshing/gmsh.h"
#include "tests/unit/suite.h"

#include <string.h>

#define CASCADE "SetFactory(\"OpenCASCADE\");\n"
#define RADIUS "Point(1) = {1, 0, 0};\nPoint(2) = {2, 0, 0};\nLine(1) = {1, 2};\n"
#define SWEEP(angle) "Extrude {{0, 0, 1}, {0, 0, 0}, " #angle "} { Curve{1}; Layers{2}; }\n"
#define QUARTER(x, y, a, b, curve)                                                                 \
    "Point(1) = {" #x ", " #y ", 0};\nPoint(2) = {" #x " + " #a ", " #y ", 0};\n"                  \
    "Point(3) = {" #x ", " #y " + " #b ", 0};\nLine(1) = {1, 2};\n" curve "Line(3) = {3, 1};\n"    \
    "Curve Loop(1) = {1:3};\nPlane Surface(1) = {1};\n"
#define SLIT                                                                                       \
    CASCADE "Rectangle(1) = {-2, -2, 0, 4, 4};\nCircle(5) = {0, 0, 0, 1, 0, 1};\n"                 \
            "Curve{5} In Surface{1};\nPhysical Surface(1) = {1};\nPhysical Curve(2) = {5};\n"

/* So many of the strokes lie on the ellipse with that centre and those half axes. */
static const struct {
    const char *source;
    int strokes, on_ellipse;
    vector centre, axes;
} samples[] = {
    {CASCADE "Disk(1) = {0, 0, 0, 100, 1};\n", 1, 1, {0, 0}, {100, 1}},
    {CASCADE "Rectangle(1) = {0, 0, 0, 2, 1};\nDisk(2) = {1, 0.5, 0, 1e-5};\n"
             "BooleanDifference { Surface{1}; Delete; } { Surface{2}; Delete; }\n",
     5,
     1,
     {1, 0.5},
     {1e-5, 1e-5}},
    {QUARTER(1, 1, 1e-5, 1e-5, "Circle(2) = {2, 1, 3};\n"), 3, 1, {1, 1}, {1e-5, 1e-5}},
    {QUARTER(5e5, 6e6, 100, 1,
             "Ellipse(2) = {2, 1, 2, 3};\n") "Transfinite Curve{2} = 5 Using Progression "
                                             "2;\nMesh.ScalingFactor = 0.001;\n",
     3,
     1,
     {500, 6000},
     {0.1, 0.001}},
    {RADIUS SWEEP(0.01), 4, 1, {0, 0}, {2, 2}},
    {CASCADE RADIUS SWEEP(1), 4, 1, {0, 0}, {2, 2}},
    {RADIUS SWEEP(1) CASCADE "Disk(100) = {5, 0, 0, 2, 1};\n", 5, 1, {5, 0}, {2, 1}},
    {CASCADE "Disk(1) = {0, 0, 0, 1};\nDisk(2) = {3, 0, 0, 1};\n"
             "Periodic Curve{2} = {1} Translate {3, 0, 0};\nMesh.MeshSizeMin = 0.5;\n"
             "Field[1] = MathEval;\nField[1].F = \"0.001\";\nBackground Field = 1;\n"
             "Mesh.ElementOrder = 2;\nMesh.SubdivisionAlgorithm = 1;\n",
     2,
     1,
     {3, 0},
     {1, 1}},
    {SLIT "Mesh 2;\nPlugin(Crack).PhysicalGroup = 2;\nPlugin(Crack).Run;\n", 5, 1, {0, 0}, {1, 1}},
    {SLIT "Mesh 2;\nPartitionMesh 3;\n", 5, 1, {0, 0}, {1, 1}},
    {RADIUS "Point(3) = {2, 1, 0};\nPoint(4) = {1.5, 0.6, 0};\nSpline(2) = {2, 3, 4, 1};\n"
            "Line(3) = {1, 3, 2};\n", /* kinked */
     2,
     0,
     {0, 0},
     {1, 1}},
    {"Merge \"" FIXTURES "/plate41.msh\";\n", 0, 0, {0, 0}, {1, 1}},
    {RADIUS "Exit;\n", 0, 0, {0, 0}, {1, 1}},
};

static drawing draw(arena *arena, const char *source) {
    process gmsh = {.arena = arena, .program = "gmsh"};
    process_file model, commands;
    process_result run;
    curve_sample_files files;
    text script = {.arena = arena};
    drawing drawn;
    ck_assert(process_add_file(&gmsh, &model) && process_add_file(&gmsh, &commands));
    text_add(&script, "Mesh 2;\n");
    ck_assert(curve_samples_request(&gmsh, &script, &files) && text_finish(&script));
    ck_assert(process_write(&gmsh, model, (bytes){source, strlen(source)}));
    ck_assert(process_write(&gmsh, commands, (bytes){script.data, script.size}));
    const char *arguments[] = {"gmsh", model.path, commands.path, "-parse_and_exit", NULL};
    ck_assert(process_run(&gmsh, arguments, "GMSH_HOME=/dev/null", &run) && !run.missing);
    ck_assert(curve_samples_read(arena, &gmsh, &files, PLANE_XY, &drawn));
    return drawn;
}

static bool lies_on_ellipse(const stroke *stroke, vector centre, vector axes) {
    double round_off = 4e-15 * (vector_length(centre) + axes.x) / axes.y;
    for (int i = 0; i < stroke->count; i++) {
        vector p = vector_minus(stroke->points[i], centre);
        if (fabs(hypot(p.x / axes.x, p.y / axes.y) - 1) > round_off) return false;
    }
    return true;
}

static void check_spacing(const stroke *stroke) {
    ck_assert_int_ge(stroke->count, 9);
    ck_assert_int_lt(stroke->count, 1500);
    for (int i = 1; i + 1 < stroke->count; i++) {
        vector before = vector_minus(stroke->points[i], stroke->points[i - 1]);
        vector after = vector_minus(stroke->points[i + 1], stroke->points[i]);
        ck_assert_double_lt(fabs(vector_angle(before, after)), 1.05 * DEGREE);
        ck_assert_double_lt(fabs(log(vector_length(after) / vector_length(before))), log(1.5));
    }
}

START_TEST(strokes_follow_the_true_curves) {
    report report = {0};
    SCRATCH(scratch, &report);
    drawing drawn = draw(&scratch, samples[_i].source);
    ck_assert_int_eq(drawn.count, samples[_i].strokes);
    int on_ellipse = 0;
    for (int i = 0; i < drawn.count; i++) {
        check_spacing(&drawn.strokes[i]);
        on_ellipse += lies_on_ellipse(&drawn.strokes[i], samples[_i].centre, samples[_i].axes);
    }
    ck_assert_int_eq(on_ellipse, samples[_i].on_ellipse);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, strokes_follow_the_true_curves, 0, COUNT_OF(samples));
}
