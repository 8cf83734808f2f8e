"""A peak is called singular when the wedge at it is, by the classical limits on its angle."""
import numpy as np
import pytest
from pytest import approx

from harness import ROLLERS, ROOT, STEEL, Mesh, airy, rectangle, results, solve

SIDES = {"free": None, "clamp": {"fixed": True}, "roller": {"un": 0}, "bed": {"kn": 100}}


def fan(degrees, pieces=6, rings=4):
    """A wedge at the origin, from the x axis anticlockwise, in two halves."""
    angles, nodes, cells = np.radians(np.linspace(0, degrees, pieces + 1)), {1: (0, 0)}, []

    def node(ring, k):
        k = k % pieces if degrees == 360 else k
        if ring:
            nodes[ring * 100 + k] = (ring * np.cos(angles[k]), ring * np.sin(angles[k]))
        return ring * 100 + k if ring else 1

    for k in range(pieces):
        half = 4 if k < pieces // 3 else 5
        cells.append(("tri3", half, [1, node(1, k), node(1, k + 1)]))
        cells += [
            ("quad4", half, [node(r, k), node(r + 1, k), node(r + 1, k + 1), node(r, k + 1)]) for r in range(1, rings)
        ]
        cells.append(("line2", 3, [node(rings, k), node(rings, k + 1)]))
    cells += [("line2", tag, [node(r, k), node(r + 1, k)]) for r in range(rings) for tag, k in ((1, 0), (2, pieces))]
    return Mesh(nodes, cells, {(1, 1): "first", (1, 2): "last", (1, 3): "rim", (2, 4): "one", (2, 5): "other"})


def verdict(mesh, supports, **case):
    """A body force that gathers at the tip puts the peak there, and is bounded."""
    load = {"body": ["exp(-4*(x^2 + y^2))", "2*exp(-4*(x^2 + y^2))"]}
    heat = {"temperature": "exp(-(x^2 + y^2))"}
    case.setdefault("materials", [{"where": 1, **STEEL}])
    case["materials"] = [{**each, "alpha": 1} for each in case["materials"]]
    out = solve(mesh, order=2, supports=[{"group": "rim", "kn": 1e3, "kt": 1e3}] + supports, loads=[load, heat], **case)
    near = [peak for peak in out["peaks"] if np.hypot(peak["x"], peak["y"]) <= 1.01]
    assert near
    return near[0]["singularity"]


# Williams (1952). For a clamp beside a free edge in plane strain the limit is asin(sqrt(1 - nu)).
@pytest.mark.parametrize(
    "first, last, limit",
    [
        ("free", "free", 180),
        ("bed", "free", 180),
        ("clamp", "clamp", 180),
        ("roller", "free", 90),
        ("roller", "roller", 90),
        ("roller", "clamp", 90),
        ("clamp", "free", 60),
    ],
)
def test_the_limiting_angle(first, last, limit):
    supports = [{"group": group, **SIDES[side]} for group, side in (("first", first), ("last", last)) if SIDES[side]]
    assert [verdict(fan(limit + excess), supports) is not None for excess in (-5, 0, 5)] == [False, False, True]


@pytest.mark.parametrize(
    "supports, words",
    [
        ([{"group": "first", "uy": 0}, {"group": "last", "ux": 0}], "a change of support"),
        ([{"group": "first", "uy": 0}, {"group": "last", "fixed": True}], "a change of support"),
        ([{"group": "first", "uy": 0}], "the end of a support"),
        ([{"group": "first", "uy": 0}, {"group": "last", "un": 0}], None),
    ],
)
def test_conditions_that_change_on_a_straight_edge(supports, words):
    assert verdict(fan(180), supports) == words


@pytest.mark.parametrize("degrees", [270, 360])
@pytest.mark.parametrize(
    "other, words",
    [({"E": 5000}, "a corner between materials"), ({"thickness": 3}, "a step in thickness"), ({}, None)],
)
def test_a_corner_between_regions(degrees, other, words):
    materials = [{"group": "one", **STEEL}, {"group": "other", **STEEL, **other}]
    found = verdict(fan(degrees, 12), [], model="plane_stress", materials=materials)
    assert found == (words if degrees == 360 else "a re-entrant corner")


@pytest.mark.parametrize("east, singular", [({"E": 3000, "nu": 0.1}, True), ({"E": 1500, "nu": 0.45}, False)])
def test_a_butt_joint(east, singular):
    """Bogy: singular if alpha (alpha - 2 beta) > 0. In plane stress it is not, when nu / E match."""
    out = solve(
        rectangle("quad9", 8, 8),
        model="plane_stress",
        materials=[{"group": "west", "E": 1000, "nu": 0.3}, {"group": "east", **east}],
        supports=ROLLERS,
        loads=[{"group": "top", "pressure": "exp(-300*(x - 0.5)^2)"}],
    )
    assert np.hypot(out["peak"]["x"] - 0.5, out["peak"]["y"] - 1) < 0.13
    assert out["peak"]["singularity"] == ("a corner between materials" if singular else None)


def test_a_support_that_carries_nothing_is_no_singularity():
    supports = [ROLLERS[0], {"at": [0, 0], "uy": 0}]
    for model in ("plane_strain", "plane_stress"):
        for lift, cause in ((0, None), (1, "a point support")):
            loads = [{"body": ["2 - y", lift]}]
            out = solve(rectangle("quad9", 10, 4, (0, 5)), model=model, supports=supports, loads=loads)
            assert np.hypot(out["peak"]["x"], out["peak"]["y"]) < 0.3 and out["peak"]["singularity"] == cause


