"""Supports, reactions, and models that are free to move."""
import numpy as np
import pytest
from pytest import approx

from harness import CLAMP, KINDS, ROLLERS, STEEL, read_vtu, rectangle, refusal, run, sector, solve

WEIGHT = [{"body": [0, -1]}]


def turned(mesh, angle):
    return mesh.mapped(lambda x, y: (x * np.cos(angle) - y * np.sin(angle), x * np.sin(angle) + y * np.cos(angle)))


@pytest.mark.parametrize("kind", KINDS)
def test_inclined_rollers(kind):
    """One support round a corner holds both normals there; un is positive outwards."""
    out = solve(
        turned(rectangle(kind, seed=1), 0.5),
        model="plane_stress",
        supports=[{"group": ["left", "bottom"], "un": 0, "name": "guide"}, {"group": "right", "un": 0.01}],
    )
    assert abs(read_vtu().point_data["principal_stress"] - [10, 0, 0]).max() < 1e-9
    assert (out["reactions"]["guide"]["fx"], out["reactions"]["right"]["fy"]) == approx(
        (-10 * np.cos(0.5), 10 * np.sin(0.5))
    )


@pytest.mark.parametrize("kind", KINDS)
def test_normal_displacement_on_a_circle(kind):
    supports = [{"group": ["bottom", "top"], "un": 0}, {"group": "left", "un": -0.01}, {"group": "right", "un": 0.02}]
    solve(sector(kind, 2, 5, degrees=70), supports=supports)
    assert abs(read_vtu().point_data["displacement"] - 0.01 * read_vtu().points).max() < 1e-5


def test_a_shallow_kink_is_a_corner():
    mesh = rectangle(nx=6).mapped(lambda x, y: (x, y + 0.15 * abs(x - 0.5)))
    assert solve(mesh, supports=[{"group": "bottom", "un": 0}], loads=[{"body": [1, 0]}], probes={"A": [0.5, 0]})[
        "probes"
    ]["A"]["ux"] == approx(0, abs=1e-15)


@pytest.mark.parametrize("kind", KINDS)
def test_an_elastic_bed(kind):
    out = solve(
        rectangle(kind, seed=1),
        thickness=3,
        material={"E": 1000, "nu": 0},
        probes={"A": [0.3, 0]},
        supports=[{"group": "bottom", "kn": 50, "kt": 20}],
        loads=[{"group": "top", "pressure": 5}, {"group": "bottom", "traction": [4, 0]}],
    )
    assert (out["probes"]["A"]["ux"], out["probes"]["A"]["uy"]) == approx((0.2, -0.1))
    assert out["reactions"]["bottom"] == approx({"fx": -12, "fy": 15, "mz": 7.5})


def test_reactions_are_keyed_and_counted_once():
    supports = [
        {"group": "left", "ux": 0},
        {"group": "left", "uy": 0},
        {"group": "bottom", "uy": 0, "name": "floor"},
        {"at": [1, 0], "uy": 0},
    ]
    reactions = solve(rectangle(), supports=supports, loads=WEIGHT + [{"at": [0, 0], "force": [0, -2]}])["reactions"]
    assert list(reactions) == ["left", "floor", "support4"]
    assert sum(r["fy"] for r in reactions.values()) == approx(3) == read_vtu().point_data["reaction"][:, 1].sum()


@pytest.mark.parametrize("second", [{"ux": 0.1}, {"un": 0.1}])
def test_supports_that_disagree_are_both_named(second):
    message = refusal(rectangle(), supports=CLAMP + [{"group": "top", **second}])
    assert '"left"' in message and '"top"' in message and "(0, 1)" in message


@pytest.mark.parametrize(
    "supports, words",
    [
        ([], "nothing holds it"),
        ([ROLLERS[0]], "slide in y"),
        ([ROLLERS[1]], "slide in x"),
        ([{"at": [1, 0], "fixed": True}], "turn about (1, 0)"),
        ([{"group": "bottom", "ux": 0}, {"group": "right", "uy": 0}], "turn about (1, 0)"),
        ([{"group": "bottom", "kn": 5}], "slide in x"),
        ([{"group": "bottom", "kn": 0, "kt": 5}], "slide in y"),
    ],
)
def test_free_motion_is_named(supports, words):
    assert words in refusal(rectangle(), 3, supports=supports, loads=WEIGHT)


