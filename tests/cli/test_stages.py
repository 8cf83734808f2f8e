"""Digging and building in stages."""
import csv
import json

import numpy as np
import pytest
from harness import (
    FORMULATIONS,
    MODELS,
    ROLLERS,
    STEEL,
    Mesh,
    airy,
    read_vtu,
    rectangle,
    refusal,
    run,
    solve,
    write_case,
)
from pytest import approx

BOX = ROLLERS + [{"group": "right", "ux": 0}]
SOIL = {"E": 1000, "nu": 0.25, "density": 2}
MODULUS = 1200  # with no strain sideways


def grouped(mesh, **tests):
    """Adds surface groups, of the elements whose centres pass each test."""
    cells, names = list(mesh.cells), dict(mesh.names)
    for tag, (name, test) in enumerate(tests.items(), 20):
        names[2, tag] = name
        for kind, _, nodes in mesh.cells:
            if "line" not in kind and test(*np.mean([mesh.nodes[n] for n in nodes], axis=0)):
                cells.append((kind, tag, nodes))
    return Mesh(mesh.nodes, cells, names)


def pit(kind):
    mesh = rectangle(kind, 6, 6)
    return grouped(mesh, upper=lambda x, y: x < 0.5 and y > 5 / 6, lower=lambda x, y: x < 0.5 and 0.5 < y < 5 / 6)


def layers(kind):
    return grouped(
        rectangle(kind, 2, 6, y=(0, 3)), a=lambda x, y: y < 1, b=lambda x, y: 1 < y < 2, c=lambda x, y: y > 2
    )


def ring(kind):
    """A quarter of ground to radius 4, with a bore of 0.5, a core to 1 and a lining's place to 1.25."""
    mesh = rectangle(kind, 28, 12, (0.5, 4), (0, np.pi / 2))
    mesh = grouped(mesh, core=lambda r, a: r < 1, lining=lambda r, a: 1 < r < 1.25, rock=lambda r, a: r > 1.25)
    return mesh.mapped(lambda r, angle: (r * np.cos(angle), r * np.sin(angle)))


def same(a, b, **how):
    assert a["probes"].keys() == b["probes"].keys()
    for name in a["probes"]:
        assert {**a["probes"][name], "angle": 0} == approx({**b["probes"][name], "angle": 0}, **how)


DIGGING = dict(material=SOIL, supports=BOX, loads=[{"gravity": [0, -10]}], probes={"p": [0.7, 0.6], "q": [0.2, 0.3]})


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_digging_in_two_stages_equals_digging_in_one(kind, element, model):
    case = dict(DIGGING, model=model, element=element)
    once = run(pit(kind), stages={"all": {"remove": ["upper", "lower"]}}, **case)["cases"]["all"]
    steps = {"a": {"remove": "upper", "release": 0.3}, "b": {"remove": "lower", "release": 0.6}, "c": {}}
    same(run(pit(kind), stages=steps, **case)["cases"]["c"], once, abs=1e-9)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_the_body_moves_in_proportion_to_what_is_released(kind, element, model):
    case = dict(DIGGING, model=model, element=element, probes={"p": [0.7, 0.6]})
    case["loads"] = case["loads"] + [{"group": "top", "pressure": 3}]
    case["bars"] = [] if model == "axisymmetric" else [{"group": "top", "E": 500, "area": 0.1, "density": 1}]
    steps = {"none": {"remove": ["upper", "lower"], "release": 0}, "some": {"release": 0.4}, "rest": {}}
    cases = run(pit(kind), stages=steps, **case)["cases"]
    before = solve(pit(kind), **case)
    moved = [np.array([c["probes"]["p"]["ux"], c["probes"]["p"]["uy"]]) for c in (before, *cases.values())]
    assert moved[1] == approx(moved[0], abs=1e-11)
    assert moved[2] == approx(0.6 * moved[0] + 0.4 * moved[3], abs=1e-11)
    assert cases["none"]["reactions"]["bottom"] == approx(before["reactions"]["bottom"], abs=1e-8)


