"""Plates with a singular corner, for `run.py --corners`. Every value but the peak has a limit, and nears it slowly.

Williams, Stress singularities resulting from various boundary conditions in angular corners of plates in extension,
Journal of Applied Mechanics 19 (1952).
"""
import cmath
import math

import numpy as np
from fields import Array, Material, Potentials
from posing import PLANE, Body, Chance, Entry, Problem, Region, out_to_box, pin, pose, tractions
from scipy.optimize import brentq
from sketch import Sketch

Ray = tuple[str, float]  # what holds it, and its angle

# The range of angles, in degrees, in which each pair of sides has a real exponent below 1.
OPENINGS = {
    ("free", "free"): (200, 355),
    ("roller", "free"): (100, 340),
    ("clamp", "free"): (80, 120),
    ("clamp", "clamp"): (200, 355),
    ("clamp", "roller"): (100, 340),
}
CONDITIONS: dict[str, Entry] = {"roller": {"un": 0}, "clamp": {"fixed": True}}


def term(material: Material, power: float, weights: Array) -> Potentials:
    return Potentials(material, {power: complex(*weights[:2])}, {power: complex(*weights[2:])})


def residuals(exact: Potentials, ray: Ray) -> list[float]:
    """The two things that must vanish on a ray, at a distance of 1."""
    held, angle = ray
    along = cmath.rect(1, angle)
    v = exact.values(np.complex128(along))
    moved = exact.material.shear * complex(v["ux"], v["uy"]) / along
    deviator = complex((v["syy"] - v["sxx"]) / 2, v["sxy"]) * along**2
    normal, shear = (v["sxx"] + v["syy"]) / 2 + deviator.real, deviator.imag
    return {"free": [normal, shear], "roller": [moved.imag, shear], "clamp": [moved.real, moved.imag]}[held]


def modes(material: Material, rays: list[Ray]) -> list[Potentials]:
    """The fields with real exponents up to 2.5 that suit both rays, lowest first. A rotation is left out."""

    def matrix(power: float) -> Array:
        return np.array([[r for ray in rays for r in residuals(term(material, power, w), ray)] for w in np.eye(4)]).T

    def determinant(power: float) -> float:
        return float(np.linalg.det(matrix(power)))

    grid = np.linspace(0.103, 2.5, 240)
    changes = np.flatnonzero(np.diff(np.sign([determinant(power) for power in grid])))
    powers = [brentq(determinant, grid[i], grid[i + 1], xtol=1e-15) for i in changes]
    return [term(material, p, np.linalg.svd(matrix(p))[2][-1]) for p in powers if abs(p - 1) > 1e-6]


def side_of(z: complex, low: complex, high: complex) -> str:
    shares = {"right": z.real / high.real, "top": z.imag / high.imag}
    shares |= {"left": z.real / low.real, "bottom": z.imag / low.imag}
    return max(shares, key=shares.__getitem__)


def wedge(chance: Chance, holds: tuple[str, str]) -> Body:
    """What a box has between two rays from the origin, loaded by a mixture of the corner's own fields."""
    material = chance.material(*PLANE)
    reach = chance.length()
    opening = math.radians(chance.uniform(*OPENINGS[holds]))
    first = -opening / 2 + chance.uniform(-0.9, 0.9) * (math.pi - opening / 2)  # clear of the branch cut
    rays = list(zip(holds, (first, first + opening)))
    exact, stress = Potentials(material, {}, {}), chance.stress(material)
    for i, mode in enumerate(modes(material, rays)[:3]):
        (power,) = mode.phi
        weight = stress * reach ** (1 - power) * (chance.uniform(-1, 1) if i else 1)
        exact.phi[power], exact.psi[power] = weight * mode.phi[power], weight * mode.psi[power]

    low = -reach * complex(chance.uniform(1, 1.5), 1)
    high = reach * complex(1, chance.uniform(1, 1.5))
    box = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
    start, end = (complex(out_to_box(np.exp(1j * angle), 1, low, high)) for _, angle in rays)
    outer = [start, *(z for z in box if first < cmath.phase(z) < first + opening), end]
    steps = [(side_of((a + b) / 2, low, high), b) for a, b in zip(outer, outer[1:])]
    sketch = Sketch(reach / chance.uniform(3, 6))
    sketch.surface("plate", sketch.path(0j, (holds[0], start), *steps, (holds[1], 0j)))

    supports = [{"group": held, **CONDITIONS[held]} for held in sorted(set(holds) - {"free"})]
    if holds == ("free", "free"):
        far = max(outer, key=lambda z: abs(z - start))
        across = "uy" if abs((far - start).real) > abs((far - start).imag) else "ux"
        supports = [pin(exact, start, "ux", "uy"), pin(exact, far, across)]
    elif "clamp" not in holds:
        supports.append(pin(exact, end, "ux" if abs(start.real) > abs(start.imag) else "uy"))
    case = {"supports": supports, "loads": tractions(exact, *sorted({side for side, _ in steps}))}
    region = Region(lambda u, v: out_to_box(0.03 * reach * np.exp(1j * (first + v * opening)), u, low, high), exact)
    summary = f"{holds[0]} and {holds[1]}, {math.degrees(opening):.0f}°, exponent {min(exact.phi):.2f}"
    return Body(sketch, material, case, summary, [region], singular=True)


def problem(seed: int) -> Problem:
    def corner(chance: Chance) -> Body:
        return wedge(chance, list(OPENINGS)[seed % len(OPENINGS)])

    return pose(seed, corner)
