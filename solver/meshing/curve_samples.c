#include "mesh/msh/scanner.h"
#include "solver/meshing/gmsh.h"
#include "solver/meshing/tokens.h"

#include <stdlib.h>
#include <string.h>

#define FINISHED "finished\n"

/* No command takes Transfinite, Periodic or Layers off a curve, but a copy has none of them. Each
   kernel copies its own curves and complains of the rest; neither copies a discrete one.
   OpenCASCADE finds a shape's layers by its position, so its copies are lifted clear of the model.
 */
static const char copy_curves[] =
    "General.Verbosity = 0;\n"
    "airy_scale = Mesh.ScalingFactor;\n"
    "airy_lift = General.MaxX - General.MinX + General.MaxY - General.MinY +\n"
    "            2 * (General.MaxZ - General.MinZ);\n"
    "Delete Options;\n"
    "General.Verbosity = 0;\n"
    "General.AbortOnError = 0;\n"
    "Mesh.ScalingFactor = airy_scale;\n"
    "Geometry.AutoCoherence = 0;\n"
    "Delete Meshes;\n"
    "Delete Physicals;\n"
    "Background Field = -1;\n"
    "airy_curves[] = Curve{:};\n"
    "SetFactory(\"OpenCASCADE\");\n"
    "airy_cascade[] = Translate {0, 0, airy_lift} { Duplicata { Curve{airy_curves[]}; } };\n"
    "For airy_i In {0 : #airy_cascade[] - 1}\n"
    "  Printf(\"%.0f 0 0 %.17g\", airy_cascade[airy_i], -airy_scale * airy_lift) >> "
    "Str(airy_shifts);\n"
    "EndFor\n"
    "SetFactory(\"Built-in\");\n"
    "airy_native[] = Duplicata { Curve{airy_curves[]}; };\n";

/* The built-in kernel finds curvature by differences, with noise that grows with the distance from
   the origin: a small hole would get a million points. So its lines and arcs are meshed without
   curvature, and other curves are moved to the origin. A copy's new points tell which it is: its
   control points, then its two ends. */
static const char sort_native_curves[] =
    "airy_all[] = airy_cascade[];\n"
    "airy_arcs[] = {};\n"
    "airy_free[] = {};\n"
    "For airy_i In {0 : #airy_native[] - 1}\n"
    "  airy_first = newp;\n"
    "  airy_copy[] = Duplicata { Curve{airy_native[airy_i]}; };\n"
    "  airy_controls = newp - airy_first - 2;\n"
    "  airy_all[] += airy_copy[];\n"
    "  If (airy_controls >= 3)\n"
    "    airy_a[] = Point{airy_first};\n"
    "    airy_b[] = Point{airy_first + 1};\n"
    "    airy_c[] = Point{airy_first + 2};\n"
    "    airy_ab = Hypot(airy_a[0] - airy_b[0], airy_a[1] - airy_b[1]);\n"
    "    airy_cb = Hypot(airy_c[0] - airy_b[0], airy_c[1] - airy_b[1]);\n"
    "    airy_ab = Hypot(airy_ab, airy_a[2] - airy_b[2]);\n"
    "    airy_cb = Hypot(airy_cb, airy_c[2] - airy_b[2]);\n"
    "    If (airy_controls == 3 && Fabs(airy_ab - airy_cb) < 1e-5 * airy_ab)\n"
    "      airy_arcs[] += airy_copy[];\n"
    "    Else\n"
    "      airy_free[] += airy_copy[];\n"
    "      Translate {-airy_a[0], -airy_a[1], -airy_a[2]} { Curve{airy_copy[]}; }\n"
    "      Printf(\"%.0f %.17g %.17g %.17g\", airy_copy[0], airy_scale * airy_a[0],\n"
    "             airy_scale * airy_a[1], airy_scale * airy_a[2]) >> Str(airy_shifts);\n"
    "    EndIf\n"
    "  EndIf\n"
    "EndFor\n";

/* Gmsh grades the spacing, and then removes the points that grading added unless a least number of
   nodes forbids it: those numbers are generous, to keep the spacing smooth. They do not apply to
   straight lines. */