def test_a_load_in_two_entries_has_no_end():
    halves = [{"where": f"y > 0.99 && x {side} 0.5", "traction": ["exp(-30*(x - 0.5)^2)", -3]} for side in ("<=", ">=")]
    walls = [{"group": ["left", "right", "bottom"], "kn": 1e4, "kt": 1e4}]
    out = solve(rectangle("quad9", 12, 12), supports=walls, loads=halves)
    assert not [peak for peak in out["peaks"] if peak["singularity"] and abs(peak["x"] - 0.5) < 0.3]


def test_peaks_are_separate_and_in_order():
    """Heat in a body that cannot move gives a stress in proportion; the ripple on a hill is no peak."""
    hills = " + ".join(f"{h}*exp(-200*((x - {x})^2 + (y - 0.5)^2))" for h, x in ((2, 0.2), (3, 0.5), (1, 0.8)))
    out = solve(
        rectangle("quad9", 30, 10),
        model="plane_stress",
        material={"E": 1, "nu": 0, "alpha": 1},
        supports=[{"group": ["west", "east"], "fixed": True}],
        loads=[{"temperature": f"0.5 + 0.005*sin(40*x) + {hills}"}],
    )
    assert [peak["x"] for peak in out["peaks"]] == approx([0.5, 0.2, 0.8])
    assert [peak["von_mises"] for peak in out["peaks"]] == approx([3.5, 2.5, 1.5], rel=0.05)
    assert out["peaks"][0] == {"von_mises": out["max_von_mises"], **out["peak"]}


def bent_beam(kind="quad9", below=None, loads=()):
    """A beam 16 long and 1 deep under its weight, and pulled so that the lower face has the peak.

    That is 3 q L^2 / 4 h^2 + 20 = 212, at x = 8. Below may lie two soils, too soft to help it.
    """
    materials = [{"where": "y > 0", "E": 1e9, "nu": 0}]
    supports = [{"where": "(near(x, 0) || near(x, 16)) && y >= 0", "kn": 1e-3, "kt": 1e12}]
    ends = {"where": "(near(x, 0) || near(x, 16)) && y >= 0", "pressure": -20}
    if below:
        materials += [
            {"where": f"y < 0 && x < {below}", "E": 1, "nu": 0.1},
            {"where": f"y < 0 && x > {below}", "E": 9, "nu": 0.45},
        ]
        supports.append({"group": "bottom", "fixed": True})
    mesh = rectangle(kind, 8, 4, (0, 16), (-1, 1)) if below else rectangle(kind, 8, 2, (0, 16))
    loads = [{"where": "y > 0", "body": [0, -1]}, ends, *loads]
    return dict(mesh=mesh, order=2, materials=materials, supports=supports, loads=loads)


@pytest.mark.parametrize("kind", ["quad9", "tri6"])
@pytest.mark.parametrize("joint", [6, 8])
def test_a_bending_peak_is_kept_beside_a_corner_of_soft_materials(kind, joint):
    out = solve(**bent_beam(kind, joint))
    assert out["max_von_mises"] == approx(212, rel=0.02)
    assert out["peak"] == {"x": approx(8), "y": 0, "singularity": None, "beside": "a corner between materials"}
    summary = airy("solve", "case.yaml").stdout
    assert "beside a corner between materials" in summary and "next finite" not in summary


def test_refinement_finds_the_limit_of_such_a_peak():
    out = solve(**bent_beam(below=6), tolerance=0.01)
    assert abs(out["max_von_mises"] - 212) <= 0.4 + out["errors"]["max_von_mises"]  # shear adds q / 5
    assert "beside" not in out["peak"] and out["peak"]["singularity"] is None


@pytest.mark.parametrize("shear, singular", [(0.5, False), (40, True)])
def test_a_step_in_shear_makes_the_peak_only_if_it_is_large(shear, singular):
    """Opposite tractions on the two halves of the face pull it apart at x = 8."""
    sides = (("<=", -shear), (">=", shear))
    halves = [{"where": f"near(y, 0) && x {side} 8 && abs(x - 8) <= 2", "traction": [t, 0]} for side, t in sides]
    peak = solve(**bent_beam(loads=halves))["peak"]
    assert peak["singularity" if singular else "beside"] == "the end of a shear or interior load"


def test_a_clamp_one_long_element_away_does_not_claim_a_peak():
    """Heat in a strip between walls gives a stress in proportion, with its summit 2 from the clamp."""
    case = dict(
        model="plane_stress",
        material={"E": 1, "nu": 0.2, "alpha": 1},
        supports=[{"group": "left", "fixed": True}, {"group": "bottom", "fixed": True}],
        loads=[{"temperature": "exp(-(x - 2)^2)"}],
    )
    peak = solve(rectangle("quad9", 3, 1, (0, 6), (0, 0.1)), **case)["peak"]
    assert peak["x"] == approx(2) and peak["singularity"] is None and peak["beside"]


def test_the_bending_of_a_wall_is_no_singularity():
    peak = results(ROOT / "tests/samples/false_singularity/case.yaml", "--no-vtk")["cases"]["dig2"]["peak"]
    assert peak["x"] == approx(10.8) and peak["singularity"] is None