@pytest.mark.parametrize("kind", ["quad9", "tri6"])
def test_a_column_built_in_lifts_settles_most_at_mid_height(kind):
    stages = {name: {"add": [{"group": name, **SOIL}]} for name in "abc"}
    probes = {"low": [0.5, 0.5], "middle": [0.5, 1.5], "high": [0.5, 2.5]}
    cases = run(layers(kind), materials=[], supports=BOX, loads=[{"gravity": [0, -10]}], stages=stages, probes=probes)
    cases = cases["cases"]
    assert list(cases["a"]["probes"]) == ["low"]
    for name, (_, y) in probes.items():
        base = np.floor(y)  # of its lift, which feels only the weight from there up
        shortening = 20 * (3 - base) * base + 20 * ((3 - base) * (y - base) - (y - base) ** 2 / 2)
        assert cases["c"]["probes"][name]["syy"] == approx(-20 * (3 - y))
        assert cases["c"]["probes"][name]["uy"] == approx(-shortening / MODULUS)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_added_material_is_free_of_stress_whatever_came_before(kind, element, model):
    hot = {**STEEL, "alpha": 1e-3}
    cases = run(
        pit(kind),
        model=model,
        element=element,
        material=hot,
        supports=BOX[:2] + [{"group": "right", "kn": 50}, {"group": "top", "kn": 20, "kt": 5}],
        bars=[] if model == "axisymmetric" else [{"group": "top", "E": 500, "area": 0.1, "alpha": 0}],
        loads=[{"temperature": "5*x"}, {"initial_stress": [-1, -2, 0, 0]}, {"group": "right", "pressure": 4}],
        stages={"dig": {"remove": ["upper", "lower"]}, "fill": {"add": [{"group": ["upper", "lower"], **hot}]}},
        probes={"p": [0.7, 0.6], "in": [0.45, 0.55], "edge": [0.4, 1]},
    )["cases"]
    assert cases["fill"]["regions"]["upper+lower"]["max_von_mises"] < 1e-8
    assert cases["fill"]["probes"]["p"] == approx(cases["dig"]["probes"]["p"], abs=1e-8)
    assert cases["fill"]["probes"]["in"]["uy"] == approx(0, abs=1e-10)


def heated_with_a_bar(kind, loads, stages):
    """The west half, with a bar of its own alpha along its free side. The east half is there to be added."""
    hot = {**STEEL, "alpha": 1e-3}
    stages = {**stages, "built": {"add": [{"group": "east", **hot}]}, "after": {"loads": [{"temperature": 5}]}}
    return run(
        rectangle(kind, 2, 2),
        model="plane_stress",
        materials=[{"group": "west", **hot}],
        supports=ROLLERS,
        bars=[{"group": "middle", "E": 1000, "area": 1, "alpha": 1e-3}],
        loads=loads,
        stages=stages,
        probes={"p": [0.25, 1]},
    )["cases"]


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
@pytest.mark.parametrize("from_the_start", [True, False])
def test_a_heated_bar_keeps_its_temperature_when_material_is_added_beside_it(kind, from_the_start):
    """All of it expands alike, and so freely: u = alpha T y, with no force."""
    heating = [{"temperature": 10}]
    if from_the_start:
        cases = heated_with_a_bar(kind, heating, {"warm": {}})
    else:
        cases = heated_with_a_bar(kind, [], {"warm": {"loads": heating}})
    for stage, rise in [("warm", 10), ("built", 10), ("after", 15)]:
        assert cases[stage]["probes"]["p"]["uy"] == approx(1e-3 * rise)
        assert cases[stage]["bars"]["middle"] == approx({"min_axial_force": 0, "max_axial_force": 0}, abs=1e-9)


RING = dict(
    supports=[{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}],
    materials=[{"group": ["core", "lining", "rock"], **STEEL}],
    loads=[{"initial_stress": [-5, -5, -2.5, 0]}, {"group": ["left", "right"], "pressure": 5}],
    stages={
        "dig": {"remove": ["core", "lining"], "release": 0.3},
        "line": {"add": [{"group": "lining", "E": 5000, "nu": 0.2}]},
    },
    polar=[0, 0],
    probes={"wall": {"at": [1.25 * 0.6, 1.25 * 0.8], "group": "rock"}, "bore": [0.6, 0.8]},
)


def lined_ring():
    """By Lame: the pressure on the lining, the ground's hoop stress at the wall, and the lining's at its bore."""
    ground = 1.25 / 1000 * (0.5 * 1.25**2 + 16) / (16 - 1.25**2)
    lining = 1.2 / 5000 * (0.6 * 1.25**2 + 1) / (1.25**2 - 1)
    pressure = 3.5 * ground / (ground + lining)
    return (
        pressure,
        -5 - (5 - pressure) * (16 + 1.25**2) / (16 - 1.25**2),
        -2 * pressure * 1.25**2 / (1.25**2 - 1),
    )


