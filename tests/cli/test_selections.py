"""What a selector takes where the outline of the mesh is not the surface of the body."""
import pytest
from harness import CLAMP, rectangle, run, solve
from pytest import approx
from test_cracks import crack, plate

TIE = [{"group": "right", "to": "left2"}]
FILM = dict(material={"conductivity": 3}, heat=[{"source": 10}, {"where": 1, "film": 1, "ambient": 5}])
WEIGHT = [{"body": [1, -2]}]
BLANKETS = {
    "film": FILM,
    "temperature": dict(material={"conductivity": 3}, heat=[{"source": 10}, {"where": 1, "temperature": "x"}]),
    "bed": dict(supports=[{"where": 1, "kn": 300, "kt": 100}], loads=WEIGHT),
    "clamp": dict(supports=[{"where": 1, "fixed": True}], loads=WEIGHT),
    "force": dict(supports=CLAMP, loads=[{"where": "x >= 1", "force": [1, 2]}]),
    "bars": dict(supports=CLAMP, loads=WEIGHT, bars=[{"where": 1, "E": 1000, "area": 1}]),
    "rigid": dict(supports=CLAMP, loads=WEIGHT, rigid={"rim": {"where": "x >= 1"}}),
}


def measure(found):
    return found["conduction"]["max_T"] if "conduction" in found else found["cases"]["default"]["strain_energy"]


@pytest.mark.parametrize("rise", [0, 0.5])
@pytest.mark.parametrize("name", BLANKETS)
def test_where_on_tied_parts_is_where_on_one_mesh(name, rise):
    """With a rise, each face is only half buried."""
    parts = rectangle("quad8", 2, 4), rectangle("quad8", 2, 4, (1, 2), (rise, 1 + rise))
    tied = run(parts[0].joined(parts[1]), ties=TIE, **BLANKETS[name])
    assert measure(tied) == approx(measure(run(parts[0].joined(parts[1], weld=True), **BLANKETS[name])), rel=1e-9)
    assert not tied["warnings"]


def test_an_edge_that_is_partly_buried_is_warned_of_or_refined():
    upper = rectangle("quad4", 2, 2, (1, 2), (0.4, 1.4))
    mesh = rectangle("quad4", 2, 4).joined(upper)
    assert sum("a tie buries part of the edge" in text for text in run(mesh, ties=TIE, **FILM)["warnings"]) == 1
    whole = rectangle("quad9", 5, 5).joined(rectangle("quad9", 5, 5, (1, 2), (0.4, 1.4)), weld=True)
    refined = run(mesh, ties=TIE, tolerance=0.01, **FILM)
    assert measure(refined) == approx(measure(run(whole, **FILM)), rel=2e-3)
    assert "buries" not in " ".join(refined["warnings"])


def test_an_entry_that_is_meant_for_tied_faces_keeps_them():
    mesh = rectangle().joined(rectangle(ny=2, x=(1, 2)))
    for selector, total, warned in ({"group": ["right", "top"]}, 2, False), ({"where": "x == 1"}, 2, True):
        found = run(mesh, ties=TIE, supports=CLAMP, loads=[{**selector, "traction": [0, -1]}])
        assert found["cases"]["default"]["reactions"]["left"]["fy"] == approx(total)
        assert ("acts on both faces" in " ".join(found["warnings"])) == warned


def test_a_periodic_strip_is_cooled_as_the_whole_wall_is():
    """A wall 1 thick: T = ambient + source / 2 film + source / 8 conductivity."""
    case = dict(periodic=[{"group": "left", "to": "right"}], material=FILM["material"])
    found = run(rectangle("quad9", 2, 2), heat=FILM["heat"], **case)
    assert measure(found) == approx(5 + 5 + 10 / 24) and not found["warnings"]
    found = run(rectangle("quad9", 2, 2), heat=[{"source": 10}, {"where": 1, "temperature": 0}], **case)
    assert measure(found) == approx(10 / 24) and "leaves out the periodic edges" in found["warnings"][0]


def test_one_edge_of_a_periodic_pair_is_meant():
    case = dict(periodic=[{"group": "left", "to": "right"}], supports=[{"group": "bottom", "fixed": True}])
    own = solve(rectangle(), loads=[{"where": "x == 0 || y == 1", "traction": [0, -1]}], **case)
    assert own["reactions"]["bottom"]["fy"] == approx(2)


@pytest.mark.parametrize(
    "case, warned",
    [
        (FILM, True),
        (dict(free=True, loads=[{"where": 1, "pressure": -1}]), True),
        (dict(free=True, loads=[{"where": "x == 0", "pressure": 1}]), False),
    ],
)
def test_where_says_that_it_takes_the_faces_of_a_crack_with_the_outline(case, warned):
    warnings = run(plate(n=2), cracks=crack(), **case)["warnings"]
    assert sum("selects the faces of a crack too" in text for text in warnings) == warned
