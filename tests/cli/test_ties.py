"""Ties: patch tests across unmatched meshes, cut bodies, fits, and mistakes."""
import random

import numpy as np
import pytest
from harness import CLAMP, FORMULATIONS, KINDS, ROLLERS, airy, rectangle, refusal, run, sector, solve, write_case
from pytest import approx

TIE = [{"group": "top", "to": "bottom2"}]
STACK_ROLLERS = [{"group": ["left", "left2"], "ux": 0}, {"group": "bottom", "uy": 0}]


def stack(kind, lower=3, upper=5, x=(0, 1), upper_kind=None, seed=1):
    return rectangle(kind, lower, 2, x, seed=seed).joined(rectangle(upper_kind or kind, upper, 2, x, (1, 2), seed))


def turned(mesh, degrees):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return mesh.mapped(lambda x, y: (c * x - s * y, s * x + c * y))


@pytest.mark.parametrize("kind, element", FORMULATIONS)
@pytest.mark.parametrize("lower, upper", [(3, 5), (4, 1), (1, 2), (2, 2)])
def test_patch_test_across_an_inclined_tie(kind, element, lower, upper):
    """exx = 1, eyy = 2 and gxy = 3 in thousandths, with lambda = mu = 400."""
    outside = ["bottom", "left", "right", "left2", "right2", "top2"]
    field = {"group": outside, "ux": "1e-3 * (x + y)", "uy": "2e-3 * (x + y)"}
    mesh = turned(stack(kind, lower, upper), 30)
    own = solve(mesh, element=element, ties=TIE, supports=[field], probes={"a": [0.1, 1], "b": [-0.2, 1.3]})
    stress = np.array([[2, 1.2], [1.2, 2.8]])
    for probe in own["probes"].values():
        assert [probe["sxx"], probe["syy"], probe["sxy"]] == approx([2, 2.8, 1.2], abs=1e-10)
    normal = np.array([-0.5, np.sqrt(0.75)])
    tie = own["ties"]["top"]
    assert [tie["min_pressure"], tie["max_pressure"]] == approx([-normal @ stress @ normal] * 2, abs=1e-9)
    assert [tie["fx"], tie["fy"]] == approx(stress @ normal, abs=1e-9)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("slide", [False, True])
@pytest.mark.parametrize("model, area", [("plane_stress", 1), ("axisymmetric", np.pi), ("generalised_plane_strain", 1)])
def test_pressure_passes_through_a_stack(kind, slide, model, area):
    loads = [{"group": "top2", "pressure": 7}]
    own = solve(stack(kind), model=model, ties=[{**TIE[0], "slide": slide}], supports=STACK_ROLLERS, loads=loads)
    assert own["max_von_mises"] == approx(7, rel=1e-9)
    assert own["ties"]["top"] == approx({"fx": 0, "fy": -7 * area, "min_pressure": 7, "max_pressure": 7}, abs=1e-8)
    assert own["reactions"]["bottom"]["fy"] == approx(7 * area)


def test_linear_elements_can_be_tied_to_quadratic_ones():
    mesh = stack("quad4", 7, 2, upper_kind="tri6")
    own = solve(mesh, model="plane_stress", ties=TIE, supports=STACK_ROLLERS, loads=[{"group": "top2", "pressure": 7}])
    assert own["max_von_mises"] == approx(7, rel=1e-9)


@pytest.mark.parametrize("kind", ["quad9", "quad8"])
def test_bending_passes_exactly_at_order_2(kind):
    mesh = rectangle(kind, 2, 3, (0, 2), (-1, 1)).joined(rectangle(kind, 2, 5, (2, 4), (-1, 1)))
    case = dict(model="plane_stress", material={"E": 1000, "nu": 0}, supports=CLAMP, probes={"tip": [4, 0]})
    own = solve(mesh, ties=[{"group": "right", "to": "left2"}], loads=[{"group": "right2", "moment": 2}], **case)
    assert own["probes"]["tip"]["uy"] == approx(2 * 4**2 / (2 * 1000 * 2 / 3), rel=1e-9)
    assert [own["ties"]["right"][key] for key in ("min_pressure", "max_pressure")] == approx([-3, 3])