static const char mesh_copies[] = "Physical Curve(1) = {airy_all[]};\n"
                                  "BoundingBox;\n"
                                  "Mesh.Format = 1;\n"
                                  "Mesh.MshFileVersion = 2.2;\n"
                                  "Mesh.Binary = 1;\n"
                                  "Mesh.MeshOnlyVisible = 1;\n"
                                  "Mesh.MeshSizeFromPoints = 0;\n"
                                  "Mesh.LcIntegrationPrecision = 1e-3;\n"
                                  "Mesh.MinimumCurveNodes = 721;\n"
                                  "Mesh.MinimumCircleNodes = 380;\n"
                                  "Hide {:}\n"
                                  "Show { Curve{airy_arcs[]}; }\n"
                                  "Mesh 1;\n"
                                  "Mesh.MeshSizeFromCurvature = 380;\n"
                                  "Mesh.MinimumCircleNodes = 420;\n"
                                  "Hide {:}\n"
                                  "Show { Curve{airy_cascade[]}; }\n"
                                  "Mesh 1;\n"
                                  "Mesh.MinimumCircleNodes = 1440;\n"
                                  "Hide {:}\n"
                                  "Show { Curve{airy_free[]}; }\n"
                                  "Mesh 1;\n"
                                  "Save Str(airy_fine);\n"
                                  "Transfinite Curve{airy_all[]} = 9;\n"
                                  "Show { Curve{airy_all[]}; }\n"
                                  "Mesh 1;\n"
                                  "Save Str(airy_even);\n"
                                  "Printf(\"finished\") >> Str(airy_shifts);\n";

bool curve_samples_request(process *gmsh, text *script, curve_sample_files *files) {
    if (!process_add_file(gmsh, &files->fine) || !process_add_file(gmsh, &files->even) ||
        !process_add_file(gmsh, &files->shifts))
        return false;
    tokens_add_assignment(script, "airy_fine", files->fine.path);
    tokens_add_assignment(script, "airy_even", files->even.path);
    tokens_add_assignment(script, "airy_shifts", files->shifts.path);
    text_add(script, "%s%s%s", copy_curves, sort_native_curves, mesh_copies);
    return true;
}

typedef struct {
    int tag;
    stroke stroke;
} curve;

typedef struct {
    int count;
    curve *curves; /* in order of tag, as Gmsh writes them */
} curve_list;

/* Reads the line of text that counts a section's binary records. */
static int open_section(scanner *s, const char *heading, int numbers_each) {
    s->binary = false;
    while (s->at < s->end && strncmp(s->at, heading, strlen(heading)) != 0)
        scan_next_line(s);
    scan_next_line(s);
    int count = scan_count(s, 4, numbers_each, "a count");
    if (s->at < s->end) s->at++; /* the newline */
    s->binary = true;
    return count;
}

static vector *read_nodes(arena *arena, scanner *s, int count, plane plane) {
    vector *nodes;
    if (!NEW(arena, nodes, count + 1)) return NULL;
    for (int n = 1; n <= count; n++) {
        if (scan_int(s, "a node") != n) scan_error(s, "the nodes are out of order");
        double drawn[3];
        for (int axis = 0; axis < 3; axis++)
            drawn[axis] = scan_real(s, "a coordinate");
        nodes[n] = plane_project(plane, drawn);
    }
    return nodes;
}

typedef struct {
    int curve, from, to;
} segment;

/* Gmsh gives each element of a binary MSH 2.2 a header of its own. */
static segment read_segment(scanner *s, int node_count) {
    segment found = {0};
    int type = scan_int(s, "a type");
    int run = scan_int(s, "a count");
    int tag_count = scan_int(s, "a count");
    scan_int(s, "an element");
    for (int i = 0; i < tag_count && scan_ok(s); i++) {
        int tag = scan_int(s, "a tag");
        if (i == 1) found.curve = tag;
    }
    found.from = scan_int(s, "a node");
    found.to = scan_int(s, "a node");
    if (type != 1 || run != 1 || found.from < 1 || found.from > node_count || found.to < 1 ||
        found.to > node_count)
        scan_error(s, "this is no line");
    return found;
}

