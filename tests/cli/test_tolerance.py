"""Error bars: they cover the true error, and say when there is no limit."""
import json
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from harness import CLAMP, FIXTURES, FORMULATIONS, MODELS, ROLLERS, ROOT, STEEL
from harness import airy, gmsh, rectangle, refusal, run, sector, write_case, solve

QUARTER = [{"group": "top", "ux": 0}, ROLLERS[1]]


def covered(value, error, true, tolerance, scale=None):
    return abs(value - true) <= error <= tolerance * abs(scale or true) * 1.01


@pytest.mark.parametrize("kind", ["tri3", "quad4"])
def test_heat_passes_a_singular_corner(kind):
    """T goes as r^e where an insulated edge of a good conductor meets a cold edge of a poor one."""
    e = 2 / np.pi * np.arctan(1 / 2)  # tan(e pi / 2)^2 is the ratio of the conductivities
    exact = f"(x^2 + y^2)^({e} / 2) * (x > 0 ? sin({e} * atan2(y, x)) : cos({e} * atan2(y, -x)) / 2)"
    heat = [{"where": "y == 0 && x >= 0", "temperature": 0}, {"group": ["left", "top", "right"], "temperature": exact}]
    materials = [{"group": "west", "conductivity": 4}, {"group": "east", "conductivity": 1}]
    mesh = rectangle(kind, 4, 2, (-1, 1))
    own = solve(mesh, materials=materials, heat=heat, probes={"p": [-0.25, 0]}, tolerance=0.01)
    true, bar = 0.25**e / 2, own["errors"]["probes"]["p"]["T"]
    assert abs(own["probes"]["p"]["T"] - true) / 2 <= bar <= 0.01 * true


def test_the_tail_of_a_smooth_field_is_no_step():
    """In a hot spot that is small beside the plate, the stress is -E alpha T / 2 at the centre (Timoshenko)."""
    spot = [{"temperature": "exp(-((x - 0.5)^2 + (y - 0.5)^2) / 1e-4)"}]
    case = dict(model="plane_stress", material={"E": 1, "nu": 0.3, "alpha": 1}, supports=ROLLERS, loads=spot)
    out = run(rectangle("quad4", 4, 4), tolerance=0.002, probes={"centre": [0.5, 0.5]}, **case)
    assert out["cases"]["default"]["probes"]["centre"]["sxx"] == approx(-0.5, rel=0.002) and out["unknowns"] < 50000


def test_a_narrow_slot_is_graded():
    """Gmsh joins its floor to the plate with needles, whose ripples would pass for peaks."""
    Path("slot.geo").write_text(
        'SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {0.5, 0.99, 0, 0.001, 0.1};\n'
        "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"
    )
    supports = [{"where": "y == 0", "uy": 0}, {"where": "x == 0", "ux": 0}]
    out = run("slot.geo", tolerance=0.01, supports=supports, loads=[{"where": "x == 1", "pressure": -1}])
    assert out["cases"]["default"]["peak"]["singularity"] == "a re-entrant corner" and len(out["passes"]) < 15


def test_a_firm_bed_has_the_error_bars_of_a_clamp():
    case = dict(material={"E": 1, "nu": 0.3}, loads=[{"group": "top", "pressure": 1}], probes={"p": [0.8, 1]})
    mesh, half = rectangle("quad4", 4, 4), {"where": "y == 0 && x <= 0.5"}
    true = solve(mesh, supports=[{**half, "fixed": True}], tolerance=2e-4, **case)["probes"]["p"]["uy"]
    own = solve(mesh, supports=[{**half, "kn": 1e8, "kt": 1e8}], tolerance=0.01, **case)
    assert covered(own["probes"]["p"]["uy"], own["errors"]["probes"]["p"]["uy"], true, 0.011)