def test_an_inclined_slide():
    assert "slide along (0.8, 0.6)" in refusal(
        turned(rectangle(), np.arctan(0.75)), 3, supports=[{"group": "bottom", "un": 0}]
    )


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
@pytest.mark.parametrize("support", [{"un": 0}, {"kn": 5}])
def test_the_facets_of_a_circle_do_not_hold_it(kind, support):
    uneven = rectangle(kind, 2, 8, (1, 2)).mapped(lambda r, t: (r * np.cos(t + t * t / 2), r * np.sin(t + t * t / 2)))
    assert "turn about (0, 0)" in refusal(uneven, 3, supports=[{"group": "right", **support}])


def test_a_ring_can_only_slide_along_its_axis():
    ring = rectangle(x=(1, 2))
    assert "slide in y" in refusal(ring, 3, model="axisymmetric", supports=[ROLLERS[0]])
    out = solve(ring, model="axisymmetric", supports=[{"at": [1, 0], "uy": 0}], loads=WEIGHT)
    assert out["reactions"]["support1"]["fy"] == approx(3 * np.pi)


def test_the_loose_part_is_the_one_named():
    assert "near (5.1" in refusal(rectangle().joined(rectangle(x=(5, 6))), 3, supports=CLAMP)


def test_a_hinge_that_leaves_a_mechanism():
    message = refusal(rectangle().joined(rectangle(x=(1, 2), y=(1, 2)), weld=True), 3, supports=CLAMP, loads=WEIGHT)
    assert "turn about (1, 1)" in message and "hinge" in message


def test_a_three_hinged_arch_stands_unless_its_hinges_are_in_line():
    mesh = rectangle().joined(rectangle(x=(1, 2), y=(1, 2)), weld=True)
    pins = [{"at": [0, 0], "fixed": True}, {"at": [2, 1], "fixed": True}]
    reactions = solve(mesh, supports=pins, loads=[{"at": [1, 1], "force": [0, -1]}])["reactions"]
    assert (reactions["support1"]["fx"], reactions["support1"]["fy"], reactions["support2"]["fx"]) == approx((1, 1, -1))
    assert "free to" in refusal(mesh, 3, supports=[pins[0], {"at": [2, 2], "fixed": True}])


def test_round_off_is_not_passed_off_as_an_answer():
    def on_soft_west(young):
        return {
            "materials": [{"group": "west", "E": young, "nu": 0.3}, {"group": "east", **STEEL}],
            "supports": CLAMP,
            "loads": WEIGHT,
        }

    mesh = rectangle(nx=8, ny=8, seed=1)
    assert not run(mesh, **on_soft_west(1e-3))["warnings"]
    assert solve(mesh, **on_soft_west(1e-14))["reactions"]["left"]["fy"] == approx(1)
    assert "singular" in refusal(mesh, 3, **on_soft_west(1e-30))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("model", ["plane_strain", "axisymmetric"])
def test_a_curved_roller_does_not_leak(kind, model):
    """Heated inside a rigid, uneven wall, a body stays still under a uniform pressure."""
    oval = rectangle(kind, 2, 8, (1, 2)).mapped(
        lambda r, t: (1.5 * r * np.cos(t * (1 + t) * np.pi / 4), r * np.sin(t * (1 + t) * np.pi / 4))
    )
    walls = [{"group": ["left", "right"], "un": 0}, {"group": "top", "ux": 0}, ROLLERS[1]]
    out = solve(oval, model=model, material={**STEEL, "alpha": 1}, supports=walls, loads=[{"temperature": 1}])
    assert out["max_displacement"] < 1e-12


def test_the_axis_has_no_area():
    case = {"model": "axisymmetric", "supports": CLAMP}
    assert "no area" in refusal(rectangle(), loads=[{"group": "left", "traction": [0, 1]}], **case)
    assert "no area" in run(rectangle(), loads=WEIGHT, **case)["warnings"][0]
