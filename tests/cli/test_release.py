"""With none of the support of removed material released nothing changes, and the rest follows in proportion."""
import numpy as np
import pytest
from harness import CLAMP, KINDS, MODELS, ROLLERS, STEEL, rectangle, run, sector
from pytest import approx
from test_cracks import crack, plate
from test_stages import BASE, SOIL, grouped, layers

WEIGHT = [{"gravity": [0, -10]}]
STEPS = {"start": {}, "none": {"remove": "dug", "release": 0}, "some": {"release": 0.4}, "all": {}}


def ground_and_wall(kind, rows=7, seed=None):
    """Ground from x = 1 to 2, whose upper half is dug, and a wall from there to 3 with a mesh of its own."""
    ground = grouped(rectangle(kind, 2, 4, (1, 2), (0, 2), seed), dug=lambda x, y: y > 1, kept=lambda x, y: y < 1)
    return ground.joined(rectangle(kind, 2, rows, (2, 3), (0, 2), seed))


def block(kind):
    return grouped(rectangle(kind, 4, 4, (1, 2), seed=1), dug=lambda x, y: x < 1.5 and y > 0.5)


def motion(case):
    moved = [own[key] for own in case["probes"].values() for key in ("ux", "uy")]
    return np.array(moved + [value for own in case.get("rigid", {}).values() for value in own.values()])


def check_law(cases, unchanged=()):
    """Unchanged are the entries that lose nothing, as paths into a stage's results."""
    start, none, some, rest = (motion(cases[name]) for name in STEPS)
    size = np.abs(rest - start).max()
    assert size > 1e-3 * np.abs(start).max()
    assert none == approx(start, abs=1e-8 * size)
    assert some == approx(0.6 * start + 0.4 * rest, abs=1e-8 * size)
    for key, label in unchanged:
        assert cases["none"][key][label] == approx(cases["start"][key][label], abs=1e-7)


BOTH_BASES = [{"group": ["bottom", "bottom2"], "fixed": True}]
SIDES = [{"group": ["bottom", "bottom2"], "uy": 0}, {"group": ["left", "right2"], "ux": 0}]
TIE = {"group": "right", "to": "left2"}


@pytest.mark.parametrize("tie", [{}, {"slide": True, "overlap": "0.001*y"}])
@pytest.mark.parametrize("kind, model, rows", zip(KINDS, 2 * MODELS, [3, 7, 3, 7, 7]))
def test_a_tie_that_is_cut_short(kind, model, tie, rows):
    cases = run(
        ground_and_wall(kind, rows, seed=2),
        model=model,
        material=SOIL,
        ties=[{**TIE, **tie}],
        supports=BOTH_BASES + [{"group": "right2", "kn": 300, "name": "bed"}, {"at": [3, 2], "ux": 0, "name": "prop"}],
        loads=WEIGHT + [{"group": "top2", "traction": [-2, 1]}],
        probes={"wall": [2.2, 1.7], "ground": [1.9, 0.9]},
        stages=STEPS,
    )["cases"]
    check_law(cases, [("reactions", "bed"), ("reactions", "prop")])


@pytest.mark.parametrize("kind, model, rows", [("quad9", "plane_strain", 3), ("tri6", "axisymmetric", 7)])
def test_ground_at_rest_stays_so_across_a_tie(kind, model, rows):
    """The horizontal stress is a third of the vertical, 20 (2 - y)."""
    case = run(
        ground_and_wall(kind, rows),
        model=model,
        material=SOIL,
        ties=[TIE],
        supports=SIDES,
        loads=WEIGHT,
        probes={"face": [2, 1.8], "floor": [1.3, 1]},
        stages={"dug": STEPS["none"]},
    )["cases"]["dug"]
    width = 4 * np.pi if model == "axisymmetric" else 1
    expected = {"fx": -10 * width, "fy": 0, "min_pressure": 20 / 3, "max_pressure": 40 / 3}
    assert case["ties"]["right"] == approx(expected, abs=1e-6)
    assert [case["probes"]["face"]["sxx"], case["probes"]["floor"]["syy"]] == approx([-4 / 3, -20])


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
def test_a_tie_that_comes_to_end_inside_an_edge_keeps_the_force_on_its_length(kind):
    """All is under a pressure of 5 in x, and the tie is left from y = 0.25 to 1."""
    ground = grouped(rectangle(kind, 1, 8, (1, 2), (0, 2)), dug=lambda x, y: y > 1)
    case = run(
        ground.joined(rectangle(kind, 1, 13, (2, 3), (0.25, 2))),
        ties=[TIE],
        supports=[{"group": "left", "fixed": True}],
        loads=[
            {"initial_stress": [-5, 0, 0, 0]},
            {"group": "right2", "pressure": 5},
            {"group": "right", "pressure": "5*(y < 0.25)"},
        ],
        stages={"dug": STEPS["none"]},
    )["cases"]["dug"]
    assert case["ties"]["right"] == approx({"fx": -3.75, "fy": 0, "min_pressure": 5, "max_pressure": 5}, abs=1e-6)


