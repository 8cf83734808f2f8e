"""Rigid bodies, equations, springs, masses, free bodies and generalised plane strain."""
import numpy as np
import pytest
from harness import CLAMP, FORMULATIONS, KINDS, ROLLERS, airy, read_vtu, rectangle, refusal, run, solve, write_case
from pytest import approx

BAR = dict(model="plane_stress", material={"E": 1000, "nu": 0})
HEAVY = {"E": 1000, "nu": 0.25, "density": 2, "alpha": 1e-3}
PLATE = {"plate": {"group": "right", "at": [4, 0]}}
LONG = "generalised_plane_strain"


def beam(kind="quad9", nx=4, ny=2):
    return rectangle(kind, nx, ny, (0, 4), (-1, 1))


@pytest.mark.parametrize("threads", [1, 4])
def test_a_force_on_a_remote_point_brings_its_moment(threads):
    """N = 6 and M = -18, with E A = 2000 and E I = 2000 / 3."""
    case = dict(rigid={"arm": {"group": "right", "at": [4, 3]}}, loads=[{"rigid": "arm", "force": [6, 0]}])
    own = solve(beam(nx=16, ny=4), "--threads", threads, supports=CLAMP, **case, **BAR)
    assert own["rigid"]["arm"] == approx({"ux": 0.012 + 3 * 0.108, "uy": -0.216, "rotation": -0.108})
    assert own["reactions"] == {"left": approx({"fx": -6, "fy": 0, "mz": 18}, abs=1e-9)}


def test_a_turned_plate_reacts_with_the_bending_moment():
    supports = CLAMP + [{"rigid": "plate", "rotation": 0.012}]
    own = solve(beam(), rigid=PLATE, supports=supports, **BAR)
    assert own["reactions"]["plate"] == approx({"fx": 0, "fy": 0, "mz": 2}, abs=1e-10)
    assert own["rigid"]["plate"]["uy"] == approx(0.024)


def test_a_rigid_body_can_be_the_only_support():
    case = dict(rigid=PLATE, loads=[{"group": "left", "force": [0, 1]}], **BAR)
    own = solve(beam(), supports=[{"rigid": "plate", "fixed": True}], **case)
    clamped = solve(beam(), supports=[{"group": "right", "fixed": True}], loads=case["loads"], **BAR)
    assert own["strain_energy"] == approx(clamped["strain_energy"], rel=1e-10)
    assert own["max_von_mises"] == approx(clamped["max_von_mises"], rel=1e-9)
    assert own["peak"]["singularity"] == clamped["peak"]["singularity"]
    assert own["reactions"]["plate"] == approx(clamped["reactions"]["right"], abs=1e-9)
    assert "turn about (4, 0)" in refusal(beam(), 3, supports=[{"rigid": "plate", "ux": 0, "uy": 0}], **case)


def test_a_rigid_region_shortens_the_bar_and_keeps_its_mass():
    """A bar with its own mass at its end: k L tan(k L) = 1."""
    case = dict(model="plane_stress", material={"E": 1000, "nu": 0, "density": 10}, rigid={"end": {"group": "east"}})
    supports = CLAMP + [{"group": ["west", "east"], "uy": 0}]
    found = run(beam(nx=12), supports=supports, loads=[{"gravity": [1, 0]}], modes=1, **case)
    assert found["cases"]["default"]["rigid"]["end"]["ux"] == approx(10 * (2 + 4) / 1000)
    assert found["frequencies"] == approx([0.8603335890 / 2 * 10 / (2 * np.pi)], rel=1e-6)


def test_a_rigid_ring_only_slides():
    case = dict(rigid={"lid": {"group": "top"}}, loads=[{"rigid": "lid", "force": [0, -np.pi]}])
    own = solve(rectangle(), model="axisymmetric", material={"E": 1000, "nu": 0}, supports=ROLLERS[1:], **case)
    assert own["rigid"]["lid"] == approx({"ux": 0, "uy": -1e-3, "rotation": 0})


@pytest.mark.parametrize("kind", KINDS)
def test_a_moment_on_an_edge_has_no_net_force(kind):
    own = solve(beam(kind), supports=CLAMP, loads=[{"group": ["right", "top"], "moment": 5}], thickness=2)
    assert own["reactions"]["left"] == approx({"fx": 0, "fy": 0, "mz": -5}, abs=1e-9)


def test_a_uniform_edge_strains_two_materials_alike():
    materials = [{"group": "west", "E": 1000, "nu": 0}, {"group": "east", "E": 3000, "nu": 0}]
    supports = ROLLERS + [{"group": "top", "uniform": "y"}]
    loads = [{"at": [0, 1], "force": [0, 4]}]
    for nx in (4, 300):  # the second makes the shared unknown a dense one
        own = solve(rectangle(nx=nx), materials=materials, supports=supports, loads=loads, probes={"p": [0.9, 1]})
        assert [own["probes"]["p"][key] for key in ("uy", "syy")] == approx([2e-3, 6])