def test_a_lining_carries_only_what_is_released_after_it():
    cases = run(ring("quad9"), **RING)["cases"]
    pressure, wall, bore = lined_ring()
    assert cases["dig"]["probes"]["wall"]["srr"] == approx(-3.5, rel=1e-5)
    assert cases["dig"]["reactions"]["bottom"]["fy"] == approx(5 * 4 - 3.5 * 1.25)
    assert "bore" not in cases["dig"]["probes"]
    found = cases["line"]["probes"]
    assert [found["wall"]["srr"], found["wall"]["stt"], found["bore"]["stt"]] == approx(
        [-pressure, wall, bore], rel=5e-3
    )


def test_stages_converge_and_meet_a_tolerance():
    _, wall, bore = lined_ring()
    table = json.loads(airy("converge", write_case(ring("quad4"), curves="smooth", **RING), "--json").stdout)
    assert table["convergence"]["cases.line.probes.bore.stt"]["values"][-1] == approx(bore, rel=2e-3)
    line = run(ring("quad4"), tolerance=0.002, **RING)["cases"]["line"]
    for name, true in (("wall", wall), ("bore", bore)):
        assert abs(line["probes"][name]["stt"] - true) <= line["errors"]["probes"][name]["stt"] <= 0.002 * abs(true)
    assert run(ring("quad4"), accuracy=0.03, **RING)["cases"]["line"]["error_estimate"] <= 0.03


def test_what_is_removed_is_absent_from_the_files_and_its_surface_is_free():
    case = dict(DIGGING, probes={"floor": [0.25, 0.5], "gone": [0.2, 0.7]})
    case["loads"] = case["loads"] + [{"where": "y > 0.4 && x < 0.9", "pressure": 3}]
    case["lines"] = {
        "up": {"from": [0.25, 0], "to": [0.25, 1], "points": 5},
        "lost": {"from": [0.1, 0.7], "to": [0.2, 0.7]},
    }
    cases = run(pit("quad9"), "--plot", "case.png", stages={"a": {"remove": "upper"}, "b": {"remove": "lower"}}, **case)
    assert [len(read_vtu(f"case.{name}.vtu").cells[0]) for name in "ab"] == [33, 27]
    assert list(cases["cases"]["b"]["probes"]) == ["floor"]
    assert cases["cases"]["b"]["probes"]["floor"]["syy"] == approx(0, abs=1e-9)
    assert [row["syy"] != "" for row in csv.DictReader(open("case.up.csv"))] == [True] * 4 + [False] + [True] * 3 + [
        False
    ] * 2
    assert {row["case"] for row in csv.DictReader(open("case.lost.csv"))} == {"a"}


def test_a_stage_may_load_the_surface_that_it_makes():
    stages = {
        "dig": {"remove": "c", "loads": [{"where": "near(y, 2)", "pressure": 7}]},
        "more": {"loads": [{"body": [0, -1]}]},
    }
    cases = run(layers("quad9"), supports=BOX, stages=stages, probes={"p": [0.5, 1]})["cases"]
    assert [cases[name]["probes"]["p"]["syy"] for name in stages] == approx([-7, -8])


def test_labels_do_not_shift_when_a_support_goes():
    supports = [{"where": "near(y, 3)", "ux": 0}, {"where": "near(y, 0)", "fixed": True}]
    cases = run(layers("quad4"), supports=supports, loads=[{"body": [0, -1]}], stages={"a": {}, "b": {"remove": "c"}})
    assert list(cases["cases"]["b"]["reactions"]) == ["support2"]
    assert cases["cases"]["b"]["reactions"]["support2"]["fy"] == approx(2)


@pytest.mark.parametrize(
    "case, words",
    [
        ({"loads": [{"gravity": [0, -10]}, {"initial_stress": [0, "-20*(3 - y)", 0, 0]}]}, None),
        ({"loads": [{"gravity": [0, -10]}, {"initial_stress": [0, "20*(3 - y)", 0, 0]}]}, "do not balance"),
        ({"stages": {"a": {"loads": [{"gravity": [0, -10]}]}}}, "acts twice"),
        ({"bars": [{"group": "top", "E": 1, "area": 1, "density": 0}]}, "act in none"),
        (
            {
                "loads": [{"group": ["a", "b"], "gravity": [0, -10]}],
                "stages": {"a": {"remove": "c", "add": [{"group": "c", **SOIL}]}},
            },
            "with no weight",
        ),
    ],
)
def test_likely_slips_warn(case, words):
    warnings = run(layers("quad4"), **{**DIGGING, "stages": {"a": {"remove": "c"}}, **case})["warnings"]
    assert [words in warning for warning in warnings] == ([True] if words else [])


def test_a_stage_that_leaves_something_free_is_named():
    message = refusal(layers("quad4"), 3, **dict(DIGGING, probes={}), stages={"first": {}, "undercut": {"remove": "b"}})
    assert 'in stage "undercut"' in message and "free to slide" in message and "free: true" not in message


