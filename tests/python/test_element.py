"""Gauss rules and element matrices."""
import numpy as np
import pytest
from pytest import approx

import airy

SQUARE = [[1, 0], [3, 0], [3, 2], [1, 2], [2, 0], [3, 1], [2, 2], [1, 1], [2, 1]]
TRIANGLE = [[1, 0], [3, 0], [1, 2], [2, 0], [2, 1], [1, 1]]
KINDS = [(TRIANGLE[:n], "full") for n in (3, 6)] + [(SQUARE[:n], k) for n in (4, 8, 9) for k in ("full", "bbar")]


def test_gauss_rules():
    assert np.array(airy.gauss_rule(7)) == approx(np.array(np.polynomial.legendre.leggauss(7)))
    assert airy.gauss_rule(2, 3)[0].shape == (8, 3)
    x, weights = airy.gauss_interval(2, 0, 2)
    assert weights @ x**3 == approx(4)
    xy, weights = airy.gauss_quadrilateral(2, SQUARE[:4])
    assert weights @ xy == approx([8, 4])
    with pytest.raises(airy.Error, match="from 1 to 128"):
        airy.gauss_rule(2**32 + 2)


@pytest.mark.parametrize("model", ["plane_strain", "axisymmetric"])
@pytest.mark.parametrize("nodes, formulation", [*KINDS, (SQUARE[:4], "enhanced"), (SQUARE[:8], "reduced")])
def test_the_points_sum_to_the_stiffness(nodes, formulation, model):
    e = airy.element(nodes, 1000, 0.25, model=model, element=formulation)
    assert np.einsum("p,pci,cd,pdj->ij", e.volumes, e.B, e.D, e.B) == approx(e.K, abs=1e-8)
    assert e.N @ nodes == approx(e.positions)
    assert e.D[0, :2] == approx([1200, 400])  # lambda = mu = 400
    swelling = {"xx": 1, "yy": 1, "zz": int(model == "axisymmetric"), "xy": 0}  # of u = x, v = y
    for B in e.B:
        assert B @ np.ravel(nodes) == approx([swelling[component] for component in e.components])


def test_mass_and_a_clockwise_element():
    assert airy.element(SQUARE[:4], 1, 0, density=9, thickness=2).M[0, ::2] == approx([8, 4, 2, 4])
    with pytest.raises(airy.Error, match="anticlockwise"):
        airy.element(SQUARE[3::-1], 1, 0)