def test_an_equation_is_a_lever():
    """The ends of two bars of stiffness 1000 keep u1 + 2 u2 = 0.005, so their forces are as 1 to 2."""
    mesh = rectangle().joined(rectangle(y=(2, 3)))
    supports = [{"group": ["left", "left2"], "fixed": True}] + [
        {"group": g, "uniform": "x"} for g in ("right", "right2")
    ]
    equations = [{"terms": [{"at": [1, 0], "ux": 1}, {"at": [1, 3], "ux": 2}], "equals": 0.005}] * 2
    own = solve(mesh, supports=supports, equations=equations, probes={"a": [1, 1], "b": [1, 2]}, **BAR)
    assert [own["probes"][name]["ux"] for name in "ab"] == approx([1e-3, 2e-3])
    assert [own["reactions"][name]["fx"] for name in ("equation1", "equation2", "left+left2")] == approx([3, 0, -3])


def test_a_chain_of_equations_resolves_in_any_order():
    points = [[1, y] for y in (0, 0.75, 0.25, 1, 0.5)]
    chain = [{"terms": [{"at": a, "ux": 1}, {"at": b, "ux": -1}]} for a, b in zip(points, points[1:] + points[:1])]
    case = dict(supports=CLAMP, loads=[{"at": [1, 0], "force": [1, 0]}], **BAR)
    assert solve(rectangle(ny=4), equations=chain, **case)["strain_energy"] == approx(0.5e-3)
    chain[-1]["equals"] = 1
    assert 'equation "equation5" contradicts equation "equation' in refusal(rectangle(ny=4), equations=chain, **case)


def test_a_mass_on_springs():
    """A block of mass 2 that is all but rigid carries 3 at each of two springs of 50."""
    material = {"E": 1e9, "nu": 0, "density": 2}
    supports = [{"group": "left", "ux": 0}, {"at": [0, 0], "ky": 50}, {"at": [1, 0], "ky": 50, "name": "far"}]
    masses = [{"at": [0, 0], "mass": 3}, {"at": [1, 0], "mass": 3}]
    found = run(
        rectangle(), material=material, supports=supports, masses=masses, loads=[{"gravity": [0, -10]}], modes=1
    )
    own = found["cases"]["default"]
    assert [own["max_displacement"], own["reactions"]["far"]["fy"], own["strain_energy"]] == approx([0.8, 40, 32], 1e-5)
    assert found["frequencies"] == approx([np.sqrt(100 / 8) / (2 * np.pi)], rel=1e-6)
    assert found["modes"][0]["effective_mass"]["y"] == approx(8)


def test_a_point_mass_under_gravity_is_a_point_load():
    case = dict(material=HEAVY, supports=ROLLERS, loads=[{"gravity": [0, -1]}], masses=[{"at": [0.5, 1], "mass": 9}])
    assert solve(rectangle("quad9", 4, 4), **case)["peak"]["singularity"] == "a point load"


@pytest.mark.parametrize("kind", KINDS)
def test_a_balanced_free_body_stays_centred(kind):
    loads = [{"group": ["left", "right"], "pressure": -5}]
    case = dict(free=True, loads=loads, probes={"end": [4, 1]}, **BAR)
    assert airy("solve", write_case(beam(kind), **case)).stderr == ""
    own = solve(beam(kind), **case)
    assert [own["probes"]["end"][key] for key in ("ux", "uy", "sxx")] == approx([0.01, 0, 5], abs=1e-11)
    assert own["imbalance"] == approx({"fx": 0, "fy": 0, "mz": 0}, abs=1e-11)


def test_a_pushed_body_accelerates_and_says_so():
    """The stress falls with the mass that is left to push: 3 parts in the west, and 1 in the east."""
    materials = [{"group": g, "E": 1000, "nu": 0, "density": d} for g, d in (("west", 3), ("east", 1))]
    case = dict(materials=materials, free=True, loads=[{"group": "left", "pressure": 8}], probes={"p": [1, 0]})
    assert "far from balanced" in airy("solve", write_case(beam(nx=8), **case)).stderr
    own = solve(beam(nx=8).mapped(lambda x, y: (x, y + 0.5)), **case)
    assert own["probes"]["p"]["sxx"] == approx(-5)
    assert own["imbalance"] == approx({"fx": 16, "fy": 0, "mz": -8}, abs=1e-9)


@pytest.mark.parametrize("model", ["plane_strain", "axisymmetric", LONG])
def test_a_falling_body_has_no_stress(model):
    own = solve(rectangle("tri6", seed=2), model=model, material=HEAVY, free=True, loads=[{"gravity": [0, -3]}])
    assert own["max_von_mises"] == 0
    assert own["imbalance"]["fy"] == approx(-6 * (np.pi if model == "axisymmetric" else 1))


