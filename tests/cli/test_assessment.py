"""Sections, principal and polar values, lines along curves, safety factors, the envelope, and expressions."""
import csv
import random
import re

import numpy as np
import pytest
from harness import CLAMP, KINDS, ROLLERS, ROOT, airy, read_vtu, rectangle, refusal, run, sector, solve, write_case
from pytest import approx

BEAM = dict(model="plane_stress", material={"E": 1000, "nu": 0}, supports=CLAMP)
QUARTER = [{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}]


@pytest.mark.parametrize("seed", range(8))
def test_section_forces_equal_statics(seed):
    chance = random.Random(seed)
    force = np.array([chance.uniform(-3, 3), chance.uniform(1, 2)])
    start, end = np.array([chance.uniform(1.5, 6.5), -1]), np.array([chance.uniform(1.5, 6.5), 1])
    mesh = rectangle(chance.choice(["quad8", "quad9", "tri6"]), 32, 12, (0, 8), (-1, 1), seed)
    cut = {"from": list(2 * start - end), "to": list(3 * end - 2 * start)}
    loads = [{"group": "right", "force": list(force)}]
    own = solve(mesh, supports=CLAMP, thickness=2, loads=loads, sections={"s": cut})["sections"]["s"]
    t = (end - start) / np.linalg.norm(end - start)
    wanted = [force @ [t[1], -t[0]], force @ t, (8 - (start + end)[0] / 2) * force[1]]
    assert [own["N"], own["V"], own["M"]] == approx(wanted, abs=5e-3 * np.linalg.norm(force))


def test_sections_along_and_across_a_tie():
    mesh = rectangle("tri6", 8, 5, (0, 4), (-1, 1), 1).joined(rectangle("tri6", 9, 7, (4, 8), (-1, 1), 2))
    cuts = {"along": {"from": [4, -1], "to": [4, 1]}, "across": {"from": [3.25, -1], "to": [4.75, 1]}}
    case = dict(supports=CLAMP, ties=[{"group": "right", "to": "left2"}], loads=[{"group": "right2", "force": [2, 1]}])
    own = solve(mesh, sections=cuts, **case)["sections"]
    for name, wanted in ("along", [2, 1, 4]), ("across", [1, 2, 4]):
        assert [own[name][key] for key in "NVM"] == approx(wanted, abs=5e-3)


@pytest.mark.parametrize("kind, coarse", [("quad4", True), ("quad9", False)])
def test_a_section_is_near_statics_or_warned_of(kind, coarse):
    cuts = {"middle": {"from": [4, -1], "to": [4, 1]}, "root": {"from": [0, -1], "to": [0, 1]}}
    loads = [{"group": "right", "force": [0, 1]}]
    found = run(rectangle(kind, 16, 4, (0, 8), (-1, 1)), supports=CLAMP, loads=loads, sections=cuts)
    said = " ".join(found["warnings"])
    assert 'section "root" passes the end of a clamp' in said
    assert ('coarse along section "middle"' in said) == coarse
    assert (found["cases"]["default"]["sections"]["middle"]["M"] != approx(4, rel=0.01)) == coarse


def test_bending_and_tension_made_linear():
    loads = [{"group": "right", "force": [8, 0], "moment": 2}]
    cuts = {"up": {"from": [2, -1], "to": [2, 1]}, "down": {"from": [0, 1], "to": [0, -1]}}
    own = solve(rectangle("quad9", 4, 2, (0, 4), (-1, 1)), loads=loads, sections=cuts, **BEAM)["sections"]
    for name, sign in ("up", 1), ("down", -1):
        assert [own[name][key] for key in "NVM"] == approx([8, 0, 2 * sign], abs=1e-9)
        assert [own[name]["membrane"]["nn"], own[name]["bending"]["nn"]] == approx([4, 3 * sign])
        assert own[name]["combined"] == approx({"von_mises": 7, "tresca": 7})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("level", [0.5, 0.6])
def test_a_cut_through_materials_thicknesses_and_a_bar(kind, level):
    """A strain of 1e-3 in y. The centroid of the area is at 5/8."""
    materials = [{"group": "west", "E": 1000, "nu": 0}, {"group": "east", "E": 2000, "nu": 0, "thickness": 3}]
    case = dict(materials=materials, bars=[{"group": ["middle", "left"], "E": 4000, "area": 1}])
    whole = {"from": [0, level], "to": [1, level]}
    cuts = {"all": whole, "east": {**whole, "group": "east"}}
    own = solve(rectangle(kind, 4, 4), supports=ROLLERS + [{"group": "top", "uy": 1e-3}], sections=cuts, **case)
    assert own["sections"]["all"]["N"] == approx(0.5 + 3 + 8)
    assert own["sections"]["all"]["M"] == approx(0.5 * 3 / 8 - 3 / 8 + 4 / 8 + 4 * 5 / 8)
    assert own["sections"]["east"]["membrane"]["nn"] == approx(2)


