"""The pressure of a tie whose faces have loads, beds, bars or supports too."""
import pytest
from harness import CLAMP, rectangle, sector, solve
from pytest import approx

FREE = {"E": 1000, "nu": 0}
TIE = [{"group": "right", "to": "left2"}]
PUSH = [{"group": "right2", "pressure": 10}]


def pair(kind, rows=(2, 3)):
    return rectangle(kind, 2, rows[0]).joined(rectangle(kind, 2, rows[1], x=(1, 2)))


def pressures(case):
    return [case["ties"]["right"][key] for key in ("min_pressure", "max_pressure")]


@pytest.mark.parametrize("kind, rows", [("tri6", (3, 2)), ("quad4", (1, 1))])
@pytest.mark.parametrize(
    "key, entry, expected",
    [
        ("loads", {"group": "left2", "pressure": 4}, 6),
        ("loads", {"group": "right", "traction": [-4, 0]}, 10),
        ("supports", {"group": "left2", "kn": 250}, 8),  # beside the first block's stiffness of 1000
        ("supports", {"group": "right", "kn": 250}, 10),
        ("supports", {"group": "left2", "ux": -0.003}, 3),
        ("supports", {"group": "right", "ux": -0.003}, 10),
    ],
)
def test_it_is_what_passes_from_face_to_face(kind, rows, key, entry, expected):
    case = {"loads": list(PUSH), "supports": list(CLAMP)}
    case[key].append(entry)
    found = solve(pair(kind, rows), material=FREE, ties=TIE, probes={"a": [0.99, 0.5], "b": [1.01, 0.5]}, **case)
    assert pressures(found) == approx(2 * [expected])
    assert found["ties"]["right"]["fx"] == approx(-expected)
    assert found["probes"]["b"]["sxx"] == approx(-10)


@pytest.mark.parametrize("rows", [(2, 3), (3, 2)])
def test_it_is_on_the_thinner_part(rows):
    materials = [{"group": ["west", "east"], **FREE, "thickness": 0.5}, {"group": ["west2", "east2"], **FREE}]
    loads = PUSH + [{"group": "left2", "pressure": 4}, {"group": "right", "pressure": 1}]
    found = solve(pair("quad8", rows), model="plane_stress", materials=materials, ties=TIE, supports=CLAMP, loads=loads)
    assert pressures(found) == approx([12, 12])


FACE = {"group": "left2"}


@pytest.mark.parametrize("held", [{"supports": [{**FACE, "ux": -0.003}]}, {"rigid": {"r": FACE}}])
def test_a_held_face_with_the_finer_mesh_reads_the_other(held):
    """The second block is the shorter by a hair, so its face follows, with more rows than the first has nodes."""
    mesh = rectangle("quad8", 2, 2).joined(rectangle("quad8", 2, 7, x=(1, 2), y=(0, 0.998)))
    case = {**held, "supports": CLAMP + held.get("supports", [])}
    found = solve(mesh, material=FREE, ties=TIE, loads=[{"group": "right2", "pressure": 3}], **case)
    assert pressures(found) == approx([3, 3], rel=0.05)


@pytest.mark.parametrize("slide", [False, True])
@pytest.mark.parametrize("model", ["plane_stress", "axisymmetric"])
def test_fluid_in_a_fit_takes_its_share(model, slide):
    """All is under a pressure of 10. One face has 4 from a load, and the other 4 from a bed, where u = -r / 100."""
    if model == "axisymmetric":
        mesh = rectangle("quad9", 2, 2, x=(1, 2)).joined(rectangle("quad9", 2, 3, x=(2, 3)))
        supports = [{"group": ["bottom", "bottom2"], "uy": 0}]
    else:
        mesh = sector("quad9", 1, 6).joined(sector("quad9", 1, 9, radii=(2, 3)))
        supports = [{"group": ["bottom", "bottom2"], "uy": 0}, {"group": ["top", "top2"], "ux": 0}]
    supports.append({"group": "left2", "kn": 200})
    loads = PUSH + [{"group": "left", "pressure": 10}, {"group": "right", "pressure": 4}]
    found = solve(mesh, model=model, material=FREE, ties=[{**TIE[0], "slide": slide}], supports=supports, loads=loads)
    assert pressures(found) == approx([6, 6], rel=0.01)  # as on this mesh with no load
