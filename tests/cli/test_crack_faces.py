"""Cracks under values that jump from face to face, and under the inertia of a free body."""
import numpy as np
import pytest
from harness import read_vtu, rectangle, run, solve
from pytest import approx
from test_cracks import crack, plate

RIM = ["left", "right", "top", "bottom"]
PLACEMENTS = [(0, 1, 0), (131, 1e-5, 0), (30, 1e4, 1e8)]  # degrees, scale and offset


class Placed:
    """A frame (p, q) that is turned, scaled and moved, with expressions for its coordinates."""

    def __init__(self, degrees, scale, offset):
        c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        self.turn, self.scale, self.offset = np.array([[c, -s], [s, c]]), scale, offset
        self.p, self.q = (f"(({a!s})*(x - {offset}) + ({b!s})*(y - {offset}))/{scale}" for a, b in self.turn.T)

    def at(self, p, q):
        return list(self.offset + self.scale * self.turn @ [p, q])

    def vector(self, along_p, along_q):
        return {key: f"({a!s})*({along_p}) + ({b!s})*({along_q})" for key, (a, b) in zip(["ux", "uy"], self.turn)}


def williams(frame, k1, k2):
    """For E = 1000 and nu = 0.25, in plane strain, about a crack that runs up to the origin of the frame."""
    angle = f"atan2(-{frame.p}, {frame.q})"
    size = f"sqrt({frame.scale}*sqrt(({frame.p})^2 + ({frame.q})^2)/(2*pi))/800"
    c, s, whole = f"cos({angle}/2)", f"sin({angle}/2)", f"cos({angle})"
    ahead = f"{k1}*{c}*(2 - {whole}) + {k2}*{s}*(4 + {whole})"
    left = f"{k1}*{s}*(2 - {whole}) - {k2}*{c}*{whole}"
    return frame.vector(f"-{size}*({left})", f"{size}*({ahead})")


@pytest.mark.parametrize("placement", PLACEMENTS)
def test_the_field_of_a_tip_on_the_rim(placement):
    frame = Placed(*placement)
    field = williams(frame, 2, 1)
    own = solve(
        plate(n=8).mapped(frame.at), supports=[{"group": RIM, **field}], cracks=crack(frame.at(0, 0)), exact=field
    )
    assert [own["cracks"]["c"][key] for key in ("K1", "K2")] == approx([2, 1], rel=3e-3)
    assert own["l2_error"] < 2e-3 and own["peak"]["singularity"] == "the tip of a crack"


@pytest.mark.parametrize("degrees", [30, 200])
def test_the_mouth_of_a_half_model(degrees):
    frame = Placed(degrees, 1, 0)
    mesh = plate(n=8, half=True)
    mesh.cells = [(k, 8 if g == 4 and all(mesh.nodes[t][1] >= 0 for t in n) else g, n) for k, g, n in mesh.cells]
    mesh = mesh.mapped(lambda p, q: frame.at(p - 1e-12, q))  # just across the branch cut
    supports = [{"group": RIM[1:], **williams(frame, 2, 0)}, {"group": 8, "un": 0}]
    mesh.cells = [c for c in mesh.cells if c[1] != 5]
    own = solve(mesh, supports=supports, cracks={"c": {"tip": [0, 0]}})
    assert own["cracks"]["c"]["K1"] == approx(2, rel=3e-3)


def parted(frame, kind="quad8"):
    """A square that a crack along p = 0 cuts in two."""
    return rectangle(kind, 2, 2, (-1, 0), (-1, 1)).joined(rectangle(kind, 2, 2, (0, 1), (-1, 1))).mapped(frame.at)


@pytest.mark.parametrize("placement", PLACEMENTS)
@pytest.mark.parametrize("held", ["un", "faces", "points"])
def test_two_halves_move_apart_without_stress(placement, held):
    frame = Placed(*placement)
    mesh, rise = parted(frame), f"{frame.scale}*({frame.p} > 0 ? 2 : 1)"
    mesh.cells += [("point", 9, [tag]) for tag, at in mesh.nodes.items() if at == frame.at(0, -1)]
    mesh.cells += [("point", 9, [tag]) for tag, at in mesh.nodes.items() if at == frame.at(0, 1)]
    supports = {
        "un": [{"group": ["top", "top2"], "un": rise}, {"group": ["left", "right2"], "un": 0}],
        "faces": [{"group": ["right", "left2"], **frame.vector(0, rise)}],
        "points": [{"group": 9, **frame.vector(0, rise)}],
    }
    probes = {"a": frame.at(-0.5, 0), "b": frame.at(0.5, 0)}
    own = solve(mesh, supports=supports[held], probes=probes)
    moved = [np.hypot(p["ux"], p["uy"]) / frame.scale for p in own["probes"].values()]
    assert moved == approx([1, 2], rel=1e-9) and own["max_von_mises"] < 1e-5