@pytest.mark.parametrize("seed", range(8))
def test_a_body_cut_in_two_and_tied_equals_the_whole(seed):
    chance = random.Random(seed)
    kind, element = chance.choice(FORMULATIONS)
    model = chance.choice(["plane_strain", "plane_stress", "axisymmetric", "generalised_plane_strain"])
    halves = [rectangle(kind, 4, 2, (1, 2), (k, k + 1), seed + k) for k in (0, 1)]
    case = dict(
        model=model,
        element=element,
        material={"E": 1000, "nu": 0.3, "density": 2, "alpha": 1e-3},
        supports=[{"group": ["left", "left2"], "fixed": True}],
        loads=[{"group": "top2", "traction": ["x", chance.random()]}, {"gravity": [1, -2]}, {"temperature": "x*y"}],
        probes={"p": [1 + chance.random(), 2 * chance.random()]},
        **({} if model.startswith("gen") else {"modes": 3}),
    )
    whole = run(halves[0].joined(halves[1], weld=True), "--threads", 1, **case)
    cut = run(halves[0].joined(halves[1]), "--threads", chance.choice([1, 2, 4]), ties=TIE, **case)
    assert cut["unknowns"] == whole["unknowns"]
    assert cut["frequencies"] == approx(whole["frequencies"], rel=1e-8)
    cut, whole = cut["cases"]["default"], whole["cases"]["default"]
    assert cut["strain_energy"] == approx(whole["strain_energy"], rel=1e-9)
    assert cut["reactions"]["left+left2"] == approx(whole["reactions"]["left+left2"], rel=1e-8)
    assert cut["probes"]["p"]["uy"] == approx(whole["probes"]["p"]["uy"], rel=1e-8)


def test_the_order_and_repetition_of_a_tie_change_nothing():
    case = dict(supports=[{"group": "bottom", "fixed": True}], loads=[{"group": "top2", "traction": [1, "x"]}])
    reverse = [{"group": "bottom2", "to": "top"}]
    once, back, both = (solve(stack("quad4"), ties=ties, **case) for ties in (TIE, reverse, TIE + reverse + TIE))
    assert [back["strain_energy"], both["strain_energy"]] == approx([once["strain_energy"]] * 2, rel=1e-10)
    assert [once["ties"]["top"]["fx"], back["ties"]["bottom2"]["fx"]] == approx([1, -1])


def fit(kind, around=(9, 13), degrees=90):
    return sector(kind, 4, around[0], (1, 2), degrees).joined(sector(kind, 6, around[1], (2, 4), degrees))


@pytest.mark.parametrize("kind, tolerance", [("quad4", 0.02), ("quad9", 2e-3), ("tri6", 1e-2)])
@pytest.mark.parametrize("slide", [False, True])
def test_one_ring_shrunk_on_another(kind, tolerance, slide):
    """Lame: p = E d (b^2 - a^2)(c^2 - b^2) / (2 b^3 (c^2 - a^2))."""
    pressure = 1000 * 0.01 * 3 * 12 / (2 * 8 * 15)
    supports = [{"group": ["bottom", "bottom2"], "uy": 0}, {"group": ["top", "top2"], "ux": 0}]
    ties = [{"group": "right", "to": "left2", "slide": slide, "overlap": 0.01}]
    done = airy("solve", write_case(fit(kind), model="plane_stress", ties=ties, supports=supports))
    assert done.stderr == ""
    tie = solve(fit(kind), model="plane_stress", ties=ties, supports=supports)["ties"]["right"]
    assert [tie["min_pressure"], tie["max_pressure"]] == approx([pressure] * 2, rel=3 * tolerance)
    assert [tie["fx"], tie["fy"]] == approx([-2 * pressure] * 2, rel=tolerance)


@pytest.mark.parametrize("kind", ["quad4", "quad8"])
def test_a_curved_tie_turns_without_stress_and_balances_moments(kind):
    ties = [{"group": "right", "to": "left2"}]
    turning = solve(fit(kind), ties=ties, supports=[{"group": "left", "ux": "-0.01 * y", "uy": "0.01 * x"}])
    assert turning["max_von_mises"] < 1e-9
    loaded = solve(fit(kind), ties=ties, supports=CLAMP, loads=[{"at": [4, 0], "force": [0, 3]}])
    assert loaded["reactions"]["left"]["mz"] == approx(-12, rel=1e-10)


def test_a_ring_can_spin_in_a_sliding_tie():
    ties = [{"group": "right", "to": "left2", "slide": True, "overlap": 0.01}]
    assert "free to turn about (0, 0)" in refusal(fit("quad4"), 3, ties=ties, supports=CLAMP)


