"""Orders of convergence, recovered stress and the error estimate."""
import json

import numpy as np
import pytest
from pytest import approx

from harness import BENCHMARKS, CLAMP, FORMULATIONS, ROLLERS
from harness import airy, read_vtu, rectangle, results, run, sector, solve, write_case

WAVE = {"ux": "sin(2*x)*cos(2*y)", "uy": "cos(2*x)*sin(2*y)"}  # a gradient: the body force is 8 (lambda + 2 mu) u


def manufactured_study(kind, element):
    """Each level halves the elements of one distorted mesh."""
    case = write_case(
        rectangle(kind, 4, 4, seed=5),
        element=element,
        exact=WAVE,
        supports=[{"where": 1, **WAVE}],
        loads=[{"body": [f"9600*{WAVE['ux']}", f"9600*{WAVE['uy']}"]}],
    )
    return json.loads(airy("converge", case, "--levels", 4, "--json").stdout)


@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_orders_match_theory(kind, element):
    table, p = manufactured_study(kind, element)["convergence"], 1 if kind in ("quad4", "tri3") else 2
    assert table["l2_error"]["order"] == approx(p + 1, abs=0.1)
    assert table["energy_error"]["order"] == approx(p, abs=0.1)


def averaged_at_nodes(grid, young=1000, nu=0.3):
    """What most solvers report: each 4-node quad's own stress at its corners, averaged."""
    quads, corners = grid.cells_dict["quad"], np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    mu, total = young / (2 + 2 * nu), np.zeros((len(grid.points), 4))
    for k, (xi, eta) in enumerate(corners):
        slopes = corners * (1 + corners[:, ::-1] * [eta, xi]) / 4
        position, displacement = (
            np.einsum("eia,ib->eab", a[quads][..., :2], slopes) for a in (grid.points, grid.point_data["displacement"])
        )
        (exx, exy), (eyx, eyy) = (displacement @ np.linalg.inv(position)).transpose(1, 2, 0)
        mean = 2 * mu * nu / (1 - 2 * nu) * (exx + eyy)
        np.add.at(total, quads[:, k], np.stack([mean + 2 * mu * exx, mean + 2 * mu * eyy, mean, mu * (exy + eyx)], 1))
    return total / np.maximum(1, np.bincount(quads.ravel(), minlength=len(total)))[:, None]


def peak_hoop(grid, stress, radius):
    on_hole = np.isclose(np.hypot(*grid.points[:, :2].T), radius)
    (c, s), (sxx, syy, _, sxy) = grid.points[on_hole, :2].T / radius, stress[on_hole, :4].T
    return (sxx * s * s + syy * c * c - 2 * sxy * c * s).max()


PEAKS = [("cylinder", 3, 1.25), ("kirsch", 1, 3)]


def peak_errors(name, radius, peak, kind):
    """The estimate over the true error; and the error in peak stress, recovered and averaged."""
    out = results(BENCHMARKS / f"{name}_{kind}.yaml", "-o", "case.vtu")["cases"]["default"]
    grid = read_vtu()
    assert np.sqrt(sum((part**2).sum() for part in grid.cell_data["error_indicator"])) == approx(
        out["error_estimate"]
    )
    assert out["peak"]["singularity"] is None
    averaged = peak_hoop(grid, averaged_at_nodes(grid), radius) / peak - 1 if kind == "quad4" else None
    return (
        out["error_estimate"] / out["energy_error"],
        peak_hoop(grid, grid.point_data["stress"], radius) / peak - 1,
        averaged,
    )


@pytest.mark.parametrize("kind, tolerance", [("quad4", 0.01), ("quad9", 0.001)])
@pytest.mark.parametrize("name, radius, peak", PEAKS)
def test_estimate_and_peak_stress(name, radius, peak, kind, tolerance):
    """The edges on the hole are a twentieth of its radius."""
    effectivity, recovered, averaged = peak_errors(name, radius, peak, kind)
    assert effectivity == approx(1, abs=0.2) and abs(recovered) < tolerance
    assert averaged is None or abs(recovered) <= abs(averaged) / 2


