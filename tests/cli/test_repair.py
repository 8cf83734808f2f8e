"""A valid drawing gets a valid mesh. Under an even pressure all round, any valid mesh has that stress throughout."""
import json
from math import pi
from pathlib import Path

import pytest
from harness import ROOT, airy, gmsh, info, read_vtu, rectangle, refusal, run, write_case
from pytest import approx

CASCADE = 'SetFactory("OpenCASCADE");\n'
QUADS = "Mesh.RecombineAll = 1;\n"
CUT = "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"
JOIN = "BooleanFragments{ Surface{:}; Delete; }{}\n"
PRESSED = {"model": "plane_stress", "free": True, "loads": [{"where": 1, "pressure": 1}]}
HUB = (ROOT / "tests/samples/default_quads/part.geo").read_text()
NEAR_EDGE = CASCADE + "Rectangle(1) = {0, 0, 0, 20, 10}; Disk(2) = {8.6488, 0.30905, 0, 0.30867};\n" + CUT
CRESCENT = CASCADE + "Disk(1) = {0, 0, 0, 10}; Disk(2) = {10 - r, 0, 0, r};\n" + JOIN


def save(source, path="part.geo"):
    Path(path).write_text(source)
    return path


def assert_even_stress(found):
    assert not found["warnings"]
    assert read_vtu().point_data["von_mises"] == approx(1, rel=1e-6)


@pytest.mark.parametrize(
    "source, case, area",
    [
        (HUB, {"order": 1}, None),
        (HUB + "Mesh.SecondOrderIncomplete = 1;\n", {"order": 2}, None),
        (NEAR_EDGE + QUADS, {"order": 2}, 200 - pi * 0.30867**2),
        ("r = 6.33;" + CRESCENT, {"tolerance": 0.05}, 100 * pi),
        ("r = 4.9976;" + CRESCENT + QUADS, {"tolerance": 0.05}, 100 * pi),
    ],
)
def test_what_gmsh_spoils_is_repaired(source, case, area):
    found = run(save(source), **PRESSED, **case)
    assert_even_stress(found)
    assert area is None or found["mesh"]["area"] == approx(area, rel=1e-4)


@pytest.mark.parametrize("name", ["default_quads", "cad_thin_layer"])
def test_a_repaired_mesh_gives_the_true_stress(name):
    assert "0 failed" in airy("check", ROOT / "tests/samples" / name).stdout


def test_a_formulation_for_quads_gets_quads():
    mesh = rectangle("quad4")
    mesh.nodes[17] = (0.9, 0.5)
    found = run(save(f'Merge "{mesh.write("tangled.msh")}";\n'), element="enhanced", **PRESSED)
    assert_even_stress(found)
    assert list(found["mesh"]["elements"]) == ["quad4"]


def test_a_tangle_keeps_its_groups_numbers_and_embedded_points():
    """The file drags a node of its own mesh across its neighbours, and past an embedded point."""
    source = """Rectangle(1) = {0, 0, 0, 4, 4}; Point(9) = {2.1, 2.2, 0}; Point{9} In Surface{1};
    Point(10) = {1, 1, 0}; Point(11) = {3, 1, 0}; Line(9) = {10, 11}; Curve{9} In Surface{1};
    Physical Surface("body") = {1}; Physical Curve("top") = {3}; Mesh.MeshSizeMin = 1; Mesh.MeshSizeMax = 1;\n"""
    gmsh(save(CASCADE + source), "-2", "-o", "sound.msh")
    sound = info("sound.msh")
    head, nodes, tail = Path("sound.msh").read_text().partition("$EndNodes")
    lines = head.splitlines()
    inner = lines[-int(next(line for line in reversed(lines) if line.startswith("2 1 0 ")).split()[3]):]
    nearest = min(inner, key=lambda line: abs(complex(*map(float, line.split()[:2])) - (2 + 1.6j)))
    save(head.replace(nearest, "2.2 3.3 0") + nodes + tail, "tangled.msh")
    assert "is folded" in refusal("tangled.msh", 3, **PRESSED)

    repaired = info(save('Merge "tangled.msh";\n'))
    assert repaired["area"] == approx(16) and repaired["curves"] == sound["curves"]
    assert [group["name"] for group in repaired["groups"]] == ["top", "body"]
    assert_even_stress(run("part.geo", **PRESSED))
    grid = read_vtu()
    at = [tuple(point[:2].round(6)) for point in grid.points]
    edges = {frozenset(at[n] for n in (cell[k - 1], cell[k])) for cell in grid.cells[0].data for k in range(3)}
    assert (2.1, 2.2) in at and {frozenset([(1, 1), (2, 1)]), frozenset([(2, 1), (3, 1)])} <= edges


def test_periodic_edges_and_a_tie_outlive_the_halving_of_their_sides():
    """A plug is tied into the hole, so the cell is all of one material and strains evenly."""
    source = NEAR_EDGE + "Disk(7) = {8.6488, 0.30905, 0, 0.30867};\n"
    curves = info(save(source))["curves"]
    hole, plug = (curve["number"] for curve in curves if curve["kind"] == "circle")
    side = {(c["from"]["x"] + c["to"]["x"], c["from"]["y"] + c["to"]["y"]): c["number"] for c in curves}
    pairs = [{"curve": side[a], "to": {"curve": side[b]}} for a, b in [((20, 0), (20, 20)), ((0, 10), (40, 10))]]
    ties = [{"curve": hole, "to": {"curve": plug}}]
    loads = [{"mean_strain": [1e-3, 0, 0]}]
    found = run("part.geo", order=2, material={"E": 1000, "nu": 0}, periodic=pairs, ties=ties, loads=loads)
    assert found["cases"]["default"]["strain_energy"] == approx(200 * 1e-3 / 2, rel=1e-4)


def test_curves_over_a_million_long_are_quadratic():
    """The parabola through these points is 2e6 wide and 5e5 high, so it bounds 2/3 of their product."""
    source = """Point(1) = {0, 0, 0}; Point(2) = {1e6, 1e6, 0}; Point(3) = {2e6, 0, 0};
    Bezier(1) = {1:3}; Line(2) = {3, 1}; Curve Loop(1) = {1, 2}; Plane Surface(1) = {1};\n"""
    found = run(save(CASCADE + source), order=2, **PRESSED)
    assert_even_stress(found)
    assert found["mesh"]["area"] == approx(2e12 / 3, rel=1e-5)


def test_new_nodes_of_a_convergence_study_tangle_nothing():
    found = json.loads(airy("converge", write_case(save(NEAR_EDGE), **PRESSED), "--json").stdout)
    assert found["cases"]["default"]["max_von_mises"] == approx(1)