def test_a_crack_keeps_its_intensity():
    mesh = grouped(plate(n=4), dug=lambda x, y: x > 0.6)
    case = dict(supports=CLAMP, loads=[{"group": "right", "traction": [1, 0.4]}], cracks=crack())
    cases = run(mesh, stages={"start": {}, "none": STEPS["none"], "some": STEPS["some"]}, **case)["cases"]
    intensities = [own["cracks"]["c"]["K1"] for own in cases.values()]
    assert intensities == approx(np.array([1, 1, 0.6]) * intensities[0], rel=1e-3)


PLATE = {"plate": {"group": "top", "at": [1.2, 1.1]}}
ON_PLATE = [{"rigid": "plate", "force": [0, -3]}]
LINKS = {
    "held point": dict(rigid=PLATE, supports=[{"rigid": "plate", "uy": -0.01, "rotation": 0.002, "name": "own"}]),
    "held node that stays": dict(rigid=PLATE, supports=[{"at": [2, 1], "uy": 0, "name": "own"}], loads=ON_PLATE),
    "held node that goes": dict(rigid=PLATE, supports=[{"at": [1, 1], "uy": 0}], loads=ON_PLATE),
    "mass and spring go": dict(rigid=PLATE, supports=[{"at": [1, 1], "ky": 90}], masses=[{"at": [1, 1], "mass": 1}]),
    "uniform": dict(supports=[{"group": "top", "uniform": "y"}, {"at": [1.75, 1], "uy": -0.01, "name": "own"}]),
    "equation": dict(equations=[{"terms": [{"at": [1.5, 1], "uy": 2}, {"at": [2, 1], "uy": 1}], "name": "own"}]),
    "prop on the border": dict(supports=[{"at": [1.5, 1], "fixed": True, "name": "own"}]),
    "held border": dict(supports=[{"group": "middle", "ux": 0, "name": "own"}]),
    "held region that goes": dict(supports=[{"group": "dug", "uy": 0}]),
}


@pytest.mark.parametrize("kind, model", [("quad4", "axisymmetric"), ("tri6", "plane_strain")])
@pytest.mark.parametrize("name", LINKS)
def test_links_and_supports_keep_their_forces(name, kind, model):
    own = LINKS[name]
    supports = [dict(entry) for entry in own.get("supports", [])]
    for entry in supports if model == "axisymmetric" else []:
        entry.pop("rotation", None)
    case = {**own, "supports": BASE + supports, "loads": WEIGHT + own.get("loads", [])}
    cases = run(block(kind), model=model, material=SOIL, probes={"p": [1.8, 0.8]}, stages=STEPS, **case)["cases"]
    check_law(cases, [("reactions", label) for label in ("bottom", "own") if label in cases["start"]["reactions"]])


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
def test_a_curved_roller_that_is_cut_short_and_covered_again(kind):
    """The roller's last node, at 60 degrees, is held along its one facet's normal while it is the last."""
    mesh = grouped(sector(kind, 2, 6), dug=lambda x, y: y > 3**0.5 * x, kept=lambda x, y: y < 3**0.5 * x)
    case = dict(material=SOIL, supports=BASE + [{"group": "right", "un": 0}], loads=WEIGHT, polar=[0, 0])
    fill = {"add": [{"group": "dug", **SOIL}], "release": 0}
    probes = {"end": {"at": [1, 3**0.5], "group": "kept"}}
    check_law(run(mesh, stages=STEPS, probes=probes, **case)["cases"])
    cases = run(mesh, stages={"none": STEPS["none"], "fill": fill, "all": {}}, probes=probes, **case)["cases"]
    assert [own["probes"]["end"]["ur"] for own in cases.values()] == approx([0, 0, 0], abs=1e-7)


