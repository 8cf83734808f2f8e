"""Load cases, natural frequencies, and accuracy on request."""
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from harness import (
    BENCHMARKS,
    CLAMP,
    FIXTURES,
    FORMULATIONS,
    ROLLERS,
    STEEL,
    airy,
    info,
    read_vtu,
    rectangle,
    refusal,
    run,
    solve,
    write_case,
)

HEAVY = {"E": 1000, "nu": 0, "density": 10}


def test_a_combination_counts_what_is_common_once():
    def wind(factor):
        return [{"group": "top", "traction": [factor, 0]}]

    def heat(factor):
        return [{"temperature": f"{factor}*x"}]

    weight = [{"body": [0, -1]}]
    base = {
        "material": {**STEEL, "alpha": 1e-3},
        "supports": CLAMP + [{"group": "right", "ux": 1e-3}],
        "probes": {"A": [0.7, 1]},
    }
    alone = solve(rectangle(seed=1), loads=weight + wind(1.5) + heat(-2), **base)
    cases = run(
        rectangle(seed=1),
        loads=weight,
        cases={"wind": {"loads": wind(1)}, "heat": {"loads": heat(1)}},
        combinations={"both": {"wind": 1.5, "heat": -2}},
        **base,
    )["cases"]
    for key in ("strain_energy", "max_von_mises", "error_estimate"):
        assert cases["both"][key] == approx(alone[key], rel=1e-10)
    assert cases["both"]["probes"]["A"] == approx(alone["probes"]["A"]) and cases["both"]["reactions"][
        "left"
    ] == approx(alone["reactions"]["left"])
    files = [entry.get("file") for entry in ElementTree.parse("case.pvd").iter("DataSet")]
    assert files == ["case.wind.vtu", "case.heat.vtu", "case.both.vtu"]
    assert read_vtu(files[2]).point_data["von_mises"].max() == approx(alone["max_von_mises"])


def test_more_cases_than_one_batch():
    cases = {f"c{i}": {"loads": [{"group": "right", "force": [i, 0]}]} for i in range(20)}
    out = run(rectangle(nx=6, ny=6), "--no-vtk", "--threads", 2, supports=CLAMP, cases=cases)["cases"]
    assert [case["reactions"]["left"]["fx"] for case in out.values()] == approx([-i for i in range(20)])
    assert 'did you mean "c1"' in refusal(rectangle(), supports=CLAMP, cases=cases, combinations={"sum": {"c1x": 1}})


@pytest.mark.parametrize("nx", [10, 60], ids=["dense", "lanczos"])
def test_a_rod_has_its_frequencies_masses_and_shape(nx):
    """Fixed at one end: f = (2k - 1) c / 4L, with 8 / ((2k - 1) pi)^2 of the mass."""
    rod = rectangle("quad9", nx, 1, (0, 2), (0, 0.1))
    out = run(rod, material=HEAVY, thickness=3, modes=2, supports=[ROLLERS[0], {"group": ["west", "east"], "uy": 0}])
    assert out["frequencies"] == approx([1.25, 3.75], rel=1e-4) and out["cases"] == {}
    assert [mode["effective_mass"]["x"] for mode in out["modes"]] == approx(
        [48 / np.pi**2, 48 / (3 * np.pi) ** 2], rel=1e-3
    )
    grid = read_vtu("case.mode1.vtu")
    base_force = (2 * np.pi * out["frequencies"][0]) ** 2 * np.sqrt(out["modes"][0]["effective_mass"]["x"])
    assert grid.point_data["reaction"][:, 0].sum() == approx(-base_force, rel=1e-8)
    assert grid.point_data["displacement"][:, 0] == approx(
        np.sqrt(2 / 6) * np.sin(np.pi * grid.points[:, 0] / 4), abs=1e-5
    )


