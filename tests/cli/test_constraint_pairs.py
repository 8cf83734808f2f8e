"""Where constraints meet each other, and meshes whose coordinates were rounded."""
import numpy as np
import pytest
from harness import STEEL, Mesh, rectangle, refusal, run, sector, solve
from pytest import approx

CELL = [{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}]
PLANE = {"model": "plane_stress"}


def rounded(mesh, radians=0.3, shift=0):
    """Turned, and kept to six digits."""
    c, s = np.cos(radians), np.sin(radians)
    return mesh.mapped(lambda x, y: (float(f"{c * x - s * y + shift:.6g}"), float(f"{s * x + c * y + shift:.6g}")))


def ring(kind, around, radii):
    """Closed: its bore is left, and its outside right."""
    mesh = sector(kind, 2, around, radii, 360)
    first = {}
    same = {tag: first.setdefault(tuple(np.round(at, 9)), tag) for tag, at in mesh.nodes.items()}
    cells = [(k, g, [same[n] for n in nodes]) for k, g, nodes in mesh.cells if g not in (1, 3, 5)]
    names = {key: name for key, name in mesh.names.items() if key[1] not in (1, 3, 5)}
    return Mesh({tag: mesh.nodes[tag] for tag in first.values()}, cells, names)


FIT = [{"group": "right", "to": "left2", "slide": True, "overlap": 0.01}]


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
def test_rounding_does_not_keep_a_shaft_from_spinning(kind):
    mesh = rounded(ring(kind, 31, (0.5, 1)).joined(ring(kind, 43, (1, 2))))
    assert "free to turn" in refusal(mesh, 3, ties=FIT, supports=[{"group": "right2", "fixed": True}])
    inner, outer = 5 / 3 - 0.25, 5 / 3 + 0.25  # Lame: E times the radial motion, for a unit pressure
    own = solve(mesh, **PLANE, ties=FIT, free=True)
    assert own["max_displacement"] == approx(0.01 * outer / (inner + outer), rel=0.02)


@pytest.mark.parametrize("support", [{"un": 0}, {"kn": 1000}])
def test_rounding_does_not_keep_a_ring_from_spinning_on_its_support(support):
    mesh = rounded(ring("quad9", 31, (1, 2)))
    assert "free to turn" in refusal(mesh, 3, supports=[{"group": "right", **support}])


def test_rounding_does_not_hold_a_sliding_tie_along_itself():
    mesh = rounded(rectangle("quad4", 7, 2).joined(rectangle("quad4", 11, 2, y=(1, 2))), shift=3)
    ties = [{"group": "top", "to": "bottom2", "slide": True}]
    assert "free to slide" in refusal(mesh, 3, ties=ties, supports=[{"group": "bottom", "fixed": True}])


def test_a_slight_taper_holds():
    """Each face of a wedge of 1 in 200 is pressed by half the force over the sine."""
    mesh = rectangle("quad9", 2, 2, (-1, 1)).mapped(lambda x, y: (x * (1 + y / 200), y))
    supports = [{"group": side, "un": 0} for side in ("left", "right")]
    own = solve(mesh, supports=supports, loads=[{"group": "top", "force": [0, -1]}])
    assert own["reactions"]["left"]["fx"] == approx(100)


@pytest.mark.parametrize("model", ["plane_stress", "plane_strain"])
def test_a_rigid_inclusion_is_the_limit_of_a_stiff_one(model):
    mesh = rectangle("quad9", 4, 4)

    def inside(nodes):
        return all(0.2 < c < 0.8 for n in nodes for c in mesh.nodes[n])

    mesh.cells = [(k, g if g < 6 else 7 if inside(nodes) else 6, nodes) for k, g, nodes in mesh.cells]
    case = dict(model=model, periodic=CELL, homogenise=True)
    rigid = run(mesh, **case, rigid={"grain": {"group": "east", "at": [3, -2]}})
    stiff = run(mesh, **case, materials=[{"group": "west", **STEEL}, {"group": "east", "E": 1e10, "nu": 0.25}])
    assert np.array(rigid["homogenised"]["stiffness"]) == approx(np.array(stiff["homogenised"]["stiffness"]), abs=0.01)


