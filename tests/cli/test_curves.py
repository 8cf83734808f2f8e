"""One true curve: found on the mesh as given, and kept by every mesh made from it."""
import json
import random
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from harness import STEEL, airy, gmsh, rectangle, refusal, run, sector, solve, write_case

SOURCES = ["geo", "msh41", "msh22"]


def meshed(text, source):
    Path("part.geo").write_text(text + "\n")
    if source == "geo":
        return "part.geo"
    gmsh("-2", "part.geo", "-format", source)
    return "part.msh"


def levels(mesh, count=3, **case):
    return json.loads(airy("converge", write_case(mesh, **case), "--levels", count, "--json").stdout)["levels"]


def uneven_disc(seed):
    """The unit disc as four arcs of random angles and edge sizes; a and b are its two halves."""
    chance = random.Random(seed)
    angles = [0] + [np.pi / 2 * k + chance.uniform(-0.5, 0.5) for k in (1, 2, 3)]
    text = "Point(9) = {0, 0, 0};\n"
    for k, angle in enumerate(angles, 1):
        text += f"Point({k}) = {{{np.cos(angle)!r}, {np.sin(angle)!r}, 0, {chance.uniform(0.15, 0.3)}}};\n"
    text += "".join(f"Circle({k}) = {{{k}, 9, {k % 4 + 1}}};\n" for k in (1, 2, 3, 4))
    return text + (
        'Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface("s") = {1};\n'
        'Physical Curve("a") = {1, 2}; Physical Curve("b") = {3, 4};\n'
        f"Mesh.RecombineAll = {seed % 2};"
    )


@pytest.mark.parametrize("support", [{"un": 0}, {"kn": 1e6}], ids=["roller", "bed"])
@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed, source", enumerate(SOURCES))
def test_a_disc_in_a_smooth_bore_spins_freely(seed, source, order, support):
    mesh = meshed(uneven_disc(seed + 3 * order), source)
    bore = [{"group": "a", **support}, {"group": "b", **support}]
    assert "turn about (0, 0)" in refusal(mesh, 3, order=order, supports=bore)
    # Were the bore to grip at all, turning the disc by 0.01 would store some of E 0.01^2 = 0.1.
    for level in levels(mesh, order=order, supports=bore + [{"at": [1, 0], "uy": 0.01}]):
        assert level["cases"]["default"]["max_displacement"] == approx(0.01, rel=1e-5)
        assert level["cases"]["default"]["strain_energy"] < 1e-12


@pytest.mark.parametrize("curves", ["straight", "smooth"])
@pytest.mark.parametrize("kind, order", [("quad4", 1), ("tri3", 1), ("quad4", 2)])
def test_a_roller_slides_at_every_level(kind, order, curves):
    """Michell's n = 2 solution, with no radial motion and no shear at r = 2."""
    found = levels(
        sector(kind, 8, 12),
        4 if order == 1 else 3,
        order=order,
        curves=curves,
        material={"E": 1000, "nu": 0.3},
        supports=[{"group": "right", "un": 0}, {"group": "top", "ux": 0}, {"group": "bottom", "uy": 0}],
        loads=[{"group": "left", "pressure": "cos(2*atan2(y, x))"}],
        probes={"rim": ["sqrt(2)", "sqrt(2)"]},
    )
    assert found[-1]["cases"]["default"]["probes"]["rim"]["ux"] == approx(-1.365850e-4, rel=0.01)


def holed_plate(a, b, edges, angle=0.0):
    return (
        f'SetFactory("OpenCASCADE"); Rectangle(1) = {{-4, -4, 0, 8, 8}}; Disk(2) = {{0, 0, 0, {a}, {b}}};\n'
        f"Rotate {{{{0, 0, 1}}, {{0, 0, 0}}, {angle}}} {{ Surface{{2}}; }}\n"
        "BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };\n"
        f"Transfinite Curve{{Curve In BoundingBox{{-2, -2, -1, 2, 2, 1}}}} = {edges + 1};\n"
        'Physical Surface("s") = {3};'
    )