@pytest.mark.parametrize("young, density, size", [(1000, 10, 1), (2e11, 8e3, 1e-6), (1e-3, 1e6, 1e3)])
def test_free_bodies_and_repeated_frequencies(young, density, size):
    """Three loose squares: nine rigid modes, then Lame's mode f = c_shear / (sqrt 2 a) among the copies."""
    mesh = rectangle("quad9", 6, 6)
    for shift in (2, 4):
        other = rectangle("quad9", 6, 6, x=(shift, shift + 1))
        other.names = {}
        mesh = mesh.joined(other)
    out = run(
        mesh.mapped(lambda x, y: (size * x, size * y)),
        "--no-vtk",
        material={"E": young, "nu": 0.3, "density": density},
        model="plane_stress",
        modes=21,
    )
    found = np.array(out["frequencies"]) * size / np.sqrt(young / 2.6 / density)
    assert not found[:9].any() and np.ptp(found[9:].reshape(4, 3), axis=1).max() < 1e-7
    assert found[12] == approx(found[15]) and found[18] == approx(0.5**0.5, rel=1e-3)
    assert sum(mode["effective_mass"]["y"] for mode in out["modes"][:9]) == approx(3 * density * size**2)


def test_every_mode_of_one_element_with_a_bar():
    out = run(rectangle(nx=1, ny=1), material=HEAVY, modes=8, bars=[{"group": "top", "E": 1, "area": 2, "density": 3}])
    assert out["frequencies"][:3] == [0, 0, 0] and out["frequencies"][3] > 0
    assert sum(mode["effective_mass"]["x"] for mode in out["modes"]) == approx(16)
    assert "only 8 unknowns" in refusal(rectangle(nx=1, ny=1), material=HEAVY, modes=9)
    assert "density" in refusal(rectangle(), modes=1)


def test_le1_from_a_coarse_geo():
    case = {
        "model": "plane_stress",
        "order": 2,
        "parameters": {"h": 1000, "fine": 1000},
        "material": {"E": 210e3, "nu": 0.3},
        "probes": {"D": [2000, 0]},
        "supports": [{"group": "AB", "ux": 0}, {"group": "CD", "uy": 0}],
        "loads": [{"group": "BC", "pressure": -10}],
    }
    out = run(BENCHMARKS / "geometry/le1.geo", accuracy=0.0005, **case)
    assert out["cases"]["default"]["probes"]["D"]["syy"] == approx(92.7, rel=0.002)
    assert out["passes"][0]["error_estimate"] > 0.01 and out["passes"][-1]["error_estimate"] <= 0.0005
    assert info("case.adapted.msh")["nodes"] == out["mesh"]["nodes"]


def bracket_case(order):
    """The first symmetric mode of the corner (Williams), as tractions on the outer edges."""
    scale, t = "L*(x^2 + y^2)^((L - 1)/2)", "atan2(y, x)"
    sxx = f"{scale}*((2 - Q*(L + 1))*cos((L - 1)*{t}) - (L - 1)*cos((L - 3)*{t}))"
    syy = f"{scale}*((2 + Q*(L + 1))*cos((L - 1)*{t}) + (L - 1)*cos((L - 3)*{t}))"
    sxy = f"{scale}*((L - 1)*sin((L - 3)*{t}) + Q*(L + 1)*sin((L - 1)*{t}))"
    normals = {2: (-1, -1), 3: (1, -1), 4: (1, 1), 5: (-1, 1)}
    return {
        "order": order,
        "parameters": {"L": 0.544483736782464, "Q": 0.543075578836737},
        "material": {"E": 1, "nu": 0.3},
        "supports": [{"at": [0, 0], "fixed": True}, {"at": ["sqrt(2)", 0], "uy": 0}],
        "loads": [
            {"group": edge, "traction": [f"({a}*{sxx} + {b}*{sxy})/sqrt(2)", f"({a}*{sxy} + {b}*{syy})/sqrt(2)"]}
            for edge, (a, b) in normals.items()
        ],
    }


def bracket_error(out):
    """Under tractions the error is the energy that is missing; the whole is Szabo and Babuska's."""
    return np.sqrt(1 - out["cases"]["default"]["strain_energy"] / 4.15454423)


def uniform_brackets(order, levels):
    case = write_case(FIXTURES / "bracket.geo", **bracket_case(order))
    return json.loads(airy("converge", case, "--levels", levels, "--json").stdout)["levels"]


