"""Seeded properties of random distorted meshes."""
import random
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from harness import CLAMP, FORMULATIONS, Mesh, read_vtu, rectangle, solve

pytestmark = pytest.mark.parametrize("seed", range(len(FORMULATIONS)))


def mesh_of(seed, n=4):
    return rectangle(FORMULATIONS[seed][0], n, n, (0, 2), seed=seed, curved=True)


def model_of(seed, angle=0.0, length=1.0, stress=1.0):
    """Every kind of load and support, turned by an angle and in other units."""
    chance = random.Random(seed)

    def vector(scale):
        value = complex(chance.uniform(-1, 1), chance.uniform(-1, 1)) * np.exp(1j * angle) * scale
        return [value.real, value.imag]

    moduli = {name: value * stress for name, value in {"E1": 90, "E2": 30, "E3": 40, "G12": 20}.items()}
    return {
        "model": ["plane_strain", "plane_stress"][seed % 2],
        "element": FORMULATIONS[seed][1],
        "thickness": 0.5 * length,
        "materials": [
            {"group": "west", "E": 100 * stress, "nu": 0.3, "alpha": 0.01},
            {
                "group": "east",
                **moduli,
                "nu12": 0.3,
                "nu13": 0.2,
                "nu23": 0.1,
                "angle": 20 + np.degrees(angle),
                "alpha": 0,
            },
        ],
        "bars": [{"group": "top", "E": 500 * stress, "area": 0.01 * length**2}],
        "supports": [
            {"group": "left", "un": 0.001 * length},
            {"group": "bottom", "kn": 40 * stress / length, "kt": 9 * stress / length},
        ],
        "loads": [
            {"group": "right", "traction": vector(stress)},
            {"group": "top", "pressure": 0.7 * stress},
            {"group": "middle", "force": vector(stress * length**2)},
            {"body": vector(stress / length)},
            {"temperature": 1},
        ],
    }


def fields(mesh, case, *flags, tag_of=lambda tag: tag):
    """Displacement, von Mises stress and the summary, in an order that the mesh's own cannot change."""
    out, grid = solve(mesh, *flags, **case), read_vtu()
    material = np.zeros(len(grid.points))
    material[grid.cells[0].data] = grid.cell_data["material"][0][:, None]
    order = np.lexsort((material, [tag_of(int(tag)) for tag in grid.point_data["node_tag"]]))
    u = grid.point_data["displacement"][order]
    return (
        u[:, 0] + 1j * u[:, 1],
        grid.point_data["von_mises"][order],
        np.array([out["strain_energy"], out["error_estimate"]]),
    )


def assert_same(found, expected):
    for a, b in zip(found, expected):
        assert abs(a - b).max() < 1e-9 * abs(b).max()


def test_rotating_the_model_rotates_the_answer(seed):
    turn = np.exp(1j * (0.4 + seed))
    u, mises, summary = fields(mesh_of(seed), model_of(seed))
    rotated = mesh_of(seed).mapped(lambda x, y: ((complex(x, y) * turn).real, (complex(x, y) * turn).imag))
    assert_same(fields(rotated, model_of(seed, angle=0.4 + seed)), (u * turn, mises, summary))


def test_renumbering_and_flipping_change_nothing(seed):
    chance, mesh = random.Random(seed), mesh_of(seed)
    new = dict(zip(mesh.nodes, chance.sample(range(10**6), len(mesh.nodes))))

    def respun(kind, nodes):
        if "line" in kind:
            return nodes[1::-1] + nodes[2:] if chance.random() < 0.5 else nodes
        n = 4 if "quad" in kind else 3
        start, step = chance.randrange(n), chance.choice([1, -1])
        middles = [nodes[n + (start + step * k - (step < 0)) % n] for k in range(n) if len(nodes) > n]
        return [nodes[(start + step * k) % n] for k in range(n)] + middles + nodes[2 * n :]

    cells = [(kind, group, respun(kind, nodes)) for kind, group, nodes in chance.sample(mesh.cells, len(mesh.cells))]
    old = {tag: before for before, tag in new.items()}
    assert_same(
        fields(Mesh(mesh.nodes, cells, mesh.names).retagged(new), model_of(seed), tag_of=old.get),
        fields(mesh, model_of(seed)),
    )


def test_reactions_balance_forces_and_moments(seed):
    case = model_of(seed)
    loads = case["loads"]
    # Each load as its total, and the point that it acts through.
    totals = [
        (0.5 * np.array(loads[0]["traction"]), (2, 0.5)),
        ((0, -0.7), (1, 1)),
        (loads[2]["force"], (1, 0.5)),
        (loads[3]["body"], (1, 0.5)),
    ]
    reactions = solve(mesh_of(seed), **case)["reactions"].values()
    assert sum(np.array([r["fx"], r["fy"], r["mz"]]) for r in reactions) == approx(
        -sum(np.array([fx, fy, x * fy - y * fx]) for (fx, fy), (x, y) in totals), abs=1e-11
    )


def test_bettis_reciprocity(seed):
    mesh, chance = mesh_of(seed), random.Random(seed)
    points = [list(map(float, at)) for at in chance.sample([at for at in mesh.nodes.values() if at[0] > 0.1], 2)]
    forces = [[chance.uniform(-1, 1) for _ in "xy"] for _ in points]
    work = []
    for own, other in ((0, 1), (1, 0)):
        case = {
            **model_of(seed),
            "supports": CLAMP,
            "loads": [{"at": points[own], "force": forces[own]}],
            "probes": {"A": points[other]},
        }
        moved = solve(mesh, **case)["probes"]["A"]
        work.append(np.dot(forces[other], [moved["ux"], moved["uy"]]))
    assert work[0] == approx(work[1], rel=1e-9)


def test_units_do_not_matter(seed):
    u, mises, summary = fields(mesh_of(seed), model_of(seed, stress=1e9))
    in_mm = fields(mesh_of(seed).mapped(lambda x, y: (1e3 * x, 1e3 * y)), model_of(seed, length=1e3, stress=1e3))
    assert_same((in_mm[0] / 1e3, in_mm[1] * 1e6, in_mm[2] / [1e3, 1]), (u, mises, summary))


def test_threads_agree_and_each_count_repeats_exactly(seed):
    mesh, case, threads = mesh_of(seed, 12), model_of(seed), [2, 3, 4, 64][seed % 4]
    assert_same(fields(mesh, case, "--threads", 1), fields(mesh, case, "--threads", threads))
    first = Path("case.vtu").read_bytes()
    solve(mesh, "--threads", threads, **case)
    assert Path("case.vtu").read_bytes() == first
