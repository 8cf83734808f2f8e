"""Exact elastic fields, as numbers and as the expressions of a case file. A place is the complex number x + iy."""
from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Protocol

import numpy as np

Array = Any  # a number, or a NumPy array of them
Values = dict[str, Array]
STRESSES = ("sxx", "syy", "szz", "sxy")


@dataclass(frozen=True)
class Material:
    model: str
    E: float
    nu: float

    @property
    def shear(self) -> float:
        return self.E / (2 * (1 + self.nu))

    @property
    def lame(self) -> float:
        """Lamé's first constant, as the model's own strains feel it."""
        return 2 * self.shear * self.nu / (1 - self.nu if self.model == "plane_stress" else 1 - 2 * self.nu)

    @property
    def kolosov(self) -> float:
        return (3 - self.nu) / (1 + self.nu) if self.model == "plane_stress" else 3 - 4 * self.nu


class Field(Protocol):
    def values(self, z: Array) -> Values:
        """ux, uy and the STRESSES."""

    def expression(self, name: str) -> str:
        """One of them in x and y, as the outer edges need it."""


def von_mises(values: Values) -> Array:
    sxx, syy, szz, sxy = (values[name] for name in STRESSES)
    return np.sqrt(((sxx - syy) ** 2 + (syy - szz) ** 2 + (szz - sxx) ** 2) / 2 + 3 * sxy**2)


def kolosov(material: Material, z: Array, phi: tuple[Array, Array, Array], psi: tuple[Array, Array]) -> Values:
    """The field of two potentials, each given with its derivatives.

    Muskhelishvili, Some Basic Problems of the Mathematical Theory of Elasticity, section 32.
    """
    displacement = (material.kolosov * phi[0] - z * np.conj(phi[1]) - np.conj(psi[0])) / (2 * material.shear)
    mean = 2 * phi[1].real
    deviator = np.conj(z) * phi[2] + psi[1]  # (syy - sxx) / 2 + i sxy
    return {
        "ux": displacement.real,
        "uy": displacement.imag,
        "sxx": mean - deviator.real,
        "syy": mean + deviator.real,
        "szz": 2 * material.nu * mean * (material.model == "plane_strain"),
        "sxy": deviator.imag,
    }


Series = dict[float, complex]  # the coefficient of each power of z


def derivative(series: Series) -> Series:
    return {power - 1: power * c for power, c in series.items() if power}


def total(series: Series, z: Array) -> Array:
    return sum((c * z**power for power, c in series.items()), 0j * z)


def real_part(terms: Iterable[tuple[complex, float, float]]) -> str:
    """An expression for the real part of the sum of c z^p conj(z)^q, over the terms (c, p, q)."""
    gathered: dict[tuple[float, float], complex] = defaultdict(complex)
    for c, p, q in terms:
        gathered[p + q, abs(p - q)] += c if p >= q else c.conjugate()
    return "+".join(
        f"{abs(c)!r}*(x^2+y^2)^({degree / 2:.17g})*cos({waves:.17g}*atan2(y,x){np.angle(c):+.17g})"
        for (degree, waves), c in gathered.items()
        if c
    )


@dataclass
class Potentials:
    """A plane field whose potentials are sums of powers of z, and perhaps a dislocation's logarithms."""

    material: Material
    phi: Series
    psi: Series
    log: complex = 0  # phi has this times log z, and psi its conjugate times log z

    def slopes(self) -> tuple[Series, Series]:
        phi, psi = derivative(self.phi), derivative(self.psi)
        if self.log:
            phi[-1] = self.log
            psi[-1] = self.log.conjugate()
        return phi, psi

    def values(self, z: Array) -> Values:
        phi_slope, psi_slope = self.slopes()
        log = np.log(z) if self.log else 0
        phi = total(self.phi, z) + self.log * log, total(phi_slope, z), total(derivative(phi_slope), z)
        psi = total(self.psi, z) + self.log.conjugate() * log, total(psi_slope, z)
        return kolosov(self.material, z, phi, psi)

    def expression(self, name: str) -> str:
        phi_slope, psi_slope = self.slopes()
        if name in ("ux", "uy"):
            assert not self.log
            terms = [(self.material.kolosov * c, p, 0.0) for p, c in self.phi.items()]
            terms += [(-c.conjugate(), 1, p) for p, c in phi_slope.items()]
            terms += [(-c.conjugate(), 0, p) for p, c in self.psi.items()]
            factor = {"ux": 1, "uy": -1j}[name] / (2 * self.material.shear)
            return real_part((factor * c, p, q) for c, p, q in terms)
        factor = {"sxx": -1, "syy": 1, "sxy": -1j}[name]
        terms = [(factor * c, p, 1) for p, c in derivative(phi_slope).items()]
        terms += [(factor * c, p, 0) for p, c in psi_slope.items()]
        terms += [(2 * c, p, 0) for p, c in phi_slope.items() if name != "sxy"]
        return real_part(terms)


