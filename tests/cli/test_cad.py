"""CAD files, drawings in other planes, and selecting by Gmsh's own numbers."""
import json
import resource
from math import pi, sqrt
from pathlib import Path

import pytest
from harness import FIXTURES, SANITIZED, airy, gmsh, info, refusal, run, solve, write_case
from pytest import approx

CASCADE = 'SetFactory("OpenCASCADE");\n'
TURN = {
    "XY": "",
    "XZ": "Rotate {{1, 0, 0}, {0, 0, 0}, Pi/2} { Surface{:}; } Translate {0, 7, 0} { Surface{:}; }\n",
    "YZ": "Rotate {{1, 1, 1}, {0, 0, 0}, 2*Pi/3} { Surface{:}; }\n",
}
# A quarter of a ring, of radii 1 and 2. Curves 1 to 4 are its bottom, outside, left and bore.
RING = """Point(1) = {1, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {0, 2, 0}; Point(4) = {0, 1, 0};
Point(5) = {0, 0, 0};
Line(1) = {1, 2}; Circle(2) = {2, 5, 3}; Line(3) = {3, 4}; Circle(4) = {4, 5, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
"""
# Two unit squares, with numbers that are not their places: 14 is the left, 17 the middle, 12 the right.
PAIR = """Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
Line(21) = {1, 2}; Line(22) = {2, 3}; Line(12) = {3, 4}; Line(31) = {4, 5}; Line(32) = {5, 6};
Line(14) = {6, 1}; Line(17) = {2, 5};
Curve Loop(1) = {21, 17, 32, 14}; Plane Surface(8) = {1};
Curve Loop(2) = {22, 12, 31, -17}; Plane Surface(5) = {2};
Transfinite Curve{:} = 3; Transfinite Curve{12} = 2;
"""
IN_SERIES = {
    "model": "plane_stress",
    "materials": [{"surface": 8, "E": 100, "nu": 0}, {"surface": 5, "E": 400, "nu": 0}],
    "supports": [{"curve": 14, "ux": 0}, {"curve": [21, 22], "uy": 0}],
    "loads": [{"curve": 12, "traction": [1, 0]}],
    "probes": {"end": [2, 1], "joint": {"at": [1, 0.5], "surface": 5}},
}


def save(source, path="part.geo"):
    Path(path).write_text(source)
    return path


def export(source, path="part.step"):
    gmsh(save(f'{CASCADE}{source}\nSave "{path}";\n', "export.geo"), "-parse_and_exit")
    return path


def saved_mesh():
    return Path("case.adapted.msh").rename("saved.msh")


def place(point):
    return point["x"], point["y"]


def curve_between(mesh, start, end):
    (found,) = (c for c in mesh["curves"] if (*place(c["from"]), *place(c["to"])) == approx((*start, *end), abs=1e-6))
    return found["number"]


def pressed_ring(bottom=1, left=3, bore=4):
    return {
        "model": "plane_stress",
        "supports": [{"curve": bottom, "uy": 0}, {"curve": left, "ux": 0}],
        "loads": [{"curve": bore, "pressure": 3}],
        "probes": {"bore": [1, 0]},
    }


def assert_lame(case, rel):
    """The hoop stress at the bore is 5/3 of the pressure."""
    assert case["probes"]["bore"]["syy"] == approx(5, rel=rel)
    assert case["probes"]["bore"]["ux"] == approx((5 + 0.25 * 3) / 1000, rel=rel)


@pytest.mark.parametrize("path, plane", [("ring.step", "XZ"), ("ring.brep", "YZ"), ("ring.stp", "XY")])
def test_a_ring_meets_lame_to_a_tolerance(path, plane):
    mesh = info(export(RING + "Delete { Point{5}; }\n" + TURN[plane], path))
    assert mesh.get("plane", "XY") == plane
    assert mesh.get("unit") == (None if path.endswith("brep") else "mm")
    ends = [((1, 0), (2, 0)), ((0, 1), (0, 2)), ((0, 1), (1, 0))]
    found = run(path, tolerance=1e-3, mesh_size=0.5, **pressed_ring(*(curve_between(mesh, *pair) for pair in ends)))
    assert_lame(found["cases"]["default"], 1e-3)
    assert found["mesh"].get("plane", "XY") == plane


@pytest.mark.parametrize("kernel, plane", [("", "XZ"), (CASCADE, "YZ")])
def test_a_geo_in_another_plane_keeps_its_true_curves(kernel, plane):
    coarse = "Transfinite Curve{:} = 2;\n"  # so that nothing but the drawing tells the arcs from lines
    found = run(save(kernel + RING + TURN[plane] + coarse), tolerance=2e-3, **pressed_ring())
    assert_lame(found["cases"]["default"], 2e-3)
    assert found["mesh"]["area"] == approx(3 * pi / 4, rel=1e-5)
    assert_lame(solve(saved_mesh(), **pressed_ring()), 2e-3)
    assert f"drawn in the {plane} plane: its {plane[0]} is x here, and its Z is y" in airy("solve", "case.yaml").stdout


