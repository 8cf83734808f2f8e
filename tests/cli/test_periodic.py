"""Periodic cells, cyclic sectors and homogenisation."""
import random
from pathlib import Path

import numpy as np
import pytest
from harness import FORMULATIONS, KINDS, Mesh, airy, rectangle, refusal, run, sector, solve, write_case
from pytest import approx

CELL = [{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}]
CYCLIC = [{"group": "bottom", "to": "top"}]


def unmatched(kind, n=4, skew=0.0):
    """The unit square or a parallelogram, with opposite edges graded in opposite ways."""
    straight = rectangle(kind, n, n)
    nodes = {
        tag: (x + 0.3 * x * (1 - x) * (2 * y - 1), y + 0.4 * y * (1 - y) * (2 * x - 1))
        for tag, (x, y) in straight.nodes.items()
    }
    for name, _, tags in straight.cells:  # mid-side nodes go back to the middles
        corners = {"line3": 2, "tri6": 3, "quad8": 4, "quad9": 4}.get(name, 0)
        for k, middle in enumerate(tags[corners : 2 * corners] if corners else []):
            nodes[middle] = tuple(np.add(nodes[tags[k]], nodes[tags[(k + 1) % corners]]) / 2)
    return Mesh(nodes, straight.cells, straight.names).mapped(lambda x, y: (x + skew * y, y))


@pytest.mark.parametrize("kind, element", FORMULATIONS)
@pytest.mark.parametrize("skew", [0, 0.4])
def test_patch_test_across_unmatched_pairs(kind, element, skew):
    """With lambda = mu = 400; the centroid stays where it is."""
    probes = {"corner": [0, 0], "centre": [0.5 + skew / 2, 0.5]}
    loads = [{"mean_strain": [1e-3, 2e-3, 1.5e-3]}]
    own = solve(unmatched(kind, skew=skew), element=element, periodic=CELL, loads=loads, probes=probes)
    wanted = {"sxx": 2, "syy": 2.8, "szz": 1.2, "sxy": 1.2}
    assert own["mean_stress"] == approx(wanted, abs=1e-10)
    assert {key: own["probes"]["corner"][key] for key in wanted} == approx(wanted, abs=1e-9)
    assert [own["probes"]["centre"][key] for key in ("ux", "uy")] == approx([0, 0], abs=1e-14)


def patchwork(seed, kind, shift=0, copies=1):
    """A 4 x 4 pattern of two materials and a hole, begun so many squares to the right."""
    chance = random.Random(seed)
    pattern = [[chance.choice([6, 7]) for _ in range(4)] for _ in range(4)]
    pattern[0][0], pattern[0][1], pattern[1][2] = 6, 7, None
    grid = rectangle(kind, 4 * copies, 4, (0, copies))
    cells = []
    for name, group, tags in grid.cells:
        x, y = np.mean([grid.nodes[tag] for tag in tags], axis=0)
        own = pattern[(int(4 * x) + shift) % 4][int(4 * y)] if group > 5 else group
        cells += [(name, own, tags)] if own and group != 5 else []
    shares = np.mean(np.equal(pattern, 6)), np.mean(np.equal(pattern, 7))
    return Mesh(grid.nodes, cells, {key: name for key, name in grid.names.items() if name != "middle"}), shares


def isotropic(E, nu, size):
    lame, mu = E * nu / (1 + nu) / (1 - 2 * nu), E / 2 / (1 + nu)
    normal = np.array([1, 1, 0, 1])
    return (lame * np.outer(normal, normal) + mu * np.diag([2, 2, 1, 2]))[:size, :size]


