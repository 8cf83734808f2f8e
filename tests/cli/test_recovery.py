"""Recovered stress is exact where the elements' own is, and never far worse than it."""
import random

import numpy as np
import pytest
from pytest import approx

from harness import CLAMP, FORMULATIONS, KINDS, ROLLERS, STEEL, read_vtu, rectangle, run, solve

PULL = {"supports": [ROLLERS[0], {"at": [0, 0], "uy": 0}], "loads": [{"group": "right", "traction": [1, 0]}]}


def stress():
    grid = read_vtu()
    return *grid.points[:, :2].T, grid.point_data["stress"]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_a_uniform_stress_stays_uniform_under_any_modulus(kind, seed):
    """With nu = 0, E may step at any line of nodes; and 1 / E may be linear for quadratic elements."""
    chance = random.Random(seed)
    steps = [f"(x < {k / 8} ? {10 ** chance.uniform(-1, 1)} : 1)" for k in chance.sample(range(1, 8), seed + 1)]
    smooth = [f"1/(1 + {chance.uniform(1, 9)}*x)"] if kind not in ("quad4", "tri3") else []
    out = solve(rectangle(kind, 8, 1 + seed), material={"E": "*".join(steps + smooth), "nu": 0}, **PULL)
    assert abs(stress()[2] - [1, 0, 0, 0, 0, 0]).max() < 1e-7 and out["peak"]["singularity"] is None


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
def test_a_steep_modulus_does_not_spoil_the_free_edge(kind):
    """No element holds this strain, yet at their Gauss points all are near the stress of 1."""
    solve(rectangle(kind, 24, 4), material={"E": "exp(9*x)", "nu": 0}, **PULL)
    assert abs(stress()[2][:, 0] - 1).max() < 0.02


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("young, true", [("exp(3*y)", lambda y: np.exp(3 * y)), ("y < 0.5 ? 1 : 7", None)])
def test_layers_in_parallel(kind, young, true):
    out = solve(
        rectangle(kind, 3, 4),
        material={"E": young, "nu": 0},
        supports=[*PULL["supports"], {"group": "right", "ux": 1}],
        probes={"low": [0.4, 0.45], "high": [0.9, 0.55]},
    )
    _, y, found = stress()
    probed = [probe["sxx"] for probe in out["probes"].values()]
    if true:
        near = 2e-3 if kind == "tri6" else 1e-6  # whose quadrature is not alike in all its elements
        assert found[:, 0] == approx(true(y), rel=near) and probed == approx(true(np.array([0.45, 0.55])), rel=3 * near)
    else:
        assert set(np.round(found[:, 0], 8)) == {1, 7} and probed == approx([1, 7])


@pytest.mark.parametrize("nx, ny", [(1, 1), (4, 1), (3, 3)])
@pytest.mark.parametrize("kind, p, q", [("quad4", 1, 1), ("tri6", 2, 0), ("quad8", 2, 1), ("quad9", 2, 2)])
def test_the_richest_field_of_each_element(kind, p, q, nx, ny):
    """ux = x^p y^q, with lambda = mu = 400, under the body force that balances it."""

    def derivative(i, j):
        factor = np.prod(range(p - i + 1, p + 1)) * np.prod(range(q - j + 1, q + 1))
        return f"({factor}*x^{max(p - i, 0)}*y^{max(q - j, 0)})"

    body = [f"-1200*{derivative(2, 0)} - 400*{derivative(0, 2)}", f"-800*{derivative(1, 1)}"]
    supports = [{"group": ["left", "right", "bottom"], "ux": derivative(0, 0), "uy": 0}]
    top = {"group": "top", "traction": [f"400*{derivative(0, 1)}", f"400*{derivative(1, 0)}"]}
    solve(rectangle(kind, nx, ny), supports=supports, loads=[{"body": body}, top])
    x, y, found = stress()
    exx, gxy = p * x ** (p - 1) * y**q, q * x**p * y ** max(q - 1, 0)
    assert abs(found[:, :4] - np.stack([1200 * exx, 400 * exx, 400 * exx, 400 * gxy], 1)).max() < 1e-4