@pytest.mark.parametrize("placement", PLACEMENTS)
def test_a_temperature_and_what_is_made_of_it(placement):
    """Each half is at one temperature, and is moved by that as it expands freely."""
    frame = Placed(*placement)
    heat = [{"group": ["top", "top2"], "temperature": f"{frame.p} > 0 ? 3 : 1"}]
    expansion = {"ux": f"1e-3*T*(x - {frame.offset})", "uy": f"1e-3*T*(y - {frame.offset})"}
    own = solve(
        parted(frame),
        model="plane_stress",
        material={"E": 1000, "nu": 0.25, "alpha": 1e-3, "conductivity": 1},
        heat=heat,
        loads=[{"temperature": "T"}],
        supports=[{"group": ["bottom", "bottom2"], **expansion}],
        probes={"a": frame.at(-0.5, 0), "b": frame.at(0.5, 0)},
    )
    assert [p["T"] for p in own["probes"].values()] == approx([1, 3], rel=1e-9) and own["max_von_mises"] < 1e-7


def test_a_force_on_both_nodes_of_a_mouth():
    mesh = plate(n=2)
    mouth = next(tag for tag, at in mesh.nodes.items() if tuple(at) == (0, -1))
    mesh.cells.append(("point", 9, [mouth]))
    loads = [{"group": 9, "force": ["x > 0 ? 2 : -2", 0]}]
    own = solve(mesh, supports=[{"group": "top", "fixed": True}], loads=loads, cracks=crack())
    assert own["reactions"]["top"]["fx"] == approx(0, abs=1e-9) and own["cracks"]["c"]["K1"] > 0


def test_a_spring_on_both_nodes_of_a_mouth():
    """Each half, 1 wide and 2 high, slides on a roller and hangs on one spring."""
    mesh = parted(Placed(0, 1, 0))
    mesh.cells += [("point", 9, [tag]) for tag, at in mesh.nodes.items() if at == [0, 1]]
    supports = [{"group": ["left", "right2"], "ux": 0}, {"group": 9, "ky": "x > 0 ? 4 : 1"}]
    probes = {"a": {"at": [0, 1], "group": "east"}, "b": {"at": [0, 1], "group": "west2"}}
    own = solve(mesh, supports=supports, loads=[{"body": [0, 1]}], probes=probes)
    assert [p["uy"] for p in own["probes"].values()] == approx([2, 0.5])


def test_a_smooth_value_is_exact_and_one_that_starts_at_the_outline_is_kept():
    field = {"ux": "sin(3*x) + y^3 + sqrt(abs(x))", "uy": "y <= -1 ? 1 : 0"}
    run(plate(n=2), supports=[{"group": ["bottom", "middle"], **field}], cracks=crack())
    grid = read_vtu()
    x, y, _ = grid.points.T
    held = (y == -1) | ((x == 0) & (y <= 0))
    true = np.array([np.sin(3 * x) + y**3 + np.sqrt(abs(x)), y == -1]).T
    assert grid.point_data["displacement"][held, :2] == approx(true[held], abs=1e-14)


def test_the_two_nodes_at_the_end_of_a_tie_are_one():
    case = dict(supports=[{"group": ["top", "top2"], "ux": 0, "uy": "x > 0 ? 1 : 0"}])
    tied = solve(parted(Placed(0, 1, 0)), ties=[{"group": "right", "to": "left2"}], **case)
    whole = solve(rectangle("quad8", 4, 2, (-1, 1), (-1, 1)), supports=[{**case["supports"][0], "group": "top"}])
    assert tied["strain_energy"] == approx(whole["strain_energy"], rel=1e-9)


@pytest.mark.parametrize("density, excess", [({}, 1e-4), ({}, 1), ({"density": 7}, 1)])
def test_the_inertia_of_a_free_body_is_a_body_force(density, excess):
    """The square has an area of 4 and a polar moment of 8/3, and the traction a moment of 2 excess."""
    case = dict(free=True, material={"E": 1000, "nu": 0.3, **density}, thickness=2, cracks=crack())
    loads = [{"group": "left", "pressure": -1}, {"group": "right", "traction": [1 + excess, excess]}]
    inertia = {"body": [f"{excess}*(0.75*y - 0.5)", f"{-excess}*(0.75*x + 0.5)"]}
    balanced = solve(plate(n=4), loads=loads + [inertia], **case)
    assert list(balanced["imbalance"].values()) == approx([0, 0, 0], abs=1e-11)
    assert solve(plate(n=4), loads=loads, **case)["cracks"]["c"] == approx(balanced["cracks"]["c"], rel=1e-7)


def test_a_ring_that_accelerates_along_its_axis():
    """The traction on the top, of 1, is balanced by 1/2 on each volume of a ring that is 2 high."""
    mesh, loads = plate(n=4).mapped(lambda x, y: (3 - y, x)), [{"group": "right", "pressure": -1}]
    case = dict(model="axisymmetric", free=True, cracks=crack((3, 0)))
    balanced = solve(mesh, loads=loads + [{"body": [0, -0.5]}], **case)
    assert solve(mesh, loads=loads, **case)["cracks"]["c"] == approx(balanced["cracks"]["c"], rel=1e-7)