@pytest.mark.parametrize("seed", range(6))
def test_homogenised_stiffness_is_symmetric_bounded_and_the_same_for_any_cell(seed):
    chance = random.Random(seed)
    kind, size = chance.choice(KINDS), chance.choice([3, 4])
    laws = [(chance.uniform(1, 100), chance.uniform(0, 0.45)) for _ in range(2)]
    materials = [{"group": group, "E": E, "nu": nu} for group, (E, nu) in zip(["west", "east"], laws)]
    case = dict(periodic=CELL, homogenise=True, model="generalized_plane_strain" if size == 4 else "plane_strain")

    def stiffness(mesh):
        return np.array(run(mesh, materials=materials, **case)["homogenised"]["stiffness"])

    mesh, shares = patchwork(seed, kind)
    porous = stiffness(mesh)
    assert porous == approx(porous.T, abs=1e-10)
    assert stiffness(patchwork(seed, kind, shift=3)[0]) == approx(porous, abs=1e-10)
    assert stiffness(patchwork(seed, kind, copies=2)[0]) == approx(porous, abs=1e-10)
    phases = [isotropic(*law, size) for law in laws]
    assert min(np.linalg.eigvalsh(shares[0] * phases[0] + shares[1] * phases[1] - porous)) > -1e-10

    straight = rectangle(kind, 4, 4)
    solid = stiffness(straight.mapped(lambda x, y: (x + 0.2 * np.sin(np.pi * x) * np.sin(2 * np.pi * y), y)))
    voigt, reuss = sum(phases) / 2, np.linalg.inv(sum(map(np.linalg.inv, phases)) / 2)
    assert min(np.linalg.eigvalsh(voigt - solid)) > -1e-9 and min(np.linalg.eigvalsh(solid - reuss)) > -1e-9


@pytest.mark.parametrize("model, E, nu", [("plane_stress", 1000, 0.25), ("plane_strain", 3200 / 3, 1 / 3)])
def test_constants_of_one_material(model, E, nu):
    found = run(unmatched("quad4"), model=model, thickness=3, periodic=CELL, homogenise=True)
    found["homogenised"].pop("stiffness")
    assert found["homogenised"] == approx({"Ex": E, "Ey": E, "Gxy": 400, "nu_xy": nu})
    assert list(found["cases"]) == ["exx", "eyy", "exy"]
    assert all(Path(f"case.{name}.vtu").exists() or Path(f"case_{name}.vtu").exists() for name in found["cases"])


def test_homogenise_leaves_the_loads_of_the_case_out():
    material = {"E": 1000, "nu": 0.25, "alpha": 1e-3}
    case = dict(model="generalised_plane_strain", material=material, periodic=CELL, homogenise=True)
    found = run(unmatched("tri6"), loads=[{"temperature": 1}], supports=[{"at": [0, 0], "fixed": True}], **case)
    assert [found["homogenised"][key] for key in ("Ex", "Ez", "nu_xy")] == approx([1000, 1000, 0.25])
    assert found["cases"]["default"]["mean_stress"]["sxx"] == approx(-1 / 0.75)


def test_bars_count_in_the_mean_stress():
    bars = [{"group": "middle", "E": 5000, "area": 0.1}]
    found = run(rectangle(nx=4), periodic=CELL, homogenise=True, bars=bars)
    assert np.diag(found["homogenised"]["stiffness"]) == approx([1200, 1700, 400])


def test_mean_strains_combine():
    cases = {"a": {"loads": [{"mean_strain": [1e-3, 0, 0]}]}, "b": {"loads": [{"mean_strain": [0, 0, 1e-3]}]}}
    found = run(unmatched("quad4"), periodic=CELL, cases=cases, combinations={"c": {"a": 2, "b": -3}})
    assert found["cases"]["c"]["mean_stress"] == approx({"sxx": 2.4, "syy": 0.8, "szz": 0.8, "sxy": -2.4})


def test_a_layer_in_shear_is_a_column():
    """u = b (H y - y^2 / 2) / G, and the first mode has a quarter of a shear wave."""
    case = dict(material={"E": 1000, "nu": 0.25, "density": 4}, supports=[{"group": "bottom", "fixed": True}])
    found = run(
        rectangle("quad9", 2, 8), periodic=CELL[:1], loads=[{"body": [8, 0]}], probes={"top": [0, 1]}, modes=1, **case
    )
    assert found["cases"]["default"]["probes"]["top"]["ux"] == approx(0.01, rel=1e-10)
    assert found["frequencies"] == approx([10 / 4], rel=1e-5)


def test_a_cell_has_two_rigid_modes():
    found = run(rectangle("quad9", 8, 8), material={"E": 1000, "nu": 0.25, "density": 4}, periodic=CELL, modes=3)
    assert found["frequencies"] == approx([0, 0, 10], rel=1e-3)