def bracket():
    corner = rectangle("quad4", 8, 8).joined(rectangle("quad4", 8, 8, x=(1, 2)), weld=True)
    upright = rectangle("quad4", 8, 8, y=(1, 2))
    upright.cells, upright.names = [cell for cell in upright.cells if cell[0] == "quad4"], {}
    return corner.joined(upright, weld=True)


@pytest.mark.parametrize(
    "mesh, supports, load, words",
    [
        (rectangle("quad9", 8, 8), ROLLERS, {"at": [0.5, 1], "force": [0, -1]}, "a point load"),
        (rectangle("quad9", 8, 8), [ROLLERS[0], {"at": [1, 0], "uy": 0}], {"body": [0, -1]}, "a point support"),
        (rectangle("quad9", 8, 8), CLAMP, {"group": "right", "force": [0, 1]}, "the end of a clamp"),
        (
            bracket(),
            [{"where": "near(y, 2)", "fixed": True}],
            {"group": "right2", "force": [0, 1]},
            "a re-entrant corner",
        ),
    ],
)
def test_a_singular_peak_is_called_one(mesh, supports, load, words):
    assert f"singularity ({words})" in airy("solve", write_case(mesh, supports=supports, loads=[load])).stdout


def test_a_known_error_is_measured():
    """Against u = (x^2, 0), one held element has an error of x - x^2 and a strain error of 1 - 2x."""
    out = solve(rectangle(nx=1, ny=1), exact={"ux": "x^2", "uy": 0}, supports=[{"where": 1, "ux": "x^2", "uy": 0}])
    assert (out["l2_error"], out["energy_error"]) == approx((6**-0.5, 0.5), rel=1e-9)


@pytest.mark.parametrize(
    "case, words",
    [
        ({"loads": [{"where": "y > 0.99 && x >= 0.25 && x <= 0.75", "traction": [1, 0]}]}, "end of a shear"),
        (
            {"loads": [{"group": "top", "pressure": 1}], "bars": [{"group": "middle", "E": 1e5, "area": 1}]},
            "end of a bar",
        ),
    ],
)
def test_other_singular_ends(case, words):
    walls = [{"group": ["left", "right"], "ux": 0}, ROLLERS[1]]
    assert words in solve(rectangle("quad9", 8, 8), supports=walls, **case)["peak"]["singularity"]


def test_known_tractions_hold_at_a_step_and_a_free_corner():
    probes = {"under": [0.375, 1], "beside": [0.625, 1], "corner": [1, 1]}
    out = solve(
        rectangle("quad9", 4, 4),
        supports=ROLLERS,
        loads=[{"group": "top", "pressure": "x < 0.5 ? 100 : 0"}],
        probes=probes,
    )["probes"]
    assert (out["under"]["syy"], out["beside"]["syy"], out["corner"]["von_mises"]) == approx((-100, 0, 0), abs=1e-9)


def test_a_load_may_be_singular_at_a_node():
    out = solve(rectangle("quad9"), supports=ROLLERS, loads=[{"group": "top", "pressure": "x/sqrt(x)^2"}])
    assert out["reactions"]["bottom"]["fy"] == approx(1) == out["max_von_mises"] / 0.8125**0.5


@pytest.mark.parametrize("kind", ["quad8", "quad9", "tri6"])
def test_a_quadratic_part_with_a_small_hole_stays_quadratic_beside_a_linear_one(kind):
    mesh = sector(kind, 2, 3, (0.1, 2)).joined(rectangle("tri3", 1, 1, (3, 4)))
    held = [{"group": "bottom", "fixed": True}, {"group": "east2", "fixed": True}]
    out = run(mesh, supports=held, loads=[{"body": [0, 1]}], accuracy=0.2, curves="smooth")
    assert out["mesh"]["elements"]["tri3"] == 2