def test_a_slender_ellipse_is_cheap():
    """Inglis: 11. The plate is 200 times the hole, which adds about 1e-4."""
    Path("part.geo").write_text(
        'SetFactory("OpenCASCADE"); Rectangle(1) = {-200, -200, 0, 400, 400}; Disk(2) = {0, 0, 0, 1, 0.2};\n'
        "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"
    )
    supports = [{"where": "y == -200", "uy": 0}, {"where": "x == -200", "ux": 0}]
    out = run(
        "part.geo",
        tolerance=0.005,
        model="plane_stress",
        supports=supports,
        loads=[{"where": "y == 200", "pressure": -1}],
    )
    own = out["cases"]["default"]
    assert covered(own["max_von_mises"], own["errors"]["max_von_mises"], 11, 0.005) and out["unknowns"] < 20000
    assert sorted(round(peak["x"], 2) for peak in own["peaks"][:2]) == [-1, 1]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_every_element_and_model(kind, element, model):
    """Lame's cylinder and sphere, from two elements by three. Linear ones are kept so, and asked less."""
    linear = kind in ("quad4", "tri3")
    tolerance = 0.03 if linear else 0.002
    out = run(
        sector(kind, 2, 3),
        model=model,
        element=element,
        order=1 if linear else 2,
        tolerance=tolerance,
        supports=QUARTER,
        loads=[{"group": "left", "pressure": 1}],
        probes={"bore": [1, 0]},
    )["cases"]["default"]
    hoop = 5 / 7 if model == "axisymmetric" else 5 / 3
    assert covered(out["probes"]["bore"]["syy"], out["errors"]["probes"]["bore"]["syy"], hoop, tolerance, max(hoop, 1))
    assert out["errors"]["probes"]["bore"]["uy"] < 1e-10


def test_rubber_keeps_its_formulation():
    out = run(
        sector("quad4", 2, 3),
        material={"E": 1, "nu": 0.4999},
        element="bbar",
        tolerance=0.001,
        supports=QUARTER,
        loads=[{"group": "left", "pressure": 1}],
        probes={"A": [1.2, 0.3]},
    )
    own, true = out["cases"]["default"], (1 - 4 * (1.2**2 - 0.3**2) / 1.53**2) / 3
    assert covered(own["probes"]["A"]["sxx"], own["errors"]["probes"]["A"]["sxx"], true, 0.001, 1.2)
    assert list(out["mesh"]["elements"]) == ["quad9"] and not [text for text in out["warnings"] if "lock" in text]


def test_cases_combinations_and_modes_together():
    """A rod held at one end, whose stretch is the integral of its strain, and f = (2k - 1) c / 4 L."""
    out = run(
        rectangle("tri3", 2, 1, (0, 2), (0, 0.2)),
        material={"E": 1, "nu": 0, "density": 1, "alpha": 1},
        tolerance=0.0005,
        supports=[ROLLERS[0], {"group": ["west", "east"], "uy": 0}],
        cases={"wave": {"loads": [{"body": ["sin(pi*x/4)", 0]}]}, "heat": {"loads": [{"temperature": "exp(x)"}]}},
        combinations={"both": {"wave": 2, "heat": -1}},
        probes={"end": [2, 0.1]},
        modes=2,
    )
    true = {"wave": 16 / np.pi**2, "heat": np.exp(2) - 1, "both": 32 / np.pi**2 - np.exp(2) + 1}
    for name, own in out["cases"].items():
        assert covered(own["probes"]["end"]["ux"], own["errors"]["probes"]["end"]["ux"], true[name], 0.0005)
    assert all(map(covered, out["frequencies"], out["errors"]["frequencies"], [0.125, 0.375], [0.0005] * 2))


def test_a_singular_peak_has_no_error_bar_and_the_next_has():
    """Kirsch's 3, at a hole far from a point load."""
    Path("part.geo").write_text(
        'SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 400, 100}; Disk(2) = {300, 50, 0, 0.2};\n'
        "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"
    )
    loads = [{"where": "x == 400", "traction": [1, 0]}, {"at": [0, 100], "force": [0, -200]}]
    supports = [{"where": "x == 0", "ux": 0}, {"where": "y == 0", "uy": 0}]
    case = write_case(
        "part.geo", tolerance=0.005, model="plane_stress", supports=supports, loads=loads, probes={"under": [0, 100]}
    )
    done = airy("solve", case, "--json")
    own = json.loads(done.stdout)["cases"]["default"]
    errors = own["errors"]
    assert own["peak"]["singularity"] == "a point load" and errors["peaks"][0] == {"von_mises": None}
    assert [errors["max_von_mises"], errors["max_displacement"], errors["strain_energy"]] == [None] * 3
    assert set(errors["probes"]["under"].values()) == {None} and '"under" is at a point load' in done.stderr
    assert own["peaks"][1]["von_mises"] == approx(3, rel=0.005) and 0 < errors["peaks"][1]["von_mises"] <= 0.0151
    assert json.loads(done.stdout)["unknowns"] < 30000  # the ripples beside the load ask nothing of the hole
    summary = airy("solve", case).stdout
    assert re.search(r"no limit at \(0, 100\)\n.*\n.*\n +next finite peak +(2\.9\d+|3\.0\d+) ± 0\.0", summary)
    assert re.search(r"szz +0 ", summary) and "move it, or spread the force" in done.stderr