def test_a_tube_repeats_along_its_axis():
    mesh = unmatched("quad8").mapped(lambda x, y: (x + 1, y))
    own = solve(mesh, model="axisymmetric", periodic=CELL[1:], loads=[{"mean_strain": [0, 1e-3, 0]}])
    assert own["mean_stress"] == approx({"sxx": 0, "syy": 1, "szz": 0, "sxy": 0}, abs=1e-10)


@pytest.mark.parametrize("seed", range(6))
def test_a_cyclic_sector_equals_the_full_ring(seed):
    chance = random.Random(seed)
    kind, sectors = chance.choice(KINDS), chance.choice([2, 3, 5, 8])
    wave = f"(1 + sin({sectors} * atan2(y, x) + {chance.random()}))"
    case = dict(
        supports=[{"group": "left", "fixed": True}],
        loads=[{"group": "right", "pressure": wave}, {"group": "right", "traction": [f"-y * {wave}", f"x * {wave}"]}],
        probes={"p": [1.5 * np.cos(0.3), 1.5 * np.sin(0.3)]},
    )
    opened = sector(kind, 2, 8 * sectors, degrees=360)
    place = {}
    ring = opened.retagged({tag: place.setdefault(tuple(np.round(at, 9)), tag) for tag, at in opened.nodes.items()})
    whole, part = solve(ring, **case), solve(sector(kind, 2, 8, degrees=360 / sectors), periodic=CYCLIC, **case)
    assert sectors * part["strain_energy"] == approx(whole["strain_energy"], rel=1e-8)
    assert sectors * part["reactions"]["left"]["mz"] == approx(whole["reactions"]["left"]["mz"], rel=1e-8)
    assert part["probes"]["p"]["uy"] == approx(whole["probes"]["p"]["uy"], rel=1e-7)


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
def test_a_sector_slides_round_on_a_roller(kind):
    """A torque T twists a ring by T (1/a^2 - 1/b^2) / (4 pi G); the roller outside must not resist."""
    supports = [{"group": "left", "fixed": True}, {"group": "right", "un": 0}]
    loads = [{"group": "right", "traction": ["-y / 2", "x / 2"]}]
    own = solve(sector(kind, 16, 8, degrees=40), periodic=CYCLIC, supports=supports, loads=loads, probes={"p": [2, 0]})
    assert own["probes"]["p"]["uy"] == approx(2 * 8 * np.pi * 0.75 / (4 * np.pi * 400), rel=5e-3)


def test_a_pressed_sector_needs_no_support():
    case = dict(model="plane_stress", periodic=CYCLIC, loads=[{"group": "left", "pressure": 3}], probes={"p": [1, 0]})
    own = solve(sector("quad9", 8, 4, degrees=30), **case)
    assert [own["probes"]["p"][key] for key in ("ux", "uy")] == approx([(5 + 0.75) / 1000, 0], rel=1e-4, abs=1e-12)
    assert own["peak"]["singularity"] is None


def test_a_wavy_face_is_not_singular_where_the_periodic_edges_cut_it():
    mesh = rectangle("quad9", 16, 4).mapped(lambda x, y: (x, y * (1 + 0.1 * np.sin(2 * np.pi * x - 0.9))))
    case = dict(periodic=CELL[:1], supports=[{"group": "bottom", "uy": 0}], loads=[{"mean_strain": [1e-3, 0, 0]}])
    own = solve(mesh, tolerance=0.01, probes={"cut": [0, 1 + 0.1 * np.sin(-0.9)]}, **case)
    assert own["errors"]["probes"]["cut"]["sxx"] is not None
    assert 0 < own["errors"]["mean_stress"]["sxx"] < 1e-3


def test_homogenised_values_get_error_bars_and_converge():
    materials = [{"group": "west", "E": 10, "nu": 0.3}, {"group": "east", "E": 1, "nu": 0.3}]
    mesh = rectangle("quad9", 4, 8).mapped(lambda x, y: (x + 0.1 * np.sin(np.pi * x) * np.sin(2 * np.pi * y), y))
    case = dict(materials=materials, periodic=CELL, homogenise=True)
    coarse, fine = run(mesh, tolerance=0.05, **case), run(mesh, tolerance=0.005, **case)
    for key in ("Ex", "Gxy"):
        assert abs(coarse["homogenised"][key] - fine["homogenised"][key]) <= coarse["errors"]["homogenised"][key] < 0.05
    assert "homogenised.Ex" in airy("converge", write_case(mesh, **case)).stdout