def test_a_bar_keeps_the_temperature_that_it_had_from_what_is_removed():
    cases = run(
        block("quad8"),
        bars=[{"group": "middle", "E": 1000, "area": 0.1, "alpha": 1e-3}],
        material={**STEEL, "alpha": 1e-3},
        supports=BASE,
        loads=[{"group": "dug", "temperature": "10*y"}],
        probes={"p": [1.8, 0.8]},
        stages=STEPS,
    )["cases"]
    check_law(cases, [("bars", "middle")])
    assert list(cases["all"]["bars"]["middle"].values()) == approx([0, 0], abs=1e-12)


@pytest.mark.parametrize("thickness", [0.25, 4])
@pytest.mark.parametrize("bars", [[], [{"group": "middle", "E": 1, "area": 1}]])
def test_the_withheld_stress_is_that_of_the_thickness_that_stays(thickness, bars):
    """The east half passes a force of 6 t to the west, whose thickness is 2, and half of it is released."""
    free = {"E": 1000, "nu": 0}
    case = run(
        rectangle("quad8", 2, 2),
        model="plane_stress",
        materials=[{"group": "west", **free, "thickness": 2}, {"group": "east", **free, "thickness": thickness}],
        bars=bars,
        supports=ROLLERS,
        loads=[{"group": "right", "traction": [6, 0]}],
        probes={"face": [0.5, 0.4]},
        sections={"s": {"from": [0.3, 0], "to": [0.3, 1]}},
        stages={"dug": {"remove": "east", "release": 0.5}},
    )["cases"]["dug"]
    assert [case["probes"]["face"]["sxx"], case["sections"]["s"]["N"]] == approx([1.5 * thickness, 3 * thickness])


def test_a_load_that_stays_on_the_bared_face_is_not_withheld_as_well():
    case = run(
        rectangle("quad8", 2, 2),
        material={"E": 1000, "nu": 0},
        supports=ROLLERS,
        loads=[{"group": "right", "traction": [6, 0]}, {"group": "middle", "traction": [1, 0]}],
        probes={"face": [0.5, 0.4]},
        stages={"dug": {"remove": "east", "release": 0.5}},
    )["cases"]["dug"]
    assert case["probes"]["face"]["sxx"] == approx(4)


STRIP = dict(periodic=[{"group": "left", "to": "right"}], probes={"p": [0.3, 0.4], "q": [0.8, 1.6]})


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
def test_a_periodic_strip_with_no_support_goes_on_from_where_it_stood(kind):
    mesh = grouped(rectangle(kind, 2, 6, y=(0, 3)), dug=lambda x, y: y > 2)
    case = dict(STRIP, material={**STEEL, "alpha": 1e-3}, loads=[{"temperature": "y*y*(2 + sin(6*x))"}])
    cases = run(mesh, stages=STEPS, **case)["cases"]
    check_law(cases)
    at_once = run(mesh, stages={"all": {"remove": "dug"}}, **case)["cases"]["all"]
    assert motion(at_once) == approx(motion(cases["all"]))


@pytest.mark.parametrize("release", [0, 1])
def test_a_layer_that_gives_no_support_leaves_a_stretched_strip_where_it_is(release):
    stages = {"start": {}, "dug": {"remove": "c", "release": release}}
    cases = run(layers("quad8"), loads=[{"mean_strain": [0.01, 0, 0]}], stages=stages, **STRIP)["cases"]
    assert motion(cases["dug"]) == approx(motion(cases["start"]), abs=1e-12)


def test_material_with_no_weight_leaves_a_periodic_strip_where_it_is():
    mesh = grouped(rectangle("quad8", 4, 4, y=(0, 2)), dug=lambda x, y: 0.25 < x < 0.75 and y > 1.5)
    stages = {"dug": {"remove": "dug"}, "fill": {"add": [{"group": "dug", **STEEL}]}}
    cases = run(mesh, loads=[{"mean_strain": [0.01, 0, 0]}], stages=stages, **STRIP)["cases"]
    assert motion(cases["fill"]) == approx(motion(cases["dug"]), abs=1e-12)
