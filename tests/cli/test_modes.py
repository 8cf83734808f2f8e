"""Repeated frequencies, and the modes of a part against those of the whole."""
import functools
import os

import numpy as np
import pytest
from harness import Mesh, airy, rectangle, run, sector, write_case
from pytest import approx

MATERIAL = {"E": 1000, "nu": 0.3, "density": 2}
CLAMP = [{"where": "near(x, 0)", "fixed": True}]


def modes(mesh, count, threads=1, **case):
    return run(mesh, "--no-vtk", "--threads", threads, modes=count, **{"material": MATERIAL, **case})["modes"]


def frequencies(mesh, count, threads=1, **case):
    return [mode["frequency"] for mode in modes(mesh, count, threads, **case)]


def stacked(copies):
    parts = [rectangle("quad4", 6, 3, (0, 2), (2 * k, 2 * k + 1)) for k in range(copies)]
    return functools.reduce(Mesh.joined, [Mesh(part.nodes, part.cells, {}) for part in parts])


@pytest.mark.parametrize(
    "copies, count, supports, threads",
    [(4, 25, CLAMP, 1), (4, 25, CLAMP, 2), (9, 20, CLAMP, 3), (2, 13, [], 4), (30, 125, [], 1)],
)
def test_equal_parts_have_each_frequency_of_one(copies, count, supports, threads):
    alone = frequencies(stacked(1), 8, supports=supports)
    together = frequencies(stacked(copies), count, threads, supports=supports)
    assert together == approx(np.repeat(alone, copies)[:count], rel=1e-8)


@pytest.mark.parametrize("threads", [1, 2, 4])
def test_a_periodic_square_has_four_of_each_plane_wave(threads):
    cell = [{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}]
    shear, pressure = np.sqrt(1000 / 2.6 / 2), np.sqrt(1000 * 0.7 / 1.3 / 0.4 / 2)
    found = frequencies(rectangle("quad9", 8, 8), 12, threads, periodic=cell)
    assert found == approx([0] * 2 + [shear] * 4 + [np.sqrt(2) * shear] * 4 + [pressure] * 2, rel=2e-3)


@pytest.mark.parametrize("cells", [2, 12], ids=["whole", "searched"])
def test_a_mass_on_a_nearly_massless_bar_has_its_own_modes_and_the_bar_s(cells):
    """A rod of stiffness E / 2 is first a spring, and then clamped at both ends."""
    supports = [{"group": "left", "ux": 0}, {"where": 1, "uy": 0}]
    found = frequencies(
        rectangle("quad9", 2 * cells, 1, (0, 2)),
        2,
        material={"E": 8, "nu": 0, "density": 1e-20},
        supports=supports,
        rigid={"end": {"group": "right"}},
        masses=[{"at": [2, 0.5], "mass": 1}],
    )
    assert found == approx([1 / np.pi, np.sqrt(8e20) / 4], rel=1e-3)


@pytest.mark.parametrize("sectors, supports", [(2, []), (5, [{"group": "left", "fixed": True}])])
def test_a_sector_has_the_effective_masses_of_the_ring(sectors, supports):
    opened = sector("quad4", 2, 3 * sectors, degrees=360)
    place = {}
    ring = opened.retagged({tag: place.setdefault(tuple(np.round(at, 9)), tag) for tag, at in opened.nodes.items()})
    whole = modes(ring, 12 * sectors, supports=supports)
    cyclic = [{"group": "bottom", "to": "top"}]
    part = modes(sector("quad4", 2, 3, degrees=360 / sectors), 4, supports=supports, periodic=cyclic)
    for mode in part[0 if supports else 1 :]:  # the ring's turn is mixed with its slides
        same = next(other for other in whole if other["frequency"] == approx(mode["frequency"], rel=1e-8))
        assert mode["effective_mass"] == approx(same["effective_mass"], abs=1e-12)


def test_openmp_binding_means_nothing_to_the_program():
    places = ",".join(f"{{{core}}}" for core in range(os.cpu_count()))
    case = write_case(rectangle(), material=MATERIAL, modes=1)
    assert not airy("solve", case, env={**os.environ, "OMP_PROC_BIND": "true", "OMP_PLACES": places}).stderr