/* A file that is not as expected leaves its fault in `faults`. False if memory ran out. */
static bool read_curves(arena *arena, bytes file, plane plane, report *faults, curve_list *list) {
    SCRATCH(scratch, arena->report);
    scanner s = {
        .report = faults, .path = "", .start = file.data, .at = file.data, .record = file.data};
    s.end = file.data + file.size;
    int node_count = open_section(&s, "$Nodes", 4);
    const vector *nodes = read_nodes(&scratch, &s, node_count, plane);
    int segment_count = open_section(&s, "$Elements", 3);
    vector *points;
    if (!nodes || !NEW(arena, points, 2L * segment_count)) return false;
    segment last = {0};
    for (int i = 0; i < segment_count; i++) {
        segment next = read_segment(&s, node_count);
        bool starts = i == 0 || next.curve != last.curve;
        if (!starts && next.from != last.to) scan_error(&s, "the lines are out of order");
        if (!scan_ok(&s)) break;
        if (starts) {
            if (!APPEND(arena, list->curves, list->count, ((curve){next.curve, {1, points}})))
                return false;
            *points++ = nodes[next.from];
        }
        *points++ = nodes[next.to];
        list->curves[list->count - 1].stroke.count++;
        last = next;
    }
    return true;
}

static int compare_tags(const void *tag, const void *item) {
    int other = ((const curve *)item)->tag;
    return (*(const int *)tag > other) - (*(const int *)tag < other);
}

static stroke *find_stroke(const curve_list *list, int tag) {
    if (!list->count) return NULL;
    curve *found = bsearch(&tag, list->curves, (size_t)list->count, sizeof *found, compare_tags);
    return found ? &found->stroke : NULL;
}

static void shift_back(const curve_list *list, const char *shifts, plane plane) {
    for (char *end; text_is_digit(*shifts); shifts = end + strspn(end, "\r\n")) {
        stroke *moved = find_stroke(list, (int)strtol(shifts, &end, 10));
        double drawn[3];
        for (int axis = 0; axis < 3; axis++)
            drawn[axis] = strtod(end, &end);
        vector shift = plane_project(plane, drawn);
        for (int i = 0; moved && i < moved->count; i++)
            moved->points[i] = vector_step(moved->points[i], 1, shift);
    }
}

/* The points of a curve with a kink cut its corner, and say nothing true of the curve there. */
static bool is_smooth(const stroke *stroke) {
    const vector *p = stroke->points;
    for (int i = 1; i + 1 < stroke->count; i++) {
        double turn = vector_angle(vector_minus(p[i], p[i - 1]), vector_minus(p[i + 1], p[i]));
        if (!(fabs(turn) < 10 * DEGREE)) return false;
    }
    return true;
}

bool curve_samples_read(arena *arena, const process *gmsh, const curve_sample_files *files,
                        plane plane, drawing *out) {
    SCRATCH(scratch, arena->report);
    *out = (drawing){0};
    bytes shifts, fine_file, even_file;
    if (!process_read(&scratch, gmsh, files->shifts, &shifts)) return false;
    if (!text_ends_with(shifts.data, FINISHED)) return true;
    report faults = {0};
    curve_list fine = {0};
    curve_list even = {0};
    if (!process_read(&scratch, gmsh, files->fine, &fine_file) ||
        !process_read(&scratch, gmsh, files->even, &even_file) ||
        !read_curves(arena, fine_file, plane, &faults, &fine) ||
        !read_curves(arena, even_file, plane, &faults, &even) ||
        !NEW(arena, out->strokes, even.count))
        return false;
    if (!report_clean(&faults)) return true;
    for (int i = 0; i < even.count; i++) {
        const stroke *finer = find_stroke(&fine, even.curves[i].tag);
        if (finer && finer->count > even.curves[i].stroke.count) even.curves[i].stroke = *finer;
    }
    shift_back(&even, shifts.data, plane);
    for (int i = 0; i < even.count; i++)
        if (is_smooth(&even.curves[i].stroke)) out->strokes[out->count++] = even.curves[i].stroke;
    return true;
}
