"""What is printed and drawn is what was computed: no real value as 0, and no round-off as a result."""
import json
import re
from math import pi
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import CLAMP, ROLLERS, STEEL, airy, rectangle, results, run, write_case
from pytest import approx

WALLS = [{"group": "bottom", "fixed": True}, {"group": ["left", "right"], "ux": 0}]
PULL = {"supports": ROLLERS, "loads": [{"group": "right", "traction": [1, 0]}]}
HEATED = {"material": {**STEEL, "alpha": 1e-3}, "loads": [{"temperature": 30}]}
FALLING = {"material": {**STEEL, "density": 3}, "free": True, "loads": [{"gravity": [1.1, -9.8]}]}


def at_rest(k0=0.5):
    """A unit square that weighs 20."""
    lateral = f"{20 * k0}*(y - 1)"
    return {"supports": WALLS, "loads": [{"body": [0, -20]}, {"initial_stress": [lateral, "20*(y - 1)", lateral, 0]}]}


def row(summary, name):
    return [float(word) for word in re.search(rf"^  {name}  +(-?\d\S*( +-?\d\S*)*)", summary, re.M)[1].split()]


def printed(*flags, mesh=None, **case):
    return airy("solve", write_case(mesh or rectangle("quad9", seed=1), **case), "--no-vtk", *flags).stdout


def caption(field, mesh=None, **case):
    printed("--plot", "out.svg", "--field", field, mesh=mesh, **case)
    return " | ".join(node.text for node in ElementTree.parse("out.svg").iter("{http://www.w3.org/2000/svg}text"))


@pytest.mark.parametrize(
    "model, more",
    [
        ("plane_strain", {}),
        ("plane_strain", {"stages": {"start": {}}}),
        ("axisymmetric", {}),
        ("axisymmetric", {"tolerance": 0.01}),
        ("generalised_plane_strain", {"tolerance": 0.01}),
    ],
)
def test_ground_at_rest_shows_its_weight_and_no_motion(model, more):
    case = at_rest()
    if model.startswith("gen"):
        case["loads"].append({"fz": -5})
    summary = printed(model=model, **case, **more)
    weight = 20 * pi if model == "axisymmetric" else 20
    found = re.search(r" fy +(\S+) ±", summary)[1] if "tolerance" in more else row(summary, "bottom")[1]
    assert float(found) == approx(weight, rel=1e-5) and row(summary, "max displacement") == [0]


def test_the_report_and_a_baseline_have_that_reaction_too():
    printed("--report", "page.html", **at_rest())
    assert re.search(r"bottom</th>\s*<td>0</td>\s*<td>20</td>", Path("page.html").read_text())
    saved = results("case.yaml")
    del saved["cases"]["default"]["round_off"]
    Path("saved.json").write_text(json.dumps(saved))
    airy("check", "case.yaml", "--baseline", "saved.json")
    saved["cases"]["default"]["reactions"]["bottom"]["fy"] = 21
    Path("saved.json").write_text(json.dumps(saved))
    airy("check", "case.yaml", "--baseline", "saved.json", status=1)


@pytest.mark.parametrize("thickness", [1e-12, 1e12])
def test_forces_are_judged_with_the_thickness(thickness):
    cut = {"cut": {"from": [0.4, 0], "to": [0.4, 1]}}
    summary = printed(model="plane_stress", thickness=thickness, sections=cut, **PULL)
    assert row(summary, "cut") == [thickness, 0, 0] and row(summary, "left")[:2] == [-thickness, 0]


def test_a_very_stiff_part_hides_no_stress():
    """The soft half, 1/2 long, takes all of a stretch of 0.3."""
    materials = [{"group": "west", "E": 1, "nu": 0}, {"group": "east", "E": 1e14, "nu": 0}]
    supports = CLAMP + [{"group": "right", "ux": 0.3, "uy": 0}]
    summary = printed(mesh=rectangle("quad9", 4, 4), materials=materials, supports=supports)
    assert row(summary, "max von Mises") == [0.6] and row(summary, "left")[0] == -0.6


def test_a_small_load_on_ground_at_rest_is_shown():
    """The constrained modulus is 1200."""
    case = at_rest()
    case["loads"].append({"group": "top", "pressure": 1.2e-7})
    assert row(printed(**case), "max displacement") == approx([1e-10], rel=1e-5)


def turned():
    return rectangle("quad9", seed=1).mapped(lambda x, y: (0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y))


STILL = {
    "at rest": at_rest(),
    "undrained": {**at_rest(1), "material": {"E": 1000, "nu": 0.49999}},
    "heated between walls": {**HEATED, "supports": [{"group": ["left", "right", "top", "bottom"], "un": 0}]},
    "falling": FALLING,
    "pressed on its rollers": {
        "mesh": turned(),
        "supports": [{"group": ["left", "bottom"], "un": 0}],
        "loads": [{"group": "left", "pressure": 7}],
    },
}


@pytest.mark.parametrize("name", STILL)
def test_a_body_that_stays_still_is_drawn_still(name):
    words = caption("displacement", **STILL[name])
    assert "peak 0 at" in words and "deformation × 1;" in words
    assert not re.search(r"e-[1-9]\d", printed(**STILL[name]))


@pytest.mark.parametrize(
    "field, case",
    [
        ("sxy", at_rest()),
        ("von_mises", at_rest(1)),
        ("syy", PULL),
        ("error_indicator", FALLING),
        ("von_mises", FALLING),
        ("angle", {**HEATED, "supports": ROLLERS}),
        ("ux", {"supports": WALLS, "loads": [{"group": "top", "pressure": 1}]}),
        ("heat_flux", {"material": {"conductivity": 3}, "heat": [{"group": "left", "temperature": 20.3}]}),
    ],
)
def test_round_off_takes_no_colour(field, case):
    assert "peak 0 at" in caption(field, **case)


def test_a_rigid_motion_on_springs_is_no_round_off():
    case = {"supports": [{"group": "bottom", "kn": 4, "kt": 4}], "loads": [{"group": "bottom", "pressure": 2}]}
    summary = printed(**case)
    assert row(summary, "max displacement") == [0.5] and row(summary, "bottom")[1] == -2
    assert row(summary, "max von Mises") == [0]


@pytest.mark.parametrize(
    "target, error", [(0.5, "+100%"), (0.5001, "+100%"), (0.04, "+2400%"), (0.97, "+3.1%"), (4, "-75%")]
)
def test_a_percentage_has_no_exponent(target, error):
    expect = [{"value": "max_von_mises", "equals": target, "rtol": 0.001}]
    case = write_case(rectangle(), model="plane_stress", expect=expect, **PULL)
    assert f" {error} " in airy("check", case, status=1).stdout


def test_a_probe_reads_the_elastic_side_of_a_rigid_body_and_is_warned_of_inside():
    rigid, probes = {"pin": {"group": "west"}}, {"face": [0.5, 0.4], "inside": [0.2, 0.4]}
    case = dict(material={"E": 1000, "nu": 0}, supports=CLAMP, loads=[{"group": "right", "force": [2, 0]}])
    found = run(rectangle(nx=4), rigid=rigid, probes=probes, lines={"axis": {"from": [0, 0.4], "to": [1, 0.4]}}, **case)
    assert found["cases"]["default"]["probes"]["face"]["sxx"] == approx(2)
    warned = [re.search(r'"(\w+)" is in rigid body "pin"', text)[1] for text in found["warnings"]]
    assert warned == ["inside", "axis"]
