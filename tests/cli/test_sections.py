"""Section forces against statics, and stress linearisation."""
import random

import numpy as np
import pytest
from harness import CLAMP, FORMULATIONS, KINDS, ROLLERS, rectangle, refusal, run, sector, solve
from pytest import approx

BEAM = dict(model="plane_stress", material={"E": 1000, "nu": 0}, supports=CLAMP)


def forces(section):
    return [section[key] for key in "NVM"]


def statics(start, end, loads):
    """N, V and M that the (place, force) pairs on the right of a cut of even thickness pass to its left."""
    t, centre = (end - start) / np.linalg.norm(end - start), (start + end) / 2
    total = sum(np.array(force, float) for _, force in loads)
    return [total @ [t[1], -t[0]], total @ t, sum(np.cross(np.array(at) - centre, force) for at, force in loads)]


def cut(start, end, **more):
    return {"from": list(map(float, start)), "to": list(map(float, end)), **more}


@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_section_forces_equal_statics_on_a_coarse_distorted_mesh(kind, element):
    """A cantilever with an end force, its weight, a patch of pressure, a point force and a heavy bar."""
    chance = random.Random(kind + element)
    ends = [(np.array([chance.uniform(0.1, 7.9), -1]), np.array([chance.uniform(0.1, 7.9), 1])) for _ in range(8)]
    ends += [(np.array([a, -1.0]), np.array([b, 1.0])) for a, b in ((4, 4), (0, 0), (2, 6), (0, 3))]
    loads = [
        {"group": "right", "force": [2, 1]},
        {"gravity": [0.5, -1]},
        {"group": "top", "pressure": "x > 3.3 ? 0.7 : 0"},
        {"at": [6, -1], "force": [1, 3]},
        {"temperature": "x * y"},
        {"initial_stress": ["x * x", "y", "x", "x * y"]},
    ]
    found = solve(
        rectangle(kind, 4, 2, (0, 8), (-1, 1), 5, curved=True),
        material={"E": 1000, "nu": 0.3, "density": 0.1, "alpha": 1e-3},
        element=element,
        thickness=2,
        supports=CLAMP,
        bars=[{"group": "bottom", "E": 3000, "area": 0.5, "density": 0.6}],
        loads=loads,
        sections={f"s{i}": cut(2 * a - b, 3 * b - 2 * a) for i, (a, b) in enumerate(ends)},
    )
    g = np.array([0.5, -1])
    for (a, b), section in zip(ends, found["sections"].values()):
        patch = max(b[0], 3.3)
        right = [((8, 0), (2, 1)), (((patch + 8) / 2, 1), (0, -1.4 * (8 - patch)))]
        right += [((6, -1), (1, 3))] * bool(a[0] <= 6) + [(((a[0] + 8) / 2, -1), 0.3 * (8 - a[0]) * g)]
        for p, q, r in (a, (8, -1), (8, 1)), (a, (8, 1), b):
            right.append((np.mean([p, q, r], axis=0), 0.2 * np.cross(np.subtract(q, p), np.subtract(r, p)) / 2 * g))
        assert forces(section) == approx(statics(a, b, right), abs=1e-8)


@pytest.mark.parametrize("kind", KINDS)
def test_sections_along_and_across_a_tie(kind):
    mesh = rectangle(kind, 4, 2, (0, 4), (-1, 1), 1).joined(rectangle(kind, 3, 5, (4, 8), (-1, 1), 2))
    ends = np.array([[[4, -1], [4, 1]], [[3.25, -1], [4.75, 1]], [[3, -1], [7, 1]], [[4, -1], [6, 1]]])
    case = dict(supports=CLAMP, ties=[{"group": "right", "to": "left2"}], loads=[{"group": "right2", "force": [2, 1]}])
    found = solve(mesh, sections={f"s{i}": cut(*own) for i, own in enumerate(ends)}, **case)["sections"]
    for own, section in zip(ends, found.values()):
        assert forces(section) == approx(statics(*own, [((8, 0), (2, 1))]), abs=1e-9)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("sides", ["rollers", "periodic", "bed"])