@pytest.mark.parametrize("kind", KINDS)
def test_a_load_inside_the_body_leaves_its_jump(kind):
    out = solve(
        rectangle(kind, 4, 3, seed=2),
        material={"E": 1, "nu": 0},
        supports=CLAMP,
        loads=[{"group": "middle", "traction": [3, 0]}],
        probes={"before": [0.49, 0.4], "after": [0.51, 0.4]},
    )
    assert [probe["sxx"] for probe in out["probes"].values()] == approx([3, 0], abs=1e-9)


@pytest.mark.parametrize("depth", [1, 2, 3])
@pytest.mark.parametrize(
    "kind, element", [each for each in FORMULATIONS if each[0] in ("quad8", "quad9")] + [("quad4", "enhanced")]
)
def test_the_root_of_a_coarse_beam(kind, element, depth):
    """M c / I = 4500. An element's own stress has the moment at its centre at best: 10% less."""
    out = solve(
        rectangle(kind, 5, depth, (0, 10), (0, 2)),
        model="plane_stress",
        element=element,
        material={"E": 30e6, "nu": 0},
        supports=CLAMP,
        loads=[{"group": "right", "force": [0, 300]}],
        probes={"root": [0, 0]},
    )
    assert out["probes"]["root"]["sxx"] == approx(4500, rel=0.04)


@pytest.mark.parametrize("kind", ["quad8", "quad9", "tri6"])
def test_a_material_of_one_element(kind):
    """With nu = 0 a moment passes unchanged through both halves, whatever their moduli."""
    out = solve(
        rectangle(kind, 2, 1, (0, 20)),
        model="plane_stress",
        materials=[{"group": "west", "E": 1e6, "nu": 0}, {"group": "east", "E": 3e6, "nu": 0}],
        supports=CLAMP,
        loads=[{"group": "right", "traction": ["120*(0.5 - y)", 0]}],
        probes={side: {"at": [10, 0], "group": side} for side in ("west", "east")},
    )
    assert [probe["sxx"] for probe in out["probes"].values()] == approx([60, 60])


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
def test_a_bar_has_its_force_at_its_ends(kind):
    """Hanging under its own weight, 0.5 x 10 at the top and nothing at the foot."""
    out = solve(
        rectangle(kind, 1, 4, y=(0, 10)),
        material={"E": 1000, "nu": 0, "density": 1},
        bars=[{"group": ["left", "right"], "E": 1000, "area": 0.5, "density": 1, "name": "rods"}],
        supports=[{"group": "top", "fixed": True}],
        loads=[{"gravity": [0, -1]}],
    )
    assert out["bars"]["rods"] == approx({"min_axial_force": 0, "max_axial_force": 5}, abs=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_element_stress_is_unsmoothed(kind):
    """The mean stress of the whole body follows from its loads alone: the integral of x f."""
    mesh = rectangle(kind, 4, 4)
    solve(mesh, material=STEEL, supports=ROLLERS, loads=[{"body": ["x", 0]}, {"group": "top", "pressure": "x^2"}])
    own = np.concatenate(read_vtu().cell_data["element_stress"])
    assert own.shape[1] == 6 and own.mean(axis=0)[:2] == approx([1 / 3, -1 / 3], rel=1e-9)


def test_a_probe_on_an_interface_reads_the_earlier_material():
    for order in (["west", "east"], ["east", "west"]):
        young = {"west": 1, "east": 5}
        out = run(
            rectangle(nx=4),
            materials=[{"group": side, "E": young[side], "nu": 0} for side in order],
            supports=[*ROLLERS, {"group": "top", "uy": 1}],
            probes={"A": [0.5, 0.4]},
        )
        assert out["cases"]["default"]["probes"]["A"]["syy"] == approx(young[order[0]]) and out["warnings"]


def test_the_true_error_allows_for_a_uniform_strain_in_z():
    """With free ends, a pull of 1 is uniaxial stress."""
    loads, exact = [{"group": "right", "traction": [1, 0]}], {"ux": "x/1000", "uy": "-y/4000"}
    own = solve(rectangle(), model="generalised_plane_strain", supports=ROLLERS, loads=loads, exact=exact)
    assert own["l2_error"] < 1e-9 and own["energy_error"] < 1e-9