TENSION = {
    "supports": [{"where": "x < -3.99", "ux": 0}, {"where": "y < -3.99", "uy": 0}],
    "loads": [{"where": "y > 3.99", "traction": [0, 1]}],
}


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("a, b, edges", [(1, 1, 7), (1, 0.5, 9), (1, 0.2, 16), (1, 0.2, 41)])
def test_a_coarse_ellipse_is_an_ellipse(a, b, edges, source):
    """In version 2.2 the hole has no lines, so its nodes are all there is to go by."""
    mesh = meshed(holed_plate(a, b, edges, angle=0.3), source)
    found = levels(mesh, 4, order=2 if edges > 40 else 1, curves="smooth", **TENSION)
    holes = [64 - level["mesh"]["area"] for level in found]
    assert [level["cases"]["default"]["peak"]["singularity"] for level in found] == [None] * 4
    assert (4 * holes[3] - holes[2]) / 3 == approx(np.pi * a * b, rel=2e-3)


@pytest.mark.parametrize("source", SOURCES[1:])
def test_a_half_circle_in_three_edges_is_round(source):
    """Gmsh gives the end of a notch no more by itself. In version 2.2 it has no lines."""
    text = (
        'SetFactory("OpenCASCADE"); Rectangle(1) = {-4, -4, 0, 8, 8};\n'
        "Rectangle(2) = {-5, -1, 0, 5, 2}; Disk(3) = {0, 0, 0, 1};\n"
        "BooleanDifference(4) = { Surface{1}; Delete; }{ Surface{2, 3}; Delete; };\n"
        'Physical Surface("s") = {4}; Mesh.CharacteristicLengthMin = 5;'
    )
    out = run(meshed(text, source), tolerance=0.02, **TENSION)
    assert 64 - out["mesh"]["area"] == approx(8 + np.pi / 2, rel=1e-5)
    assert out["cases"]["default"]["peak"]["singularity"] is None


def test_a_sharp_turn_inside_one_curve_is_named():
    mesh = meshed(holed_plate(1, 0.2, 4), "msh41")
    assert re.search(
        r"curve \d+ turns so sharply at \(-?1, ", " ".join(run(mesh, tolerance=0.05, **TENSION)["warnings"])
    )
    assert not run("part.geo", tolerance=0.05, **TENSION)["warnings"]


def test_a_pinhole_beside_a_long_edge_is_graded_soundly():
    """Kirsch's 3, and a little more for the edge."""
    text = (
        'SetFactory("OpenCASCADE"); Rectangle(1) = {0, -20, 0, 100, 40}; Disk(2) = {43.2388, 19.9755, 0, 0.00766377};\n'
        "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"
        "Mesh.CharacteristicLengthMax = 11;"
    )
    supports = [{"where": "x == 0", "ux": 0}, {"where": "y == -20", "uy": 0}]
    loads = [{"where": "x == 100", "traction": [1, 0]}]
    out = run(meshed(text, "geo"), model="plane_stress", tolerance=0.02, supports=supports, loads=loads)
    assert 3 < out["cases"]["default"]["max_von_mises"] < 3.3 and out["unknowns"] < 30000


def test_curves_are_straight_unless_asked():
    mesh, case = sector("quad4", 2, 4), {"order": 2, "supports": [{"group": "bottom", "fixed": True}]}
    assert run(mesh, **case)["mesh"]["area"] == approx(6 * np.sin(np.pi / 8), rel=1e-12)
    assert run(mesh, curves="smooth", **case)["mesh"]["area"] == approx(0.75 * np.pi, rel=1e-4)
    assert 'did you mean "smooth"' in refusal(mesh, curves="smoth", **case)


@pytest.mark.parametrize("source", SOURCES[:2])
def test_a_polygon_that_is_drawn_as_one_keeps_its_corners(source):
    text = "".join(f"Point({k}) = {{Cos({k} * Pi / 8), Sin({k} * Pi / 8), 0, 0.5}};\n" for k in range(1, 17))
    text += "".join(f"Line({k}) = {{{k}, {k % 16 + 1}}};\n" for k in range(1, 17))
    mesh = meshed(text + "Curve Loop(1) = {1:16}; Plane Surface(1) = {1};", source)
    out = run(mesh, order=2, curves="smooth", supports=[{"where": 1, "un": 0}], loads=[{"body": [0, 1]}])
    assert out["mesh"]["area"] == approx(8 * np.sin(np.pi / 8), rel=1e-12)
    assert "16 shallow corners" in out["warnings"][0]