@pytest.mark.parametrize(
    "case, words",
    [
        ({"modes": 2}, "modes cannot go with stages"),
        ({"cases": {"dead": {}}}, "cases cannot go with stages"),
        ({"heat": [{"temperature": 1}]}, "heat cannot go with stages"),
        ({"free": True}, "free cannot go with stages"),
        ({"model": "generalised_plane_strain"}, "cannot go with stages"),
        ({"stages": {"a": {"remove": "c", "release": 30}}}, "from 0 to 1"),
        ({"stages": {"a": {"remove": "c", "release": 0.7}, "b": {"release": 0.7}}}, "only 0.3"),
        ({"stages": {"a": {"remove": "top"}}}, "needs surfaces"),
        ({"stages": {"a": {"remove": ["a", "b", "c"]}}}, "nothing is there"),
        ({"probes": {"far": [5, 5]}}, "in every stage"),
        ({"loads": [{"where": "y > 9", "pressure": 1}]}, "in every stage"),
        ({"loads": [{"group": "right", "force": [0, 1]}]}, "give a traction"),
        (
            {"rigid": {"r": {"group": "top"}}, "stages": {"a": {"remove": "c", "add": [{"group": "c", **STEEL}]}}},
            "is on added material",
        ),
    ],
)
def test_mistakes(case, words):
    assert words in refusal(layers("quad4"), **{"supports": BOX, "stages": {"a": {}, "b": {"remove": "c"}}, **case})


BASE = [{"group": "bottom", "fixed": True}]


@pytest.mark.parametrize(
    "supports",
    [
        [{"group": "left", "ux": "0.01*y^2"}, {"group": "bottom", "uy": -0.1}],
        [{"group": ["left", "bottom"], "un": 0.01}],
        BASE + [{"where": "x < 1e-6 && y > 0.499", "ux": 0}],
    ],
)
def test_supports_hold_added_material_where_it_stands(supports):
    mesh = grouped(rectangle("quad9", 4, 4), new=lambda x, y: x < 0.5 < y, old=lambda x, y: not x < 0.5 < y)
    cases = run(
        mesh,
        materials=[dict(SOIL, group="old")],
        supports=supports,
        loads=[{"group": "old", "gravity": [1, -10]}],
        probes={"old": [0.3, 0.2], "new": [0, 0.7]},
        stages={"before": {}, "added": {"add": [dict(SOIL, group="new")]}, "after": {}},
    )["cases"]
    for name in ("added", "after"):
        assert cases[name]["probes"]["old"]["ux"] == approx(cases["before"]["probes"]["old"]["ux"])
        assert cases[name]["probes"]["new"]["von_mises"] == approx(0, abs=1e-9)


def test_a_support_that_comes_with_added_material_moves_it():
    stages = {"on": {"add": [dict(SOIL, group="c")]}}
    case = dict(materials=[dict(SOIL, group=["a", "b"])], supports=BOX + [{"group": "top", "uy": -0.03}])
    found = run(layers("quad4"), stages=stages, probes={"p": [0.5, 0.5]}, **case)["cases"]["on"]
    assert found["probes"]["p"]["syy"] == approx(-0.01 * MODULUS)


def test_uniform_cannot_hold_added_material():
    case = dict(materials=[dict(SOIL, group=["a", "b"])], supports=BASE + [{"group": "right", "uniform": "x"}])
    assert "on added material" in refusal(layers("quad4"), stages={"on": {"add": [dict(SOIL, group="c")]}}, **case)


@pytest.mark.parametrize(
    "link", [{"supports": BASE + [{"group": "top", "uniform": "y"}]}, {"rigid": {"r": {"group": "top", "at": [1, 1]}}}]
)
def test_nothing_moves_until_release_when_a_link_loses_nodes(link):
    case = {**DIGGING, "supports": BASE, **link}
    cases = run(pit("quad9"), stages={"before": {}, "dug": {"remove": "upper", "release": 0}}, **case)["cases"]
    for key in ("ux", "uy"):
        assert cases["dug"]["probes"]["p"][key] == approx(cases["before"]["probes"]["p"][key])


def test_withheld_support_goes_with_the_material_that_it_acts_on():
    stages = {
        "top": {"remove": "c", "release": 0.4},
        "middle": {"remove": "b", "release": 1},
        "back": {"add": [dict(SOIL, group="b", density=0)], "release": 0},
    }
    found = run(layers("quad9"), stages=stages, **dict(DIGGING, probes={"p": [0.5, 0.5]}))["cases"]["back"]
    assert found["probes"]["p"]["syy"] == approx(-10)