def test_an_expectation_with_no_limit_is_warned_of():
    expect = [{"value": "max_von_mises", "above": 0, "below": 1e6}, {"value": "max_displacement", "below": 1}]
    case = write_case(rectangle(), tolerance=0.02, supports=CLAMP, loads=[{"body": [0, -1]}], expect=expect)
    assert re.findall(r"(\w+) has no limit, so this tests", airy("check", case).stderr) == ["max_von_mises"]


@pytest.mark.parametrize("study", [{}, {"accuracy": 0.9}])
def test_an_expectation_at_a_singularity_is_warned_of_without_a_tolerance(study):
    """Stress is unbounded under a point load (Flamant), and only there."""
    paths = ["max_von_mises", "probes.under.syy", "probes.away.syy", "strain_energy"]
    case = write_case(
        rectangle(nx=6, ny=6),
        supports=ROLLERS,
        cases={"point": {"loads": [{"at": [0.5, 1], "force": [0, -1]}]}, "even": {"loads": [{"body": [0, -1]}]}},
        probes={"under": [0.5, 1], "away": [0.5, 0.5]},
        expect=[
            {"case": name, "value": path, "above": -99, "below": 99} for name in ("point", "even") for path in paths
        ],
        **study,
    )
    assert re.findall(r"(\S+) has no limit, so this tests", airy("check", case).stderr) == paths[:2]


def test_a_point_support_that_carries_force():
    loads, probes = [{"group": "top", "pressure": 1}], {"A": [5, 0]}
    pins = [{"at": [0, 0], "fixed": True}, {"at": [10, 0], "uy": 0}]
    beam = rectangle("quad4", 10, 1, (0, 10))
    out = run(beam, tolerance=0.002, model="plane_stress", supports=pins, loads=loads, probes=probes)
    own = out["cases"]["default"]
    assert covered(own["probes"]["A"]["sxx"], own["errors"]["probes"]["A"]["sxx"], 75 + 0.2, 0.002)  # Timoshenko
    assert own["errors"]["probes"]["A"]["uy"] is None and "sinks onto it" in out["warnings"][0]


@pytest.mark.parametrize("pressure", [1, 0])
def test_a_hinge_that_carries_force(pressure):
    """The upper block hangs on one node. Flamant's displacement there is a logarithm."""
    mesh = rectangle("quad4", 2, 2).joined(rectangle("quad4", 2, 2, (1, 2), (1, 2)), weld=True)
    supports = [*CLAMP, {"group": "right2", "ux": 0} if pressure else {"at": [2, 1], "uy": 0}]
    loads = [{"group": "top2", "pressure": pressure}, {"group": "top", "pressure": "x * (1 - x)"}]
    out = run(mesh, tolerance=0.05, supports=supports, loads=loads)
    errors = out["cases"]["default"]["errors"]
    assert [errors["max_displacement"] is None, errors["strain_energy"] is None] == [bool(pressure)] * 2
    assert ("a hinge carries force" in " ".join(out["warnings"])) == bool(pressure)


@pytest.mark.parametrize("kind, cells", [("tri3", 1), ("quad4", 10)])
def test_a_block_bedded_all_round(kind, cells):
    """The shear on two faces differs at each of four corners, and none may use up the passes."""
    bed = [{"where": 1, "kn": 100, "kt": 50}]
    out = run(rectangle(kind, cells, cells), tolerance=0.02, supports=bed, loads=[{"body": [1, -2]}])
    own = out["cases"]["default"]
    assert own["peak"]["singularity"] == "a step in the load" and len(out["passes"]) < 25
    assert own["reactions"]["support1"]["fy"] == approx(2)