def test_a_small_hole_is_resolved_by_default_and_listed():
    source = """Rectangle(1) = {-50, -50, 0, 100, 100, 0.2}; Disk(2) = {0, 0, 0, 0.25};
    BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }"""
    mesh = info(export(source))
    kinds = {kind: [c for c in mesh["curves"] if c["kind"] == kind] for kind in ("line", "arc", "circle")}
    assert [c["length"] for c in kinds["line"]] == approx([99.6] * 4)
    assert [(c["length"], c["radius"]) for c in kinds["arc"]] == [approx((0.1 * pi, 0.2), rel=1e-5)] * 4
    (hole,) = kinds["circle"]
    assert (hole["length"], hole["radius"], *place(hole["centre"])) == approx((pi / 2, 0.25, 0, 0), abs=1e-6)
    case = solve(
        "part.step",
        supports=[{"curve": curve_between(mesh, (-50, -49.8), (-50, 49.8)), "ux": 0}, {"at": [-50, 49.8], "uy": 0}],
        loads=[{"curve": curve_between(mesh, (50, -49.8), (50, 49.8)), "force": [100, 0]}],
        probes={"top": [0, 0.25]},
    )
    assert case["probes"]["top"]["sxx"] == approx(3, rel=0.02)  # Kirsch


def test_faces_are_joined_and_init_lists_their_curves():
    export("Rectangle(1) = {0, 0, 0, 1, 2}; Rectangle(2) = {1, 0.5, 0, 1, 1};")
    airy("init", "part.step")
    starter = Path("part.yaml").read_text()
    assert "(1, 0.5) to (1, 1.5), inside" in starter and "lengths are in mm" in starter and "{curve: " in starter
    mesh = json.loads(airy("solve", "part.yaml", "--json").stdout)["mesh"]
    assert (mesh["parts"], mesh["area"], list(mesh["elements"])) == (1, approx(3), ["tri6"])


def test_a_step_file_in_metres_comes_in_millimetres():
    text = Path(export("Rectangle(1) = {0, 0, 0, 2, 1};")).read_text()
    save(text.replace("SI_UNIT(.MILLI.,.METRE.)", "SI_UNIT($,.METRE.)"), "metres.STEP")
    held = {"supports": [{"where": 1, "fixed": True}], "loads": [{"body": [0, 1]}]}
    mesh = run("metres.STEP", parameters={"h": 500}, mesh_size="h", order=1, **held)["mesh"]
    assert mesh["area"] == approx(2e6)
    assert 16 <= mesh["elements"]["tri3"] <= 32
    assert "mesh_size would make about" in refusal("metres.STEP", mesh_size=0.05, **held)