def test_only_what_the_supports_leave_is_free():
    loads = [{"group": "top", "pressure": 2}]
    own = solve(beam(), supports=ROLLERS[1:], free=True, loads=loads, probes={"end": [4, 1]}, model="plane_stress")
    assert [own["probes"]["end"][key] for key in ("ux", "uy")] == approx([1e-3, -4e-3])
    assert own["reactions"]["bottom"]["fy"] == approx(8)


def test_a_free_beam_with_a_tolerance_and_modes():
    """Far from the ends, sxx = E alpha (mean T - T)."""
    loads = [{"temperature": "y^2"}]
    found = run(
        rectangle("quad4", 8, 2, (-8, 8), (-1, 1)),
        model="plane_stress",
        material=HEAVY,
        free=True,
        loads=loads,
        probes={"p": [0, 1]},
        tolerance=0.01,
        modes=4,
    )
    own = found["cases"]["default"]
    assert own["probes"]["p"]["sxx"] == approx(-2 / 3, abs=own["errors"]["probes"]["p"]["sxx"] + 1e-6)
    assert found["frequencies"][:3] == [0, 0, 0]


@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_a_force_in_z_stretches_the_section(kind, element):
    case = dict(model=LONG, element=element, thickness=5, supports=ROLLERS, probes={"p": [2, 1]})
    own = solve(rectangle(kind, x=(0, 2), seed=3), loads=[{"fz": 6}], **case)
    assert own["ezz"] == approx(3e-3)
    assert [own["probes"]["p"][key] for key in ("ux", "sxx", "szz")] == approx([-1.5e-3, 0, 3], abs=1e-11)
    assert own["strain_energy"] == approx(3 * 3e-3 / 2 * 10)


def test_a_long_body_expands_freely():
    own = solve(rectangle("quad8", seed=1), model=LONG, material=HEAVY, supports=ROLLERS, loads=[{"temperature": 2}])
    assert own["ezz"] == approx(2e-3) and own["max_von_mises"] < 1e-10
    assert read_vtu().point_data["strain"][:, 2] == approx(2e-3)


def test_two_materials_share_one_strain_in_z():
    materials = [
        {"group": "west", "E": 1000, "nu": 0, "alpha": 4e-3},
        {"group": "east", "E": 3000, "nu": 0, "alpha": 0},
    ]
    case = dict(model=LONG, materials=materials, free=True, loads=[{"temperature": 1}], probes={"p": [0.9, 0]})
    own = solve(rectangle("quad9", 8, 8), "--threads", 4, **case)
    assert [own["ezz"], own["probes"]["p"]["szz"]] == approx([1e-3, 3])


@pytest.mark.parametrize(
    "case, words",
    [
        (dict(rigid=PLATE, supports=[{"rigid": "plat", "ux": 0}]), 'did you mean "plate"'),
        (dict(rigid=PLATE, supports=[{"rigid": "plate", "kx": 1}]), "takes ux, uy, rotation"),
        (dict(rigid=PLATE, supports=[{"rigid": "plate", "group": "left", "ux": 0}]), "leave out group"),
        (dict(rigid=PLATE, loads=[{"rigid": "plate", "pressure": 1}]), "a force or a moment"),
        (dict(rigid=PLATE, supports=[{"group": "right", "ux": "y^2"}]), 'rigid body "plate" contradicts support'),
        (dict(rigid=PLATE, supports=[{"rigid": "plate", "ux": 1}], model="axisymmetric"), "about the axis"),
        (dict(supports=[{"group": "left", "rotation": 0}]), "no rotation"),
        (dict(supports=[{"group": "left", "uniform": "z"}]), "uniform cannot be"),
        (dict(supports=[{"group": "left", "kx": 1}]), "use kn and kt"),
        (dict(supports=[{"where": "x < 1", "kx": 1}]), "acts at points"),
        (dict(supports=[{"at": [0, 1], "kx": -1}]), "zero or positive"),
        (dict(masses=[{"at": [0, 1]}]), "mass is missing"),
        (dict(equations=[{"terms": [{"at": [0, 1]}]}]), "no factor"),
        (dict(equations=[{"terms": [{"at": [0, 1], "ux": 0}]}]), "relates nothing"),
        (dict(loads=[{"at": [0, 1], "moment": 1}]), "cannot act on that"),
        (dict(loads=[{"group": "top", "moment": 1}], model="axisymmetric"), "no total"),
        (dict(loads=[{"fz": 1}]), "generalised_plane_strain"),
        (dict(model=LONG, material=HEAVY, modes=2), "modes cannot go with generalised"),
        (dict(free=True, masses=[{"at": [0, 1], "mass": 1}]), "no density"),
    ],
)
def test_mistakes(case, words):
    assert words in refusal(beam(), **case)


def test_a_rigid_body_far_from_its_point_is_refused():
    """As when a mesh has site coordinates, and the point is left at the origin."""
    rigid = {"plate": {"group": "right", "at": [0, 0]}}
    assert "move at nearer" in refusal(rectangle(x=(5e6, 5e6 + 1)), rigid=rigid, supports=CLAMP)