@pytest.mark.parametrize(
    "case, status, words",
    [
        (dict(periodic=CELL, loads=[{"body": [0, -1]}]), 3, "free: true"),
        (dict(periodic=[{"group": ["left", "bottom"], "to": "right"}]), 2, "do not correspond"),
        (dict(periodic=CELL[:1], homogenise=True), 2, "two directions"),
        (dict(loads=[{"mean_strain": [1, 0, 0]}]), 2, "needs periodic edges"),
        (dict(periodic=CELL, loads=[{"mean_strain": [1, 0]}]), 2, "three numbers"),
        (dict(periodic=CELL, loads=[{"group": "west", "mean_strain": [1, 0, 0]}]), 2, "whole model"),
        (dict(periodic=CELL[:1], model="axisymmetric"), 2, "only along its axis"),
        (dict(periodic=CELL, homogenise=True, supports=[{"group": "left", "fixed": True}]), 2, "mean strain"),
        (dict(periodic=CELL, homogenise=True, supports=[{"group": "middle", "kn": 900}]), 2, "carries load"),
        (dict(periodic=CELL, homogenise=True, cases={"exx": {}}), 2, "rename"),
        (dict(periodic=CELL, supports=[{"group": "left", "ux": 0}, {"group": "right", "ux": 1}]), 2, "periodic pair"),
    ],
)
def test_mistakes(case, status, words):
    assert words in refusal(rectangle(nx=4), status, **case)


def test_edges_of_unequal_length_are_refused_with_the_distance():
    assert "distance of 0.1 " in refusal(rectangle().mapped(lambda x, y: (x, y * (1 + 0.2 * x))), periodic=CELL[:1])


def test_a_loose_part_in_a_cell_is_refused():
    mesh = patchwork(1, "quad4")[0].joined(rectangle(nx=1, ny=1, x=(0.3, 0.4), y=(0.55, 0.65)))
    assert "nothing holds it" in refusal(mesh, 3, periodic=CELL, homogenise=True)


def test_the_summary_leaves_out_constants_that_a_cell_lacks():
    """Layers in series are as soft as the softer, which here is next to nothing."""
    materials = [{"group": "west", "E": 1, "nu": 0}, {"group": "east", "E": 1e-13, "nu": 0}]
    done = airy("solve", write_case(rectangle(nx=2, ny=2), materials=materials, periodic=CELL, homogenise=True))
    assert "so it has no Ex" in done.stderr
    assert "stiffness" in done.stdout and "nan" not in done.stdout


@pytest.mark.parametrize("kind, coarse, fine", [("quad4", 7, 10), ("quad9", 4, 5)])
def test_wavy_edges_correspond_though_their_coarse_meshes_differ(kind, coarse, fine):
    """One material has its own constants, but for the slivers between the facets. Unequal waves are refused."""

    def cell(growth):
        halves = rectangle(kind, 2, coarse, (0, 0.5)).joined(rectangle(kind, 2, fine, (0.5, 1)))
        return halves.mapped(lambda x, y: (x + abs(2 * x - 1) * (0.12 + growth * x) * np.sin(2 * np.pi * y), y))

    pairs = [{"group": "left", "to": "right2"}, {"group": ["bottom", "bottom2"], "to": ["top", "top2"]}]
    case = dict(model="plane_stress", periodic=pairs, ties=[{"group": "right", "to": "left2"}], homogenise=True)
    found = run(cell(0), **case)["homogenised"]
    assert [found["Ex"], found["Ey"], found["Gxy"]] == approx([1000, 1000, 400], rel=1e-3)
    assert "do not correspond" in refusal(cell(0.04), **case)


def test_edges_that_touch_are_no_periodic_pair():
    """With no period, the cell would have no volume to take a mean stress over."""
    assert "join them under ties" in refusal(
        sector("quad4", 2, 12, degrees=360), periodic=[{"group": "bottom", "to": "top"}]
    )