def test_a_value_out_of_reach_exits_1_with_its_error_bars():
    """A deep block on three points: the share that each takes drifts with the logarithm of the size."""
    pins = [{"at": [0, 0], "fixed": True}, {"at": [1, 0], "uy": 0}, {"at": [2, 0], "uy": 0}]
    case = write_case(
        rectangle("quad4", 4, 2, (0, 2)),
        tolerance=0.001,
        supports=pins,
        loads=[{"body": [0, -1]}],
        probes={"A": [1, 1]},
    )
    done = airy("solve", case, "--json", "--report", "r.html", status=1)
    assert "was not reached" in done.stderr and "point support" in done.stderr.splitlines()[-1]
    assert re.search(r"FAIL</strong> Accuracy: .*was not reached", Path("r.html").read_text())
    assert json.loads(done.stdout)["cases"]["default"]["errors"]["probes"]["A"]["sxx"] > 0 and Path("case.vtu").exists()


def test_the_last_halving_counts_towards_the_limit_of_passes():
    """The same block, with a tolerance that is always just out of reach."""
    Path("part.geo").write_text(
        "Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0}; Point(4) = {2, 1, 0};\n"
        "Point(5) = {0, 1, 0}; For i In {1:5}\nLine(i) = {i, i % 5 + 1};\nEndFor\n"
        "Curve Loop(1) = {1:5}; Plane Surface(1) = {1};\n"
    )
    pins = [{"at": [0, 0], "fixed": True}, {"at": [1, 0], "uy": 0}, {"at": [2, 0], "uy": 0}]
    block = dict(model="plane_stress", material={"E": 1, "nu": 0.3}, supports=pins, loads=[{"body": [0, -1]}])
    done = airy("solve", write_case("part.geo", tolerance=0.18, probes={"A": [1, 0.5]}, **block), "--json", status=1)
    assert len(json.loads(done.stdout)["passes"]) <= 40


def test_a_polygon_that_is_taken_for_a_curve_is_named():
    case = {"tolerance": 0.01, "supports": QUARTER, "loads": [{"group": "left", "pressure": 1}]}
    assert "9 of their corners" in run(sector("quad4", 2, 4), **case)["warnings"][0]
    assert not run(sector("quad9", 2, 4), **case)["warnings"]
    assert '"curves: smooth"' in refusal(
        sector("quad4", 2, 4), 1, curves="straight", probes={"A": ["0.5^0.5", "0.5^0.5"]}, **case
    )


def test_selectors_keep_their_meaning():
    """x > 0.99 names the right edge and no sliver of its neighbours; x < 0.3 ends inside an edge."""
    out = run(
        rectangle(nx=4, ny=2),
        tolerance=0.001,
        supports=ROLLERS,
        loads=[{"where": "x > 0.99", "traction": ["y^8", 0]}, {"where": "y == 1 && x < 0.3", "pressure": 1}],
        probes={"A": [0.995, 0.995]},
    )["cases"]["default"]["reactions"]
    assert (out["left"]["fx"], out["bottom"]["fy"]) == (approx(-1 / 9, rel=1e-9), approx(0.3, rel=1e-4))


def test_the_summary_gives_no_more_digits_than_are_known():
    case = ROOT / "examples/plate_with_hole/plate.yaml"
    text = airy("solve", case, "--tolerance", 0.001, "-o", "out.vtu").stdout
    value, error = re.search(r"syy +([\d.]+) ± ([\d.]+)", text).groups()
    assert len(value.partition(".")[2]) == len(error.partition(".")[2]) and len(error.strip("0.")) == 1
    assert abs(float(value) - 1388.7) <= float(error) <= 2