def laurent(function: Callable[[Array], Array], radius: float) -> Series:
    """The series, outside a circle, of a function that grows like z. What is dropped is round-off on that circle."""
    count = 128
    coefficients = np.fft.fft(function(radius * np.exp(2j * np.pi * np.arange(count) / count))) / count
    least = 1e-14 * abs(coefficients).max()
    return {
        p: complex(coefficients[p]) / radius**p for p in range(1, -count // 2, -1) if abs(coefficients[p]) > least
    }


@dataclass
class EllipticalHole:
    """A free hole z = size (w + m / w), |w| = 1, in a plane whose far potentials are mean z and deviator z.

    Muskhelishvili, section 82a, with a complex m for the tilt. The expressions hold beyond the radius `reach`.
    """

    material: Material
    size: float
    m: complex
    mean: float
    deviator: complex
    reach: float

    def potentials(self, z: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array]]:
        size, m, mean = self.size, self.m, self.mean
        w = z / (2 * size) * (1 + np.sqrt(1 - 4 * m * (size / z) ** 2))
        stretch = size * (1 - m / w**2)  # dz/dw
        b = m * mean + self.deviator.conjugate()
        phi = size * (mean * w - b / w)
        slope = (mean * w**2 + b) / (w**2 - m)
        bend = -2 * w * (m * mean + b) / (w**2 - m) ** 2  # d slope / dw
        # The edge is free if psi = -conj(phi) - conj(z) phi' there, where conj(w) = 1 / w.
        mirror = size * (1 / w + m.conjugate() * w)
        psi = size * (b.conjugate() * w - mean / w) - mirror * slope
        psi_by_w = size * (b.conjugate() + mean / w**2) - size * (m.conjugate() - 1 / w**2) * slope - mirror * bend
        return (phi, slope, bend / stretch), (psi, psi_by_w / stretch)

    def values(self, z: Array) -> Values:
        return kolosov(self.material, z, *self.potentials(z))

    def expression(self, name: str) -> str:
        """The closed form is too long for a case file, so this is its series."""
        phi = laurent(lambda z: self.potentials(z)[0][0], self.reach)
        psi = laurent(lambda z: self.potentials(z)[1][0], self.reach)
        return Potentials(self.material, phi, psi).expression(name)


Monomials = list[tuple[float, int, int, int]]  # the sum of c x^i y^j R^k over (c, i, j, k), with R = |z|


def times(factor: float, terms: Monomials) -> Monomials:
    return [(factor * c, i, j, k) for c, i, j, k in terms]


def by_x(terms: Monomials) -> Monomials:
    return [t for c, i, j, k in terms for t in ((c * i, i - 1, j, k), (c * k, i + 1, j, k - 2)) if t[0]]


def by_y(terms: Monomials) -> Monomials:
    return [t for c, i, j, k in terms for t in ((c * j, i, j - 1, k), (c * k, i, j + 1, k - 2)) if t[0]]


class Revolved:
    """An axisymmetric field, from its displacements by Hooke's law."""

    def __init__(self, material: Material, ux: Monomials, uy: Monomials):
        hoop = [(c, i - 1, j, k) for c, i, j, k in ux]
        swelling = times(material.lame, by_x(ux) + by_y(uy) + hoop)
        self.terms = {"ux": ux, "uy": uy, "sxy": times(material.shear, by_y(ux) + by_x(uy))}
        for name, strain in ("sxx", by_x(ux)), ("syy", by_y(uy)), ("szz", hoop):
            self.terms[name] = swelling + times(2 * material.shear, strain)

    def values(self, z: Array) -> Values:
        x, y, radius = np.real(z), np.imag(z), abs(z)
        return {
            name: sum((c * x**i * y**j * radius**k for c, i, j, k in terms), 0 * x)
            for name, terms in self.terms.items()
        }

    def expression(self, name: str) -> str:
        gathered: dict[tuple[int, int, int], float] = defaultdict(float)
        for c, i, j, k in self.terms[name]:
            gathered[i, j, k] += c
        return "".join(f"{c:+.17g}*x^({i})*y^({j})*(x^2+y^2)^({k / 2:g})" for (i, j, k), c in gathered.items())