@pytest.mark.parametrize("source", SOURCES)
def test_a_curved_interface_is_smoothed_too(source):
    """The supports carry the weight of the core, which is its area."""
    text = (
        'SetFactory("OpenCASCADE"); Rectangle(1) = {-2, -2, 0, 4, 4}; Disk(2) = {0, 0, 0, 1};\n'
        "BooleanFragments{ Surface{1, 2}; Delete; }{}\n"
        'Physical Surface("core") = {2}; Physical Surface("rest") = {3}; Mesh.CharacteristicLengthMax = 0.5;'
    )
    out = solve(
        meshed(text, source),
        order=2,
        curves="smooth",
        supports=[{"where": 1, "fixed": True}],
        loads=[{"group": "core", "body": [0, -1]}],
    )
    assert out["reactions"]["support1"]["fy"] == approx(np.pi, rel=2e-4)


def test_thin_layers_bend_with_their_curve():
    """Each layer is a quarter as thick as the arc stands from its chord."""
    shell = sector("quad4", 6, 4, radii=(1, 1.03))
    supports = [{"group": "top", "ux": 0}, {"group": "bottom", "uy": 0}]
    found = levels(
        shell,
        order=2,
        curves="smooth",
        supports=supports,
        loads=[{"group": "left", "pressure": 1}],
        probes={"bore": [1, 0]},
    )
    assert found[-1]["cases"]["default"]["probes"]["bore"]["syy"] == approx((1.03**2 + 1) / (1.03**2 - 1), rel=0.01)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("kind", ["quad4", "tri3"])
def test_splitting_an_entry_changes_nothing(kind, order):
    chance = random.Random(f"{kind}{order}")
    mesh = rectangle(kind, 6, 8, (1, 2), seed=order).mapped(lambda r, t: (1.4 * r * np.cos(t), r * np.sin(t)))
    material, heat = {**STEEL, "E": "1000*(1 + x*y)", "alpha": 1e-4}, {"temperature": "10*x"}
    pressure, shear = {"pressure": "2 + y"}, {"traction": [chance.random(), "x"]}
    roller, bed = {"un": 0}, {"kn": 500, "kt": 100}
    first, second = "y <= 1.000001*x*tan(0.5)/1.4", "y >= 0.999999*x*tan(0.5)/1.4"

    def halves(edge, entry):
        return [{"where": f"({edge}) && {half}", **entry} for half in (first, second)]

    inner, outer = "sqrt((x/1.4)^2 + y^2) < 1.01", "sqrt((x/1.4)^2 + y^2) > 1.99"
    common = {"order": order, "curves": "smooth", "probes": {"A": ["1.4*cos(0.5)", "sin(0.5)"], "B": [1.8, 0.7]}}
    for support in (roller, bed):
        clamp = [{"group": "bottom", "fixed": True}]
        whole = levels(
            mesh,
            2,
            material=material,
            supports=clamp + [{"group": "right", **support}],
            loads=[heat, {"group": "left", **pressure, **shear}],
            **common,
        )
        split = levels(
            mesh,
            2,
            materials=[{"group": side, **material} for side in ("west", "east")],
            supports=clamp + halves(outer, support),
            loads=[{"group": side, **heat} for side in ("west", "east")]
            + halves(inner, pressure)
            + halves(inner, shear),
            **common,
        )
        for one, other in zip(whole, split):
            one, other = one["cases"]["default"], other["cases"]["default"]
            for key in ("strain_energy", "max_von_mises", "error_estimate", "peak"):
                assert other[key] == approx(one[key], rel=1e-8)
            for name in "AB":
                assert other["probes"][name] == approx(one["probes"][name], rel=1e-7, abs=1e-10)
