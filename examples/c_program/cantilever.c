/* A cantilever built and solved in code, and checked against beam theory.
   cc cantilever.c $(pkg-config --cflags --libs airy) -o cantilever */
#include <airy/airy.h>

#include <stdio.h>

enum { NX = 40, NY = 4, NODES = (NX + 1) * (NY + 1), ELEMENTS = NX * NY };
static const double length = 20, depth = 1, young = 200e3;

/* A load that grows along the beam, to *context at its tip. */
static double ramp(double x, double y, void *context) {
    (void)y;
    return *(double *)context * x / length;
}

static airy_status make_mesh(airy_mesh **mesh, airy_error *error) {
    double xy[NODES][2];
    int sizes[ELEMENTS], corners[ELEMENTS][4], root[NY][2], top[NX][2];
    for (int n = 0; n < NODES; n++) {
        int column = n % (NX + 1), row = n / (NX + 1);
        xy[n][0] = length * column / NX;
        xy[n][1] = depth * row / NY;
    }
    for (int e = 0; e < ELEMENTS; e++) {
        int first = e + e / NX, *corner = corners[e];
        sizes[e] = 4;
        corner[0] = first;
        corner[1] = first + 1;
        corner[2] = first + NX + 2;
        corner[3] = first + NX + 1;
    }
    for (int end = 0; end < 2; end++) {
        for (int j = 0; j < NY; j++)
            root[j][end] = (j + end) * (NX + 1);
        for (int i = 0; i < NX; i++)
            top[i][end] = NY * (NX + 1) + i + end;
    }
    const airy_group groups[] = {{"root", 1, NY, root[0]}, {"top", 1, NX, top[0]}};
    return airy_mesh_create(NODES, xy[0], ELEMENTS, sizes, corners[0], 2, groups, mesh, error);
}

int main(void) {
    airy_mesh *mesh = NULL;
    airy_case *beam = NULL;
    airy_results *results = NULL;
    airy_error error;
    double load = 0.1, tip = 0;

    /* Every call gives 0 on success, and the paths are the keys of a case file. */
    int failed = make_mesh(&mesh, &error) || airy_case_create(&beam, &error) ||
                 airy_case_set_mesh(beam, mesh, &error) ||
                 airy_case_set_text(beam, "model", "plane_stress", &error) ||
                 airy_case_set_text(beam, "element", "enhanced", &error) ||
                 airy_case_set_number(beam, "material.E", young, &error) ||
                 airy_case_set_number(beam, "material.nu", 0.3, &error) ||
                 airy_case_set_text(beam, "supports.0.group", "root", &error) ||
                 airy_case_set_text(beam, "supports.0.fixed", "true", &error) ||
                 airy_case_set_text(beam, "loads.0.group", "top", &error) ||
                 airy_case_set_function(beam, "loads.0.pressure", ramp, &load, &error) ||
                 airy_case_set_number(beam, "probes.tip.0", length, &error) ||
                 airy_case_set_number(beam, "probes.tip.1", depth / 2, &error) ||
                 airy_solve(beam, &results, &error) ||
                 airy_results_number(results, "probes.tip.uy", &tip, &error) ||
                 airy_results_write(results, "cantilever.vtu", 0, NULL, NULL, &error);
    airy_results_destroy(results);
    airy_case_destroy(beam);
    airy_mesh_destroy(mesh);
    if (failed) {
        (void)fprintf(stderr, "%s\n", error.message);
        return (int)error.status;
    }
    double rigidity = young * depth * depth * depth / 12;
    double theory = -11 * load * length * length * length * length / (120 * rigidity);
    printf("tip deflection %.5f, beam theory %.5f\n", tip, theory);
    return tip / theory > 0.99 && tip / theory < 1.01 ? 0 : 1;
}