def test_the_adapted_mesh_gives_the_same_answer():
    gmsh("-2", FIXTURES / "plate.geo", "-o", "plate.msh")
    case = {"supports": CLAMP, "material": STEEL, "loads": [{"body": [0, -1]}]}
    first = run("plate.msh", tolerance=0.01, **case)["cases"]["default"]
    Path("case.adapted.msh").rename("again.msh")
    assert run("again.msh", **case)["cases"]["default"]["strain_energy"] == approx(first["strain_energy"], rel=1e-10)


def test_the_starter_case_offers_a_tolerance():
    airy("init", rectangle().write("part.msh"))
    case = Path("part.yaml")
    case.write_text(case.read_text().replace("# tolerance", "tolerance"))
    assert "±" in airy("solve", case).stdout


def test_a_tolerance_is_a_fraction():
    assert "write 0.01 for 1%" in refusal(rectangle(), supports=CLAMP, tolerance=1)
    assert "write 0.01 for 1%" in refusal(rectangle(), supports=CLAMP, tolerance="0.5 %")
    assert (
        "--tolerance -1" in airy("solve", write_case(rectangle(), supports=CLAMP), "--tolerance", -1, status=2).stderr
    )


def test_a_step_in_the_load_has_no_single_limit():
    """Under a strip, the stress at its edge depends on the way there; below it, Flamant's holds."""
    block = rectangle("quad4", 10, 10, (0, 1000), (-1000, 0)).mapped(lambda x, y: (x**3 / 1e6, y**3 / 1e6))
    out = run(
        block,
        tolerance=0.005,
        supports=[*ROLLERS, {"group": "right", "ux": 0}],
        loads=[{"where": "y == 0 && x <= 1", "pressure": 1}],
        probes={"below": [0, -1], "edge": [1, 0]},
    )
    own = out["cases"]["default"]
    assert own["probes"]["below"]["syy"] == approx(-0.5 - 1 / np.pi, rel=0.005)
    assert own["errors"]["probes"]["edge"]["sxx"] is None and own["errors"]["probes"]["edge"]["uy"] > 0
    assert "a step in the load" in " ".join(out["warnings"])


@pytest.mark.parametrize("nx, tolerance", [(4, 0.01), (10, 0.001)])
def test_a_thin_round_plate_meshed_in_slivers(nx, tolerance):
    """The polynomial solution for a plate of radius 100 and thickness 1 under pressure (Timoshenko and Goodier)."""
    loads = [{"group": "top", "pressure": 1}, {"group": "right", "traction": [0, "75 * (1 - 4 * y^2)"]}]
    case = dict(model="axisymmetric", material={"E": 1e6, "nu": 0.3}, free=True, loads=loads, tolerance=tolerance)
    out = solve(rectangle("quad4", nx, 1, (0, 100), (-0.5, 0.5)), probes={"0": [0, -0.5], "43": [43, -0.5]}, **case)
    for name, probe in out["probes"].items():
        true = 2.3 / 20 + 3 * 3.3 / 8 * (100**2 - int(name) ** 2)
        assert abs(probe["sxx"] - true) <= min(tolerance * true, 2 * out["errors"]["probes"][name]["sxx"])


def test_a_probe_among_slivers_on_an_interface_stays_where_it_is_put():
    """Their edges there are shorter than the rounding that a place is allowed. The displacement is (x, y)."""
    mesh = rectangle("quad9", 2, 200, (-1, 1), (0, 1.5))

    def radius(x):
        return 1 + x * (0.5 if x < 0 else 500)

    turns = np.linspace(0.2, 1.3, 12)
    out = run(
        mesh.mapped(lambda x, y: (radius(x) * np.cos(y), radius(x) * np.sin(y))),
        model="plane_stress",
        materials=[{"group": "west", "E": 1, "nu": 0.4}, {"group": "east", "E": 1.5, "nu": 0.1}],  # one E / (1 - nu)
        supports=[{"group": ["left", "right", "top", "bottom"], "ux": "x", "uy": "y"}],
        probes={f"p{i}": {"at": [f"cos({t})", f"sin({t})"], "group": "east"} for i, t in enumerate(turns)},
    )
    found = [probe["ux"] + 1j * probe["uy"] for probe in out["cases"]["default"]["probes"].values()]
    assert found == approx(np.exp(1j * turns), abs=1e-6)
    assert not [text for text in out["warnings"] if "on an interface" in text]
