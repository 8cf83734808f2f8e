"""A tolerance on thin walls and layers, and on ties and loads that end inside an edge."""
from pathlib import Path

import pytest
from pytest import approx

from harness import ROLLERS, gmsh, rectangle, refusal, run, solve

BASE = [{"where": "y == 0", "fixed": True}]


def drawing(*lines):
    Path("part.geo").write_text("\n".join(['SetFactory("OpenCASCADE");', *lines, ""]))
    return "part.geo"


def post(x, width):
    """A post of height 5 that stands on a block, and shares no nodes with it."""
    return drawing(
        f"Rectangle(1) = {{0, 0, 0, 10, 2}}; Rectangle(2) = {{{x}, 2, 0, {width}, 5}};",
        'Physical Surface("all") = {1, 2}; Physical Curve("block") = {3}; Physical Curve("foot") = {5};',
    )


def test_the_rows_of_a_structured_mesh_are_kept():
    """A bimetal strip with moduli as n to 1 curves by 24 / (14 + n + 1 / n) of its misfit (Timoshenko)."""
    strip = drawing(
        "Rectangle(1) = {0, 0, 0, 100, 1};",
        "Transfinite Curve{1, 3} = 11; Transfinite Curve{2, 4} = 3; Transfinite Surface{1};",
    )
    layers = [{"where": "y < 0.5", "E": 1, "nu": 0.3, "alpha": 2}, {"where": "y > 0.5", "E": 2, "nu": 0.3, "alpha": 1}]
    supports = [{"where": "x == 0", "ux": 0}, {"at": [0, 0], "uy": 0}]
    case = dict(model="plane_stress", materials=layers, supports=supports, loads=[{"temperature": 1e-3}])
    own = solve(strip, probes={"p": [50, 0]}, tolerance=0.01, **case)
    assert own["probes"]["p"]["uy"] == approx(24e-3 / 16.5 * 50**2 / 2, rel=1e-4)


def test_a_thin_wall_in_one_row_of_slivers():
    """An angle whose arms are 200 times their thickness bends as a frame of beams does."""
    angle = drawing(
        "Rectangle(1) = {0, 0, 0, 8, 5}; Rectangle(2) = {0.025, 0, 0, 8, 4.975};",
        "BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}",
    )
    loads = [{"where": "x == 8", "force": [0, 1e-6]}]
    out = run(angle, model="plane_stress", supports=BASE, loads=loads, probes={"p": [8, 5]}, tolerance=0.003)
    arm, leg, rigidity = 7.9875, 4.9875, 1000 * 0.025**3 / 12
    true = 1e-6 * (arm**3 / 3 + arm**2 * leg) / rigidity
    assert out["cases"]["default"]["probes"]["p"]["uy"] == approx(true, rel=0.003) and out["unknowns"] < 40000


def test_flat_triangles_do_not_hide_their_error():
    """A quadratic .msh is not graded. The post bends as a cantilever, and the turn of its root is taken out."""
    part = drawing(
        "Rectangle(1) = {0, 0, 0, 10, 2}; Rectangle(2) = {4.3, 2, 0, 0.1, 5};",
        "BooleanFragments{Surface{:}; Delete;}{}",
    )
    gmsh("-2", "-order", 2, part, "-o", "part.msh")
    loads = [{"where": "y == 7", "force": [0.01, 1]}]
    probes = {"tip": [4.3, 7], "low": [4.3, 4]}
    own = solve("part.msh", supports=BASE, loads=loads, probes=probes, tolerance=0.005)
    tip, low = (0.01 * s**2 * (15 - s) / 6 / (1000 / (1 - 0.25**2) * 0.1**3 / 12) for s in (5, 2))
    bent = own["probes"]["tip"]["ux"] - 2.5 * own["probes"]["low"]["ux"]
    bars = [own["errors"]["probes"][name]["ux"] for name in probes]
    assert bent == approx(tip - 2.5 * low, abs=bars[0] + bars[1])


@pytest.mark.parametrize("x, width, slide, tolerance", [(4.3, 0.1, False, 0.001), (3.1, 2, True, 0.01)])
def test_a_tied_post_reaches_its_tolerance(x, width, slide, tolerance):
    """Half way up, the stress is the pressure on its top."""
    supports = BASE + [{"where": "y == 7", "ux": 0}] * slide
    ties = [{"group": "foot", "to": "block", "slide": slide}]
    loads = [{"where": "y == 7", "traction": [0 if slide else 0.01, -1]}]
    probes = {"p": [x + width / 2, 4.5]}
    own = solve(post(x, width), supports=supports, ties=ties, loads=loads, probes=probes, tolerance=tolerance)
    assert own["probes"]["p"]["syy"] == approx(-1, rel=0.02)


def test_a_load_that_ends_inside_an_edge_widens_the_error_bars():
    loads = [{"where": "y == 1 && x <= 0.3", "pressure": 1}]
    own = solve(rectangle("quad4", 4, 4), supports=ROLLERS, loads=loads, tolerance=0.01)
    assert abs(own["reactions"]["bottom"]["fy"] - 0.3) <= own["errors"]["reactions"]["bottom"]["fy"] < 1e-4


def test_a_strong_singularity_lingers_on_both_sides_of_a_tie():
    """A soft block holds a stiff plate at its rollers, where the exponent is far under 0.3."""
    lap = drawing(
        "Rectangle(1) = {0, 0, 0, 10, 1.36}; Rectangle(2) = {7.39, 1.36, 0, 6.29, 0.55};",
        'Physical Surface("soft") = {1}; Physical Surface("stiff") = {2};',
        'Physical Curve("block") = {3}; Physical Curve("foot") = {5};',
    )
    case = dict(
        materials=[{"group": "soft", "E": 1000, "nu": 0.3}, {"group": "stiff", "E": 1e5, "nu": 0.2}],
        ties=[{"group": "foot", "to": "block"}],
        supports=[{"where": "y == 0", "uy": 0}, {"where": "x == 10", "ux": 0}],
        loads=[{"where": "y == 1.91", "pressure": 1}],
    )
    assert "dies away slowly" in refusal(lap, status=1, probes={"p": [3.14, 0.272]}, tolerance=0.01, **case)
