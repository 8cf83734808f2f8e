"""The natural frequencies of a disc in its plane, and the axisymmetric ones of a sphere.

Love, A Treatise on the Mathematical Theory of Elasticity, chapter XII, for Lamb's sphere. The disc's equation is the
same with cylindrical Bessel functions in place of spherical ones.
"""
import math
from typing import Callable

import numpy as np
from fields import Array, Material

HIGHEST = 12  # wave number, times the radius; up to here the series below keeps eleven digits


def radial(order: int, dimension: int, x: Array) -> tuple[Array, Array]:
    """The regular radial solution f of Helmholtz's equation, and x f', by the Bessel function's power series."""
    term = x**order / math.factorial(order)
    value, slope = 0 * x, 0 * x
    for k in range(40):
        value = value + term
        slope = slope + (order + 2 * k) * term
        term = -term * x**2 / (4 * (k + 1) * (k + order + dimension / 2))
    return value, slope


def conditions(order: int, dimension: int, speed_ratio: float, free: bool, s: Array) -> list[list[Array]]:
    """The radial and tangential traction, or displacement, at the rim: of a pressure wave, then of a shear wave."""
    f, f_slope = radial(order, dimension, s * speed_ratio)
    g, g_slope = radial(order, dimension, s)
    waves = order * (order + dimension - 2)
    if not free:
        return [[f_slope, f], [waves * g, (dimension - 2) * g + g_slope]]
    return [
        [(2 * waves - s**2) * f - 2 * (dimension - 1) * f_slope, 2 * (f_slope - f)],
        [2 * waves * (g_slope - g), (2 * waves - s**2 - 2 * (dimension - 2)) * g - 2 * g_slope],
    ]


def roots(function: Callable[[Array], Array]) -> list[float]:
    grid = np.linspace(0.5, HIGHEST, 2000)
    signs = np.sign(function(grid))
    crossings = np.flatnonzero(signs[:-1] != signs[1:])
    low, high = grid[crossings], grid[crossings + 1]
    for _ in range(42):
        middle = (low + high) / 2
        before = np.sign(function(middle)) == signs[crossings]
        low, high = np.where(before, middle, low), np.where(before, high, middle)
    return [float(root) for root in low]


def wave_numbers(material: Material, free: bool, count: int) -> list[float]:
    """The lowest values of (angular frequency) (radius) / (shear wave speed), without rigid motions."""
    dimension = 3 if material.model == "axisymmetric" else 2
    speed_ratio = math.sqrt(material.shear / (material.lame + 2 * material.shear))

    def determinant(order: int, s: Array) -> Array:
        pressure, shear = conditions(order, dimension, speed_ratio, free, s)
        return pressure[0] * shear[1] - pressure[1] * shear[0]

    # At order 0 the waves are uncoupled: one breathes, and in a disc the other twists.
    found = roots(lambda s: conditions(0, dimension, speed_ratio, free, s)[0][0])
    if dimension == 2:
        found += roots(lambda s: conditions(0, dimension, speed_ratio, free, s)[1][1])
    for order in range(1, count + 3):
        found += roots(lambda s: determinant(order, s)) * (2 if dimension == 2 else 1)  # a sine and a cosine
    assert len(found) >= count
    return sorted(found)[:count]
