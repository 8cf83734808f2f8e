"""Principal and polar values, lines along curves, safety factors, the envelope, and expressions."""
import csv
import re

import numpy as np
import pytest
from harness import CLAMP, ROOT, airy, read_vtu, rectangle, refusal, run, sector, solve, write_case
from pytest import approx

BEAM = dict(model="plane_stress", material={"E": 1000, "nu": 0}, supports=CLAMP)
QUARTER = [{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}]


def test_principal_values():
    """sxx = 2, syy = 2.8, szz = 1.2 and sxy = 1.2."""
    field = [{"where": 1, "ux": "1e-3 * (x + y)", "uy": "2e-3 * (x + y)"}]
    own = solve(rectangle(), supports=field, probes={"p": [0.4, 0.3]})["probes"]["p"]
    radius, angle = np.hypot(0.4, 1.2), np.arctan2(1.2, -0.4) / 2
    wanted = [2.4 + radius, 2.4 - radius, 2 * radius, np.degrees(angle)]
    assert [own[key] for key in ("s1", "s3", "tresca", "angle")] == approx(wanted)
    assert read_vtu().point_data["principal_direction"][5] == approx([np.cos(angle), np.sin(angle), 0])
    assert "ur" not in own


def test_polar_values_along_a_bore():
    mesh = sector("quad9", 8, 12).mapped(lambda x, y: (x + 5, y - 2))
    case = dict(model="plane_stress", supports=QUARTER, loads=[{"group": "left", "pressure": 3}], polar=[5, -2])
    run(
        mesh,
        "--plot",
        "p.png",
        "--field",
        "stt",
        lines={"bore": {"along": "left", "points": 7, "from": [6, -2]}},
        **case,
    )
    rows = list(csv.DictReader(open("case.bore.csv")))
    assert [float(row["distance"]) for row in rows] == approx(np.linspace(0, np.pi / 2, 7), rel=1e-5)
    assert [float(rows[2][key]) for key in "xy"] == approx([5 + np.sqrt(0.75), -1.5], rel=1e-5)
    for row in rows:
        assert [float(row[key]) for key in ("srr", "stt", "srt", "ut")] == approx([-3, 5, 0, 0], abs=5e-3)
    assert max(read_vtu().point_data["ur"]) == approx(5.75e-3, rel=1e-4)


def test_a_line_along_a_loop_runs_anticlockwise():
    lines = {"rim": {"along": ["top", "left", "bottom", "right"], "points": 5}}
    run(rectangle(), lines=lines, **BEAM)
    rows = csv.DictReader(open("case.rim.csv"))
    assert np.array([[float(row[key]) for key in "xy"] for row in rows]) == approx(
        np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
    )
    assert "in pieces" in refusal(rectangle(), lines={"two": {"along": ["left", "right"]}}, **BEAM)


def test_a_field_that_the_case_lacks_is_refused():
    done = airy("solve", write_case(rectangle(), **BEAM), "--plot", "p.png", "--field", "srr", status=2)
    assert 'case.yaml: error: the field "srr" needs polar' in done.stderr


def two_bars():
    materials = [
        {"group": "west", "E": 1000, "nu": 0, "strength": 12, "density": 3},
        {"group": "east", "E": 1000, "nu": 0, "strength": 30, "thickness": 0.5},
    ]
    cases = {name: {"loads": [{"group": "right", "force": [f, 0]}]} for name, f in (("pull", 2), ("push", -3))}
    return dict(materials=materials, supports=CLAMP, cases=cases, probes={"a": [0.25, 0.5], "b-1": [1, 0.5]})


def test_regions_safety_factors_and_the_envelope():
    found = run(rectangle(nx=4), "--plot", "p.png", "--field", "safety_factor", **two_bars())
    own = found["cases"]["pull"]
    assert own["safety_factor"] == approx(6)
    assert [own["regions"]["west"][key] for key in ("max_von_mises", "area", "mass")] == approx([2, 0.5, 1.5])
    assert own["regions"]["east"]["safety_factor"] == approx(7.5) and "mass" not in own["regions"]["east"]
    assert set(np.round(read_vtu("case.pull.vtu").point_data["safety_factor"].ravel(), 6)) == {6, 7.5}
    assert found["envelope"]["safety_factor"] == {"value": approx(4), "case": "push"}
    extremes = found["envelope"]["probes"]["a"]["sxx"]
    assert [extremes[key] for key in ("value", "max", "case", "max_case")] == [approx(-3), approx(2), "push", "pull"]
    summary = airy("solve", "case.yaml").stdout
    assert summary.index("governed by push") < summary.index("case push") < summary.index("case pull")


def test_the_error_bar_of_a_safety_factor():
    material = {"E": 1000, "nu": 0.25, "strength": 14}
    case = dict(model="plane_stress", material=material, supports=QUARTER, loads=[{"group": "left", "pressure": 3}])
    own = solve(sector("quad9", 2, 6), tolerance=0.005, **case)
    assert abs(own["safety_factor"] - 2) <= own["errors"]["safety_factor"] < 0.011


@pytest.mark.parametrize(
    "value, status, words",
    [
        ("k * (probes.b-1.ux-probes.a.ux)", 0, "ok"),
        ("abs(probes.a.sxx) * 2.5e-1 + 2", 0, "ok"),
        ("probes.a.sxx + 1", 1, "FAIL"),
        ("probes.b-1.ux - probes.c.ux", 1, "probes.c.ux: the results have no such value"),
        ("probes.a.ux * q", 1, 'unknown name "q"'),
    ],
)
def test_an_expectation_may_be_an_expression(value, status, words):
    expect = [{"case": "pull", "value": value, "equals": 2.5, "rtol": 1e-9}]
    done = airy(
        "check", write_case(rectangle(nx=4), parameters={"k": 1000}, expect=expect, **two_bars()), status=status
    )
    assert words in done.stdout + done.stderr


def test_help_man_page_and_completion_offer_every_field():
    case = write_case(rectangle("quad4", 2, 2, (0, 4), (-1, 1)), loads=[{"group": "right", "force": [1, 0]}], **BEAM)
    message = airy("solve", case, "--plot", "a.png", "--field", "hoop", status=2).stderr
    fields = set(re.findall(r"\w+", message.split("the choices are")[1]))
    pages = [(ROOT / "packaging" / name).read_text() for name in ("airy.1", "airy.bash")]
    for page in [airy("solve", "--help").stdout, *pages]:
        assert fields <= set(re.findall(r"\w+", page))
