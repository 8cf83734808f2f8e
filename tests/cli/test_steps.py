"""Expressions that step or change quickly between the nodes, and peaks that refinement could chase for ever."""
from math import erf, pi, sqrt

import pytest
from pytest import approx

from harness import CLAMP, ROLLERS, rectangle, run, sector, solve

PULL = {"model": "plane_stress", "supports": ROLLERS, "loads": [{"group": "right", "traction": [1, 0]}]}
END = {"A": [1, 0.3]}


def stretch_is_covered(out, true, tolerance):
    return abs(out["probes"]["A"]["ux"] - true) <= out["errors"]["probes"]["A"]["ux"] <= tolerance * true


def test_a_soft_layer_between_the_gauss_points_is_found():
    """A bar stretches by the integral of 1 / E."""
    case = {**PULL, "material": {"E": "1 / (1 + 20 * exp(-((x - 0.34) / 0.02)^2))", "nu": 0}, "probes": END}
    true = 1 + 20 * 0.02 * sqrt(pi) * erf(17)
    mesh = rectangle("quad9", 1, 1, y=(0.25, 0.35))
    assert "does not resolve this material" in " ".join(run(mesh, **case)["warnings"])
    assert stretch_is_covered(solve(mesh, tolerance=0.01, **case), true, 0.01)


def test_a_smooth_grading_draws_no_warning():
    assert not run(rectangle("tri3", 8, 8), **PULL, material={"E": "1 + 9 * x", "nu": 0})["warnings"]


def test_a_step_in_stiffness_inside_elements():
    material = {"E": "x < 0.37 ? 1 : 10", "nu": 0}
    out = solve(rectangle("quad4", 4, 2), **PULL, tolerance=0.01, material=material, probes=END)
    assert stretch_is_covered(out, 0.37 + 0.63 / 10, 0.01)
    assert "inside an element" in out["peak"]["singularity"] and out["errors"]["max_von_mises"] is None


def test_a_step_in_temperature_inside_elements():
    out = solve(
        rectangle("quad4", 4, 2),
        model="plane_stress",
        tolerance=0.01,
        material={"E": 1, "nu": 0, "alpha": 1},
        supports=ROLLERS + [{"group": "top", "uy": 0}],
        loads=[{"temperature": "x < 0.37"}],
    )
    assert abs(out["max_displacement"] - 0.37) <= out["errors"]["max_displacement"]


@pytest.mark.parametrize(
    "supports, loads, cause",
    [
        (ROLLERS, [{"group": "top", "pressure": "x < 0.37"}], "a step in the load"),
        (ROLLERS, [{"group": "top", "traction": ["x * (x < 0.37)", 0]}], "a step in the load"),
        ([{"group": "bottom", "ux": 0, "uy": "x < 0.37"}], [], "a step in a prescribed displacement"),
    ],
)
def test_a_step_between_the_nodes_of_an_edge_is_named(supports, loads, cause):
    out = solve(rectangle("quad4", 4, 2), model="plane_stress", tolerance=0.002, supports=supports, loads=loads)
    assert out["peak"]["singularity"] == cause and out["peak"]["x"] == approx(0.37, abs=2e-3)


def test_the_ripple_beside_a_corner_is_not_chased():
    """Shear on one edge of a corner and none on the other fit no one stress."""
    out = solve(rectangle("quad4", 4, 4), tolerance=0.003, supports=CLAMP, loads=[{"group": "top", "traction": [1, 0]}])
    assert all(peak["singularity"] for peak in out["peaks"] if abs(peak["x"] - 1) + abs(peak["y"] - 1) < 0.01)


@pytest.mark.parametrize("lean", [0.2, 0.5])
def test_the_corner_of_a_bed_is_not_chased(lean):
    mesh = rectangle("tri3", 4, 4).mapped(lambda x, y: (x + lean * y, y))
    out = solve(mesh, tolerance=0.005, supports=[{"group": "bottom", "kn": 3, "kt": 1}], loads=[{"body": [1, -1]}])
    assert (out["reactions"]["bottom"]["fx"], out["reactions"]["bottom"]["fy"]) == approx((-1, 1))


def test_a_peak_that_only_the_halved_mesh_shows():
    """Timoshenko's bimetal strip: of two like layers, the stress where they meet is E alpha T / 2."""
    layers = [{"group": group, "E": 1, "nu": 0, "alpha": alpha} for group, alpha in (("west", 0), ("east", 1))]
    out = solve(
        rectangle("quad4", 2, 4, (0, 0.1), (0, 2)),
        model="plane_stress",
        tolerance=0.004,
        materials=layers,
        supports=[ROLLERS[1], {"at": [0, 0], "ux": 0}],
        loads=[{"temperature": 1}],
        probes={"A": {"at": [0.05, 0.3], "group": "west"}},
    )
    assert out["probes"]["A"]["syy"] == approx(0.5, 0.004)


@pytest.mark.parametrize("nu", [0.4999, 0.49999, 0.4999999])
def test_a_square_corner_on_a_roller_is_regular_in_rubber(nu):
    """Lame's cylinder has the hoop stress 5 / 3 at its bore, in any material."""
    out = solve(
        sector("quad4", 2, 4),
        element="bbar",
        tolerance=0.01,
        material={"E": 1, "nu": nu},
        supports=[{"group": "top", "ux": 0}, ROLLERS[1]],
        loads=[{"group": "left", "pressure": 1}],
        probes={"A": [1, 0]},
    )
    assert abs(out["probes"]["A"]["syy"] - 5 / 3) <= out["errors"]["probes"]["A"]["syy"]


def test_a_mode_on_point_supports_has_no_limit():
    """A pin's stiffness falls as 1 / log h, and the frequency with it. On this mesh it is still a beam's."""
    out = run(
        rectangle("quad4", 8, 1, y=(0, 0.05)),
        model="plane_stress",
        tolerance=0.002,
        material={"E": 1, "nu": 0.3, "density": 1},
        supports=[{"at": [0, 0], "fixed": True}, {"at": [1, 0], "uy": 0}],
        modes=2,
    )
    assert out["errors"]["frequencies"] == [None, None] and "a point support" in " ".join(out["warnings"])
    assert out["frequencies"][0] == approx(pi / 2 * 0.05 / sqrt(12), 0.02)


def test_a_loaded_region_that_ends_inside_elements():
    loads = [{"where": "x < 0.37", "body": [1, 0]}]
    out = solve(rectangle("quad4", 4, 2), supports=ROLLERS, loads=loads, tolerance=0.01)
    assert abs(out["reactions"]["left"]["fx"] + 0.37) <= out["errors"]["reactions"]["left"]["fx"] < 0.02 * 0.37


def test_materials_whose_regions_end_inside_elements():
    materials = [{"where": "x < 0.37", "E": 1, "nu": 0}, {"where": "x >= 0.37", "E": 10, "nu": 0}]
    out = solve(rectangle("quad4", 4, 2), **PULL, tolerance=0.01, materials=materials, probes=END)
    assert stretch_is_covered(out, 0.37 + 0.63 / 10, 0.01)


def test_accuracy_warns_when_it_refines_on_facets():
    supports = [{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}]
    case = dict(supports=supports, loads=[{"group": "left", "pressure": 1}], order=2, accuracy=0.01)
    assert "curves: smooth" in " ".join(run(sector("quad4", 2, 8), **case)["warnings"])
    assert not run(sector("quad4", 2, 8), curves="smooth", **case)["warnings"]
