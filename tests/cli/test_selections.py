"""What a selector takes of buried edges, of the faces of cracks, and of sets of nodes."""
import json
from pathlib import Path

import pytest
from harness import CLAMP, Mesh, airy, rectangle, run, solve, write_case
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


@pytest.mark.parametrize("name, rise", [("film", 0), *((name, 0.5) for name in BLANKETS)])
def test_where_on_tied_parts_is_where_on_one_mesh(name, rise):
    """With a rise, each face is only half buried."""
    parts = rectangle("quad8", 2, 4), rectangle("quad8", 2, 4, (1, 2), (rise, 1 + rise))
    tied = run(parts[0].joined(parts[1]), ties=TIE, **BLANKETS[name])
    assert measure(tied) == approx(measure(run(parts[0].joined(parts[1], weld=True), **BLANKETS[name])), rel=1e-9)
    assert not tied["warnings"]


def test_a_face_that_a_stage_unties_is_a_new_surface():
    left, right = rectangle("quad8", 2, 4), rectangle("quad8", 2, 4, (1, 2))
    right.cells = [(k, 8 if g > 5 and right.nodes[n[0]][1] >= 0.5 else g, n) for k, g, n in right.cells]
    case = dict(
        supports=[{"group": ["bottom", "bottom2"], "fixed": True}],
        loads=[{"where": 1, "traction": [1, 0]}],
        stages={"dug": {"remove": {"group": 108}}, "pushed": {"loads": [{"where": "x == 1", "pressure": 2}]}},
    )
    tied, whole = run(left.joined(right), ties=TIE, **case), run(left.joined(right, weld=True), **case)
    for name in "dug", "pushed":
        assert tied["cases"][name]["strain_energy"] == approx(whole["cases"][name]["strain_energy"], rel=1e-9)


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


def as_node_sets(mesh):
    """With each group of curves as the set of its nodes."""
    points = sorted({(group, node) for kind, group, nodes in mesh.cells if "line" in kind for node in nodes})
    cells = [cell for cell in mesh.cells if "line" not in cell[0]] + [("point", g, [n]) for g, n in points]
    return Mesh(mesh.nodes, cells, {(0 if d == 1 else d, tag): name for (d, tag), name in mesh.names.items()})


ON_EDGES = {
    "supports": dict(supports=[*CLAMP, {"group": "right", "ux": "0.1*y^2"}]),
    "rigid": dict(supports=CLAMP, loads=WEIGHT, rigid={"end": {"group": "right"}}),
    "uniform": dict(supports=[*CLAMP, {"group": "right", "uniform": "x"}], loads=WEIGHT),
    "pressure": dict(supports=CLAMP, loads=[{"group": "top", "pressure": 1}]),
    "heat": dict(material={"conductivity": 3}, heat=[{"source": 10}, {"group": ["left", "top"], "temperature": 0}]),
}


@pytest.mark.parametrize(
    "name, kind, study",
    [(name, "tri3", {"order": 2}) for name in ON_EDGES]
    + [("supports", "quad4", {"accuracy": 0.1}), ("heat", "quad8", {"tolerance": 0.01})],
)
def test_a_set_of_nodes_along_an_edge_is_that_edge(name, kind, study):
    mesh, case = rectangle(kind, 2, 2), {**ON_EDGES[name], **study}
    drawn, found = run(mesh, **case), run(as_node_sets(mesh), **case)
    assert measure(found) == approx(measure(drawn), rel=1e-9) and found["warnings"] == drawn["warnings"]
    if "order" not in study:
        assert measure(run("case.adapted.msh", **ON_EDGES[name])) == approx(measure(drawn), rel=1e-9)


def test_sets_of_nodes_hold_uniform_tension_at_every_level():
    supports = [{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}, {"group": "right", "ux": 0.001}]
    case = write_case(as_node_sets(rectangle(nx=2, ny=2)), model="plane_stress", supports=supports)
    finest = json.loads(airy("converge", case, "--levels", 3, "--json").stdout)
    assert finest["cases"]["default"]["reactions"]["right"]["fx"] == approx(1) and not finest["warnings"]


def test_a_force_on_a_set_is_shared_between_its_own_nodes():
    case = dict(order=2, supports=CLAMP)
    each = [{"at": [1, y], "force": [1, 0]} for y in (0, 0.5, 1)]
    found = run(as_node_sets(rectangle(ny=2)), loads=[{"group": "right", "force": [3, 0]}], **case)
    assert measure(found) == approx(measure(run(rectangle(ny=2), loads=each, **case)), rel=1e-9)


@pytest.mark.parametrize("ny, name", [(1, "left"), (2, "middle")])
def test_two_nodes_alone_and_inner_ones_are_points_with_a_warning(ny, name):
    mesh, case = as_node_sets(rectangle(nx=2, ny=ny)), dict(loads=WEIGHT, supports=[{"group": name, "fixed": True}])
    assert not run(mesh, **case)["warnings"]
    found = run(mesh, order=2, **case)
    assert f'group "{name}" is a set of points' in found["warnings"][0]
    pins = [{"at": [0.5 * (name == "middle"), j / ny], "fixed": True} for j in range(ny + 1)]
    assert measure(found) == approx(measure(run(mesh, order=2, loads=WEIGHT, supports=pins)), rel=1e-9)


def test_points_that_were_drawn_one_element_apart_stay_points():
    Path("part.geo").write_text(
        """Point(1) = {0, 0, 0, 9}; Point(2) = {1, 0, 0, 9}; Point(3) = {2, 0, 0, 9}; Point(4) = {1, 1, 0, 9};
        Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
        Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface(1) = {1}; Physical Point("feet") = {1:3};
        """
    )
    case = dict(order=2, loads=WEIGHT)
    pins = [{"at": [x, 0], "fixed": True} for x in range(3)]
    found = run("part.geo", supports=[{"group": "feet", "fixed": True}], **case)
    assert measure(found) == approx(measure(run("part.geo", supports=pins, **case)), rel=1e-9)
    assert not found["warnings"]