BRACKET_LEVELS = [(1, 7), (2, 4)]


@pytest.mark.parametrize("order, levels", BRACKET_LEVELS[1:])  # the verification page has order 1, which is slow
def test_the_bracket_meets_its_request_cheaply(order, levels):
    out = run(FIXTURES / "bracket.geo", "--no-vtk", accuracy=0.01, **bracket_case(order))
    assert 0.005 < bracket_error(out) < 0.012
    uniform = uniform_brackets(order, levels)[-1]
    assert uniform["unknowns"] >= 5 * out["unknowns"] and bracket_error(uniform) > 0.012


def test_an_accuracy_out_of_reach_exits_1_with_the_best_result():
    case = write_case(FIXTURES / "plate.geo", supports=CLAMP, loads=[{"at": [2, 1], "force": [0, -1]}], accuracy=0.001)
    done = airy("solve", case, "--json", status=1)
    out = json.loads(done.stdout)
    assert "unbounded energy" in done.stderr and Path("case.vtu").exists()
    assert out["cases"]["default"]["error_estimate"] == min(each["error_estimate"] for each in out["passes"])


@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_accuracy_works_on_any_mesh_and_only_adds_nodes(kind, element):
    """The true error of a known solution falls below the request, and the formulation keeps its quads."""
    mesh, bump = rectangle(kind, 4, 4, seed=3), "exp(-20*(x^2 + y^2))"
    exact = {"ux": f"x*{bump}", "uy": f"y*{bump}"}  # a gradient, so the body force is -(lambda + 2 mu) grad div u
    body = [f"1200*{axis}*{bump}*(160 - 1600*(x^2 + y^2))" for axis in "xy"]
    wanted = 0.05 if kind in ("quad4", "tri3") else 0.005
    out = run(
        mesh, element=element, accuracy=wanted, exact=exact, supports=[{"where": 1, **exact}], loads=[{"body": body}]
    )
    assert 0.4 * wanted < out["cases"]["default"]["energy_error"] < 1.2 * wanted
    assert element == "full" or list(out["mesh"]["elements"]) == [kind]
    grid = read_vtu()
    kept = dict(zip(grid.point_data["node_tag"].tolist(), grid.points[:, :2]))
    corners = {node for kind, _, nodes in mesh.cells for node in nodes[: {"q": 4, "t": 3}.get(kind[0], 0)]}
    assert all(kept[node] == approx(mesh.nodes[node], abs=1e-15) for node in corners)


@pytest.mark.parametrize("scale", [1, 0.001])
def test_sizes_reach_a_convex_curve_in_any_units(scale):
    """Inside this disc the solution is quadratic, so all the error is at the rim."""
    Path("disc.geo").write_text(
        f'SetFactory("OpenCASCADE");\nDisk(1) = {{0, 0, 0, 1}};\n'
        f"Mesh.CharacteristicLengthMax = 0.6;\nMesh.ScalingFactor = {scale};\n"
    )
    out = run("disc.geo", order=2, accuracy=0.001, supports=[{"where": 1, "fixed": True}], loads=[{"body": [0, 1]}])
    assert len(out["passes"]) > 1 and out["mesh"]["area"] == approx(np.pi * scale**2, rel=1e-5)


def test_converge_gives_no_order_just_after_a_value_has_turned():
    """The edge interpolates x^2 - x^40. At 1/3 that is 0 on one element, and then 1/9 + 2 h^2 / 9."""
    moved = [{"where": 1, "ux": "x^2 - x^40", "uy": 0}]
    case = write_case(rectangle(nx=1, ny=1), supports=moved, probes={"A": ["1/3", 0]})
    early, late = (
        json.loads(airy("converge", case, "--levels", levels, "--json").stdout)["convergence"]["probes.A.ux"]
        for levels in (4, 5)
    )
    assert (early["verdict"], early["extrapolated"]) == ("too coarse to tell", None)
    assert (late["verdict"], late["extrapolated"]) == ("converges", approx(1 / 9))