def test_a_short_edge_can_be_tied_to_a_long_one():
    mesh = rectangle("quad9", 7, 2, (0, 3)).joined(rectangle("quad9", 2, 2, (1, 2), (1, 2)))
    case = dict(ties=TIE, supports=[{"group": "bottom", "fixed": True}], loads=[{"group": "top2", "pressure": 5}])
    own = solve(mesh, probes={"beside": [0.2, 1]}, **case)
    assert own["ties"]["top"]["fy"] == approx(-5)
    assert own["probes"]["beside"]["syy"] == approx(0, abs=1e-9)  # the rest of the edge is free
    assert own["peak"]["singularity"]


def test_a_tie_is_no_singularity_where_the_whole_body_has_none():
    case = dict(ties=TIE, supports=STACK_ROLLERS, loads=[{"body": ["30 * exp(-9 * (y - 1)^2)", 0]}])
    own = solve(stack("quad9"), **case)
    assert abs(own["peak"]["y"] - 1) < 0.3
    assert [peak["singularity"] for peak in own["peaks"]] == [None] * len(own["peaks"])


def test_a_tie_between_materials_is_singular_at_its_free_end():
    materials = [{"group": ["west", "east"], "E": 1000, "nu": 0.45}, {"group": ["west2", "east2"], "E": 5e4, "nu": 0.1}]
    case = dict(ties=TIE, materials=materials, supports=STACK_ROLLERS, loads=[{"group": "top2", "pressure": 1}])
    own = solve(stack("quad9"), tolerance=0.05, probes={"end": {"at": [1, 1], "group": "east"}}, **case)
    assert own["errors"]["probes"]["end"]["syy"] is None
    assert own["errors"]["ties"]["top"]["max_pressure"] is None
    assert own["errors"]["ties"]["top"]["fy"] < 1e-6


def test_error_bars_of_a_fit_cover_the_closed_form():
    supports = [{"group": ["bottom", "bottom2"], "uy": 0}, {"group": ["top", "top2"], "ux": 0}]
    ties = [{"group": "right", "to": "left2", "slide": True, "overlap": 0.01}]
    probes = {"bore": {"at": [1.6, 1.2], "group": "west2"}}
    own = solve(fit("quad4", (6, 8)), model="plane_stress", ties=ties, supports=supports, probes=probes, tolerance=2e-3)
    hoop, radial = 1.5 * 20 / 12, -1.5
    assert abs(own["probes"]["bore"]["sxx"] - (0.64 * radial + 0.36 * hoop)) <= own["errors"]["probes"]["bore"]["sxx"]
    for key in ("min_pressure", "max_pressure"):
        assert abs(own["ties"]["right"][key] - 1.5) <= own["errors"]["ties"]["right"][key] < 0.05


def test_a_sliding_tie_in_tension_warns():
    case = dict(ties=[{**TIE[0], "slide": True}], supports=STACK_ROLLERS)
    pulled = airy("solve", write_case(stack("quad4"), loads=[{"group": "top2", "pressure": -2}], **case))
    assert "would open" in pulled.stderr and "of up to 2 " in pulled.stderr
    assert airy("solve", write_case(stack("quad4"), loads=[{"group": "top2", "pressure": 2}], **case)).stderr == ""


def test_a_sliding_tie_does_not_hold_along_itself():
    message = refusal(stack("quad4"), 3, ties=[{**TIE[0], "slide": True}], supports=ROLLERS)
    assert "slide in x" in message and "free: true" in message


@pytest.mark.parametrize(
    "x, y, words",
    [
        ((0, 1), (1.25, 2), "distance of 0.25"),
        ((1.5, 2.5), (1, 2), "distance of 1.5"),
        ((0.5, 1.5), (1.1, 2), "distance of 0.1 "),
        ((0, 1), (-3, -2), "of 4"),
    ],
)
def test_edges_that_are_apart_are_refused_with_the_distance(x, y, words):
    assert words in refusal(rectangle().joined(rectangle(x=x, y=y)), ties=TIE, supports=CLAMP)


@pytest.mark.parametrize(
    "tie, words",
    [
        ({"group": "top"}, "to is missing"),
        ({"group": "top", "to": "top"}, "in both"),
        ({"group": "middle", "to": "bottom2"}, "interior curve"),
        ({"group": "top", "to": "top2"}, "does not face it"),
        ({"group": "top", "to": "west2"}, "needs curves"),
    ],
)
def test_mistaken_ties(tie, words):
    assert words in refusal(stack("quad4"), ties=[tie], supports=CLAMP)