def test_a_force_that_statics_decides_is_exact_between_supports(kind, sides):
    held = {
        "rollers": {"supports": [{"group": ["left", "right"], "un": 0}]},
        "bed": {"supports": [{"group": ["left", "right"], "kn": 500}]},
        "periodic": {"supports": [], "periodic": [{"group": "left", "to": "right"}]},
    }[sides]
    held["supports"].append({"group": "bottom", "fixed": True})
    loads = [{"group": "top", "pressure": "6 * x * x"}, {"body": [0, -1]}]
    found = solve(rectangle(kind, 3, 3, seed=3), loads=loads, sections={"s": cut((0, 0.8), (1, 0.8))}, **held)
    assert found["sections"]["s"]["N"] == approx(-2.2, rel=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_a_beam_on_a_bed(kind):
    """A stiff block settles evenly, so the bed under each part is in proportion to its length."""
    loads = [{"at": [2, 1], "force": [0, -8]}]
    case = dict(material={"E": 1e9, "nu": 0}, supports=[{"group": "bottom", "kn": 1, "kt": 1}], loads=loads)
    found = solve(rectangle(kind, 2, 1, (0, 4)), sections={"s": cut((3.3, 0), (3.3, 1))}, **case)
    assert forces(found["sections"]["s"]) == approx([0, 1.4, 0.49], abs=1e-5)


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
def test_one_cut_of_a_closed_ring(kind):
    """The cut leaves the body in one piece. By symmetry each wall has half of the load."""
    halves = [sector(kind, 1, 4, degrees=180).mapped(lambda x, y, s=s: (s * x, s * y)) for s in (1, -1)]
    loads = [{"at": [0, 2], "force": [0, 4]}, {"at": [0, -2], "force": [0, -4]}]
    found = solve(halves[0].joined(halves[1], weld=True), free=True, loads=loads, sections={"s": cut((0.5, 0), (3, 0))})
    assert found["sections"]["s"]["N"] == approx(2, rel=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_the_axial_force_in_a_ring_is_exact_and_uniform_stress_stays_so(kind):
    mesh, cuts = rectangle(kind, 2, 3, (1, 2), seed=4), {"s": cut((1, 0.4), (2, 0.4)), "t": cut((1, 0.2), (2, 0.9))}
    case = dict(model="axisymmetric", sections=cuts)
    loads = [{"group": "top", "traction": ["x", "x"]}, {"body": [3, -1]}]
    found = solve(mesh, supports=[{"group": "bottom", "fixed": True}], loads=loads, **case)["sections"]
    assert found["s"]["N"] == approx(14 / 3 * np.pi - 3 * np.pi * 0.6, rel=1e-9)
    found = solve(mesh, supports=ROLLERS[1:], loads=[{"where": 1, "pressure": 2}], **case)["sections"]["t"]
    assert forces(found) == approx([-6 * np.pi * np.hypot(1, 0.7), 0, 0], abs=1e-8)


@pytest.mark.parametrize("kind", KINDS)
def test_the_forces_in_a_body_that_accelerates(kind):
    """A bar that is pushed at one end, with half of its mass in a rod along its top and bottom."""
    case = dict(material={"E": 1000, "nu": 0.3, "density": 2}, free=True, loads=[{"group": "left", "force": [8, 0]}])
    bars = [{"group": ["top", "bottom"], "E": 100, "area": 1, "density": 1}]
    found = solve(rectangle(kind, 3, 2, (0, 4), seed=1), bars=bars, sections={"s": cut((1, 0), (1, 1))}, **case)
    assert forces(found["sections"]["s"]) == approx([-6, 0, 0], abs=1e-9)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("way", [1, -1])
def test_a_cut_whose_line_runs_on_along_the_outline(kind, way):
    """The glue line of a lap joint in one piece, and the ligament of a crack."""
    lap = rectangle(kind, 4, 2, (0, 4)).joined(rectangle(kind, 4, 2, (2, 6), (1, 2)), weld=True)
    ends = np.array([[4.0, 1], [2, 1]])
    case = dict(supports=CLAMP, loads=[{"group": "right2", "force": [10, -1]}], sections={"s": cut(*ends[::way])})
    sign = np.array([1, 1, way])
    assert forces(solve(lap, **case)["sections"]["s"]) == approx(sign * statics(*ends, [((6, 1.5), (10, -1))]))
    halves = rectangle(kind, 4, 2, (0, 2)).joined(rectangle(kind, 4, 2, (0, 2), (1, 2)), weld=True)
    halves.cells = [(k, g, n) for k, g, n in halves.cells if g != 3 or max(halves.nodes[i][0] for i in n) <= 1]
    ends = np.array([[2.0, 1], [1, 1]])
    found = solve(
        halves,
        supports=[{"group": "bottom", "fixed": True}],
        loads=[{"group": "top2", "force": [3, 10]}],
        cracks={"k": {"tip": [1, 1], "group": "top"}},
        sections={"s": cut(*ends[::way])},
    )
    assert forces(found["sections"]["s"]) == approx(sign * statics(*ends, [((1, 2), (3, 10))]))


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
def test_a_cut_through_the_free_part_of_an_edge_in_which_a_tie_ends(kind):
    mesh = rectangle(kind, 5, 2, (0, 4)).joined(rectangle(kind, 7, 2, (2, 6), (1, 2)))
    ends = np.array([[1.8, 0], [1.8, 1]])
    case = dict(supports=CLAMP, ties=[{"group": "top", "to": "bottom2"}], sections={"s": cut(*ends)})
    found = solve(mesh, loads=[{"group": "right2", "force": [10, -1]}], **case)
    assert forces(found["sections"]["s"]) == approx(statics(*ends, [((6, 1.5), (10, -1))]))


def test_a_cut_along_a_free_edge_has_its_load_though_it_ends_at_a_clamp():
    cuts = {"top": cut((6, 2), (0, 2)), "bottom": cut((0, 0), (6, 0))}
    case = dict(supports=CLAMP, loads=[{"group": "top", "pressure": 1}], sections=cuts)
    found = solve(rectangle("quad4", 6, 3, (0, 6), (0, 2)), **case)["sections"]
    assert forces(found["top"]) + forces(found["bottom"]) == approx([-6, 0, 0, 0, 0, 0], abs=1e-9)


def test_stiff_bars_do_not_spoil_the_stress_of_a_soft_core():
    """The bars have a thousand times its stiffness, and all have one strain."""
    bars = [{"group": ["top", "bottom"], "E": 5e5, "area": 1, "density": 1}]
    case = dict(BEAM, material={"E": 1000, "nu": 0, "density": 2e-3}, bars=bars, loads=[{"gravity": [1, 0]}])
    found = solve(rectangle("quad4", 4, 2, (0, 4)), sections={"s": cut((1.2, 0), (1.2, 1))}, **case)["sections"]["s"]
    assert [found["N"], found["membrane"]["nn"]] == approx([2.002 * 2.8, 2e-3 * 2.8], rel=1e-6)


def test_a_cut_from_the_true_bore_reaches_its_facet():
    """The facet lies 0.019 inside the bore. Half of a pressurised ring has a hoop force of p r."""
    way = np.array([np.cos(np.pi / 16), np.sin(np.pi / 16)])
    planes = [{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}]
    case = dict(supports=planes, loads=[{"group": "left", "pressure": 3}])
    found = solve(sector("quad4", 1, 4), sections={"s": cut(way, 2 * way)}, **case)["sections"]["s"]
    assert found["N"] == approx(3 * way[0], rel=1e-9)


@pytest.mark.parametrize("kind, coarse", [("quad4", True), ("quad9", False)])
def test_a_cut_that_ends_inside_is_near_statics_or_warned_of(kind, coarse):
    """By antisymmetry, half of the depth has half of the shear."""
    cuts = {"half": cut((4, -1), (4, 0)), "whole": cut((4, -1), (4, 1)), "root": cut((0, -1), (0, 1))}
    loads = [{"group": "right", "force": [0, 1]}]
    found = run(rectangle(kind, 16, 4, (0, 8), (-1, 1)), supports=CLAMP, loads=loads, sections=cuts)
    said = " ".join(found["warnings"])
    assert 'section "root" passes the end of a clamp' in said
    assert ('section "half"; its stresses and forces' in said) == coarse
    assert ('section "whole"; its forces balance' in said) == coarse
    assert (found["cases"]["default"]["sections"]["half"]["V"] != approx(0.5, rel=0.01)) == coarse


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


def test_a_misplaced_section_is_told_its_own_mistake():
    mesh = rectangle("quad4", 2, 2, (0, 4), (-1, 1))
    case = dict(BEAM, loads=[{"group": "right", "force": [1, 0]}])
    assert "starts and ends at (2, 0)" in refusal(mesh, sections={"s": {"from": [2, 0], "to": [2, 0]}}, **case)
    cut = {"from": [2, -1], "to": [2, 1], "group": "left"}
    assert "a section needs surfaces" in refusal(mesh, sections={"s": cut}, **case)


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


@pytest.mark.parametrize("end, force", [(0.4999, 0.4999), (0.6, 1.6), (0.9999, 3)])
def test_a_section_that_ends_just_short_of_a_bar_warns_or_reaches_the_outline(end, force):
    found = run(
        rectangle("quad8", 4),
        material={"E": 1000, "nu": 0},
        bars=[{"group": ["middle", "right"], "E": 1000, "area": 1}],
        supports=ROLLERS + [{"group": "top", "uy": 0.001}],
        sections={"s": {"from": [0, 1 / 3], "to": [end, 1 / 3]}},
    )
    assert found["cases"]["default"]["sections"]["s"]["N"] == approx(force)
    assert len(found["warnings"]) == (end < 0.5)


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