@pytest.mark.parametrize("name, mark", [("PART.BREP", b""), ("part.Step", b""), ("marked.stp", b"\xef\xbb\xbf")])
def test_any_spelling_of_an_ending_and_a_byte_order_mark(name, mark, monkeypatch):
    Path("temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(Path("temporary").resolve()))
    Path(name).write_bytes(mark + Path(export("Rectangle(1) = {0, 0, 0, 2, 1};", name.lower())).read_bytes())
    assert info(name)["area"] == approx(2)
    assert not list(Path("temporary").iterdir())


@pytest.mark.skipif(SANITIZED, reason="the sanitizers need the address space")
def test_a_mesh_size_that_cannot_fit_is_refused_before_meshing():
    """Equilateral triangles of side 0.001 number 4.6 million, with 18 million unknowns."""

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    case = write_case(export("Rectangle(1) = {0, 0, 0, 2, 1};"), mesh_size=0.001)
    said = airy("solve", case, "--threads", 1, status=4, preexec_fn=limit).stderr
    assert "about 4.6e+06 elements" in said and "give one well over 0.003" in said


@pytest.mark.parametrize("plane, normal", [("XZ", "y"), ("YZ", "x")])
def test_a_face_just_out_of_a_plane_is_told_of_that_plane(plane, normal):
    source = "Disk(1) = {0, 0, 0, 1}; Rotate {{1, 0, 0}, {0, 0, 0}, 2e-6} { Surface{1}; }\n" + TURN[plane]
    assert f"parallel to the {plane} plane ({normal} runs" in refusal(save(CASCADE + source))


def test_an_iges_file_opens():
    """Gmsh writes no IGES; this is a washer of radii 4 and 10, from FreeCAD 0.20."""
    mesh = info(FIXTURES / "washer.igs")
    assert (mesh["area"], mesh["unit"]) == (approx(pi * (10**2 - 4**2), rel=1e-5), "mm")


@pytest.mark.parametrize(
    "source, message",
    [
        ("Box(1) = {0, 0, 0, 1, 1, 1};", "this is a solid"),
        ("Circle(1) = {0, 0, 0, 1};", "loose curves and no face"),
        ("Disk(1) = {0, 0, 0, 2}; Circle(9) = {0, 0, 0, 1};", "is loose"),
        ("Circle(1) = {0, 0, 0, 1, 0, 1}; Extrude {0, 0, 1} { Curve{1}; }", "curved, tilted"),
        ("Disk(1) = {0, 0, 0, 1}; Rotate {{1, 0, 0}, {0, 0, 0}, 1e-3} { Surface{1}; }", "not parallel"),
    ],
)
def test_what_is_no_flat_face_is_refused(source, message):
    assert message in airy("info", export(source), status=2).stderr


@pytest.mark.parametrize(
    "path, message", [("bad.step", "export"), ("bad.Step", "export"), ("bad.dxf", "export that as STEP")]
)
def test_other_files_are_refused(path, message):
    assert message in airy("info", save("0\nSECTION\n", path), status=2).stderr


def assert_in_series(case):
    assert case["probes"]["end"]["ux"] == approx(1 / 100 + 1 / 400)
    assert case["reactions"]["curve14"]["fx"] == approx(-1)
    assert "curve21+curve22" in case["reactions"]


@pytest.mark.parametrize("version, groups", [("msh22", ""), ("msh41", "Physical Surface(1) = {5, 8};\n")])
def test_numbers_survive_new_meshes(version, groups):
    gmsh("-2", save(PAIR + groups + TURN["XZ"]), "-format", version, "-o", "pair.msh")
    assert_in_series(solve("pair.msh", **IN_SERIES))
    assert_in_series(solve("pair.msh", order=2, **IN_SERIES))
    assert_in_series(json.loads(airy("converge", "case.yaml", "--json").stdout)["cases"]["default"])
    assert_in_series(solve("pair.msh", tolerance=0.01, **IN_SERIES))
    assert_in_series(solve(saved_mesh(), **IN_SERIES))


def test_numbers_in_stages_and_conduction():
    gmsh("-2", save(PAIR), "-o", "pair.msh")
    case = {**IN_SERIES, "probes": {"joint": [1, 1]}, "loads": []}
    stages = {"cut": {"remove": {"surface": 5}}, "pull": {"loads": [{"curve": 17, "pressure": -1}]}}
    assert run("pair.msh", stages=stages, **case)["cases"]["pull"]["probes"]["joint"]["ux"] == approx(1 / 100)
    case["supports"] = [{"curve": [14, 99], "fixed": True}]
    assert "no curve 99" in refusal("pair.msh", stages=stages, **case)

    materials = [{"surface": 8, "conductivity": 1}, {"surface": 5, "conductivity": 3}]
    heat = [{"curve": 14, "temperature": 0}, {"curve": 12, "temperature": 4}]
    lines = {"top": {"along": {"curve": [31, 32]}}}
    found = solve("pair.msh", materials=materials, heat=heat, lines=lines, probes={"joint": [1, 1]})
    assert found["probes"]["joint"]["T"] == approx(3)


def test_both_faces_of_a_crack_keep_its_number():
    source = """Rectangle(1) = {-40, -40, 0, 80, 80}; Point(8) = {-1, 0, 0, 0.2}; Point(9) = {1, 0, 0, 0.2};
    Line(9) = {8, 9}; Curve{9} In Surface{1};\n"""
    case = {"supports": [{"curve": 1, "fixed": True}], "loads": [{"curve": 9, "pressure": 1}]}
    cracks = {"a": {"tip": [1, 0], "curve": 9}}
    found = solve(save(CASCADE + source), tolerance=0.02, cracks=cracks, **case)
    assert found["cracks"]["a"]["K1"] == approx(sqrt(pi), rel=0.02)
    again = solve(saved_mesh(), cracks=cracks, **case)
    assert again["cracks"]["a"]["K1"] == approx(found["cracks"]["a"]["K1"], rel=1e-3)


def test_mistakes_with_numbers():
    gmsh("-2", save(PAIR), "-o", "pair.msh")
    for load, message in [
        ({"curve": 3}, 'no curve 3 in pair.msh; "airy info" lists those from 12 to 32'),
        ({"curve": [12, 12]}, "listed twice"),
        ({"curve": []}, "needs a number"),
        ({"curve": 1.5}, "curve is 1.5; it must be a whole number"),
        ({"curve": "x"}, "curve cannot vary"),
        ({"surface": 5}, "cannot act on a surface; use curve"),
        ({"curve": 12, "where": 1}, "exactly one selector"),
    ]:
        assert message in refusal("pair.msh", **{**IN_SERIES, "loads": [{**load, "pressure": 1}]})
    assert "mesh_size changes nothing" in airy("solve", write_case("pair.msh", mesh_size=1, **IN_SERIES)).stderr