def test_a_section_of_a_ring_with_its_error_bars():
    loads = [{"group": "left", "pressure": 3}, {"group": "top", "pressure": -1}]
    cuts = {"wall": {"from": [1, 0.4], "to": [2, 0.4]}}
    own = solve(
        rectangle(x=(1, 2)), model="axisymmetric", supports=ROLLERS[1:], loads=loads, sections=cuts, tolerance=1e-3
    )
    values, errors = own["sections"]["wall"], own["errors"]["sections"]["wall"]
    assert abs(values["N"] - 3 * np.pi) <= errors["N"] < 0.1
    for part, key, true in ("membrane", "zz", 3), ("membrane", "tt", -1), ("bending", "zz", 18 - 24 * np.log(2)):
        assert abs(values[part][key] - true) <= errors[part][key] < 5e-3


def test_a_cut_that_misses_or_crosses_a_hole():
    assert "does not pass through" in refusal(rectangle(), sections={"s": {"from": [2, 0], "to": [2, 1]}}, **BEAM)
    mesh = sector("quad4", 2, 12, degrees=180)
    found = run(mesh, supports=CLAMP, sections={"s": {"from": [-3, 0.5], "to": [3, 0.5]}})
    assert "crosses a hole at (" in " ".join(found["warnings"])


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


def test_a_misplaced_section_is_told_its_own_mistake():
    mesh = rectangle("quad4", 2, 2, (0, 4), (-1, 1))
    case = dict(BEAM, loads=[{"group": "right", "force": [1, 0]}])
    assert "starts and ends at (2, 0)" in refusal(mesh, sections={"s": {"from": [2, 0], "to": [2, 0]}}, **case)
    cut = {"from": [2, -1], "to": [2, 1], "group": "left"}
    assert "a section needs surfaces" in refusal(mesh, sections={"s": cut}, **case)


def test_help_man_page_and_completion_offer_every_field():
    case = write_case(rectangle("quad4", 2, 2, (0, 4), (-1, 1)), loads=[{"group": "right", "force": [1, 0]}], **BEAM)
    message = airy("solve", case, "--plot", "a.png", "--field", "hoop", status=2).stderr
    fields = set(re.findall(r"\w+", message.split("the choices are")[1]))
    pages = [(ROOT / "packaging" / name).read_text() for name in ("airy.1", "airy.bash")]
    for page in [airy("solve", "--help").stdout, *pages]:
        assert fields <= set(re.findall(r"\w+", page))


@pytest.mark.parametrize("digits", [4, 6, 7])
def test_a_section_typed_to_a_few_digits_follows_the_edge_or_bar_that_it_grazes(digits):
    """A turned square is stretched along its bar, and each of the two carries 1."""

    def turned(x, y):
        return x * np.cos(0.5) - y * np.sin(0.5), x * np.sin(0.5) + y * np.cos(0.5)

    def cut(start, end):
        return {"from": np.round(turned(*start), digits).tolist(), "to": np.round(turned(*end), digits).tolist()}

    found = solve(
        rectangle("quad8", 4, 4).mapped(turned),
        material={"E": 1000, "nu": 0},
        bars=[{"group": "middle", "E": 1000, "area": 1}],
        supports=[{"group": ["left", "bottom"], "un": 0}, {"group": "top", "un": 0.001}],
        sections={"base": cut((0, 0), (1, 0)), "top": cut((0, 1), (1, 1)), "bar": cut((0.5, 0), (0.5, 1))},
    )["sections"]
    assert [found["base"]["N"], found["top"]["N"], found["bar"]["V"]] == approx([2, 2, 0], abs=1e-3)


@pytest.mark.parametrize("end, force", [(0.9999, 0.9999), (1.1, 2)])
def test_a_section_that_ends_just_short_of_a_bar_warns(end, force):
    found = run(
        rectangle("quad8"),
        material={"E": 1000, "nu": 0},
        bars=[{"group": "right", "E": 1000, "area": 1}],
        supports=ROLLERS + [{"group": "top", "uy": 0.001}],
        sections={"s": {"from": [0, 1 / 3], "to": [end, 1 / 3]}},
    )
    assert found["cases"]["default"]["sections"]["s"]["N"] == approx(force)
    assert len(found["warnings"]) == (end < 1)


@pytest.mark.parametrize(
    "x, choice, stress, warns", [(0.5001, {}, 3, True), (0.5001, {"group": "east"}, 3, False), (0.4999, {}, 1, False)]
)
def test_a_section_just_to_the_right_of_an_interface_warns(x, choice, stress, warns):
    found = run(
        rectangle("quad8", 4, 4),
        materials=[{"group": "west", "E": 1000, "nu": 0}, {"group": "east", "E": 3000, "nu": 0}],
        supports=ROLLERS + [{"group": "top", "uy": 0.001}],
        sections={"s": {"from": [x, 0], "to": [x, 1], **choice}},
    )
    assert found["cases"]["default"]["sections"]["s"]["membrane"]["tt"] == approx(stress)
    assert len(found["warnings"]) == warns