def test_a_contradiction_names_the_tie_and_the_supports():
    supports = [{"group": "left", "fixed": True}, {"group": "left2", "ux": 0.5}]
    message = refusal(stack("quad4"), ties=TIE, supports=supports)
    assert all(words in message for words in ['tie "top"', 'support "left"', 'support "left2"', "by 0.5", "(0, 1)"])


def lap(kind, lower=5, upper=7, shift=0.47):
    return rectangle(kind, lower, 2, (1, 2), seed=1).joined(
        rectangle(kind, upper, 2, (1 + shift, 2 + shift), (1, 2), 2)
    )


@pytest.mark.parametrize("kind, lower, upper", [("quad4", 5, 7), ("tri3", 3, 2), ("quad8", 7, 4), ("tri6", 2, 3)])
@pytest.mark.parametrize("slide", [False, True])
@pytest.mark.parametrize("model, area", [("plane_stress", 0.53), ("axisymmetric", np.pi * (4 - 1.47**2))])
def test_pressure_passes_through_a_lap(kind, lower, upper, slide, model, area):
    """With one pressure on every exposed face, the part in contact has it too."""
    loads = [
        {"group": ["bottom", "left", "right", "left2", "right2", "top2"], "pressure": 7},
        {"group": "top", "pressure": "7 * (x < 1.47)"},
        {"group": "bottom2", "pressure": "7 * (x > 2)"},
    ]
    own = solve(lap(kind, lower, upper), model=model, ties=[{**TIE[0], "slide": slide}], loads=loads, free=True)
    assert own["ties"]["top"] == approx({"fx": 0, "fy": -7 * area, "min_pressure": 7, "max_pressure": 7}, abs=1e-5)


@pytest.mark.parametrize("kind", ["quad4", "quad8"])
def test_a_curved_lap_turns_without_stress_and_can_spin_if_it_slides(kind):
    mesh = sector(kind, 2, 9, (1, 2)).joined(turned(sector(kind, 2, 13, (2, 4)), 37))
    tie = {"group": "right", "to": "left2"}
    turning = solve(mesh, ties=[tie], supports=[{"group": "left", "ux": "-0.01 * y", "uy": "0.01 * x"}])
    assert turning["max_von_mises"] < 1e-9
    assert "free to turn about (0, 0)" in refusal(mesh, 3, ties=[{**tie, "slide": True}], supports=CLAMP)


def test_a_lap_needs_a_whole_edge():
    assert "lap by less than an edge" in refusal(lap("quad4", 2, 2, 0.8), ties=TIE, supports=CLAMP)


def test_edges_that_part_gradually_are_no_lap():
    mesh = lap("quad4").mapped(lambda x, y: (x, y + 0.1 * max(x - 1.7, 0) * (y > 0.99)))
    flat = lap("quad4")
    mesh.nodes.update({tag: flat.nodes[tag] for _, group, tags in flat.cells if group < 100 for tag in tags})
    assert "until one ends" in refusal(mesh, ties=TIE, supports=CLAMP)


def test_a_lap_does_not_hide_a_wrong_group():
    ties = [{"group": ["top", "bottom"], "to": ["bottom2", "top2"]}]
    assert "check the groups" in refusal(lap("quad4"), ties=ties, supports=CLAMP)


def test_a_refined_lap_equals_the_merged_body():
    """Where a tie ends inside an edge, that edge is split until the end is well placed."""
    case = dict(model="plane_stress", supports=CLAMP, loads=[{"group": "right2", "traction": [1, 0]}])
    case["probes"] = {"tip": [3, 0.5]}

    def plates(lower, upper):
        return rectangle("quad4", lower, 1, (0, 2), (0, 0.25)), rectangle("quad4", upper, 1, (1, 3), (0.25, 0.5))

    a, b = plates(8, 8)
    merged = solve(a.joined(b, weld=True), tolerance=1e-3, **case)["probes"]["tip"]["uy"]
    a, b = plates(7, 9)
    tied = solve(a.joined(b), ties=TIE, tolerance=0.005, **case)
    assert tied["probes"]["tip"]["uy"] == approx(merged, abs=tied["errors"]["probes"]["tip"]["uy"])