@pytest.mark.parametrize(
    "link",
    [
        {"rigid": {"strut": {"group": "middle"}}},
        {"supports": [{"group": "middle", "uniform": "y"}]},
        {"equations": [{"terms": [{"at": [0.5, 0.25], "ux": 1}, {"at": [0.25, 0.5], "ux": -1}]}]},
    ],
)
def test_mean_stress_does_the_work_on_a_cell_with_links(link):
    """Hill and Mandel: the energy is half the mean stress times the mean strain, times the volume."""
    mesh = rectangle("quad9", 4, 4)
    mesh.cells = [c for c in mesh.cells if c[1] != 5 or max(mesh.nodes[n][1] for n in c[2]) < 0.6]
    own = solve(mesh, periodic=CELL, loads=[{"mean_strain": [1, 2, 3]}], **link)
    mean = own["mean_stress"]
    assert (mean["sxx"] + 2 * mean["syy"] + 6 * mean["sxy"]) / 2 == approx(own["strain_energy"], rel=1e-9)


def test_homogenise_refuses_equations_that_hold_the_cell():
    equations = [{"terms": [{"at": [x, 0.5], "ux": 1}]} for x in (0.25, 0.75)]
    assert "carries load" in refusal(rectangle("quad4", 4, 4), periodic=CELL, homogenise=True, equations=equations)


@pytest.mark.parametrize("lower, upper", [(3, 5), (5, 3)])
def test_a_tie_presses_on_the_thinner_part(lower, upper):
    mesh = rectangle("quad4", lower, 2).joined(rectangle("quad4", upper, 2, y=(1, 2)))
    parts = [(["west", "east"], 2), (["west2", "east2"], 1)]
    own = solve(
        mesh,
        **PLANE,
        materials=[{"group": group, "E": 1000, "nu": 0, "thickness": t} for group, t in parts],
        ties=[{"group": "top", "to": "bottom2"}],
        supports=[{"group": "bottom", "fixed": True}],
        loads=[{"group": "top2", "pressure": 7}],
    )
    assert [own["ties"]["top"][key] for key in ("min_pressure", "max_pressure")] == approx([7, 7])


@pytest.mark.parametrize("radians", [0.2, 0.5, 0.9])
def test_a_rounded_cell_is_not_taken_for_a_sector(radians):
    mesh = rounded(rectangle("quad4", 3, 3, (0, np.pi / 3), (0, np.e / 3)), radians, 10)
    own = run(mesh, **PLANE, periodic=CELL, homogenise=True)["homogenised"]
    assert [own["Ex"], own["Gxy"]] == approx([1000, 400], rel=1e-3)


def test_a_narrow_sector_of_a_thin_shell_is_not_taken_for_a_cell():
    mesh = sector("quad9", 2, 2, (1000, 1001), 0.03)
    own = solve(mesh, **PLANE, periodic=CELL[1:], loads=[{"group": "left", "pressure": 1}])
    assert own["max_von_mises"] == approx(1001, rel=1e-3)


def test_two_pairs_of_a_rounded_sector_leave_it_free_to_turn():
    mesh = rounded(sector("quad9", 2, 4, (1, 1.5), 40).joined(sector("quad9", 2, 4, (1.5, 2), 40), weld=True), shift=3)
    periodic = [{"group": "bottom", "to": "top"}, {"group": "top2", "to": "bottom2"}]
    own = solve(mesh, **PLANE, periodic=periodic, loads=[{"group": "left", "pressure": 1}])
    assert own["max_displacement"] == approx((5 / 3 + 0.25) / 1000, rel=2e-3)


@pytest.mark.parametrize("threads", [2, 4])
def test_threads_may_part_a_model_at_a_sliding_tie(threads):
    mesh = rectangle("quad4", 50, 50).joined(rectangle("quad4", 53, 47, y=(1, 2)))
    own = solve(
        mesh,
        "--threads",
        threads,
        **PLANE,
        ties=[{"group": "top", "to": "bottom2", "slide": True}],
        supports=[{"group": ["left", "left2"], "ux": 0}, {"group": "bottom", "uy": 0}],
        loads=[{"group": "top2", "pressure": 7}],
    )
    assert own["max_von_mises"] == approx(7, rel=1e-8)


@pytest.mark.parametrize("base", [7, 8])
def test_the_pressure_under_a_sliding_punch_has_no_error_bar(base):
    """A right angle on a half plane of the same material, without friction, has stress as r^-0.226."""
    mesh = rectangle("quad9", base, 3, (0, 2)).joined(rectangle("quad9", 3, 3, (0, 0.75), (1, 2)))
    own = solve(
        mesh,
        tolerance=0.05,
        ties=[{"group": "top", "to": "bottom2", "slide": True}],
        supports=[{"group": ["left", "left2"], "ux": 0}, {"group": "bottom", "uy": 0}],
        loads=[{"group": "top2", "pressure": 1}],
    )
    assert own["errors"]["ties"]["top"]["max_pressure"] is None
