"""More geometries, for `run.py --held-out`. They test the error bars only if nobody has tuned the bars on them,
so do not read on if that is your job.
"""
import cmath
import math
from dataclasses import dataclass

import numpy as np
from fields import Array, EllipticalHole, Material, Potentials, Values, kolosov
from posing import PLANE, Body, Chance, Problem, Region, out_to_box, pose, tractions
from problems import SYMMETRY, Plate, arcs, corner_pins
from sketch import Sketch


@dataclass
class Doublet:
    """A field that leaves the edge y = -depth free.

    With t = z + i depth, the potentials in t are B / (t + ic) and B t / (t + ic)^2 - B / (t - ic).
    """

    material: Material
    depth: float
    c: float  # the poles are this far from the edge
    B: float

    def values(self, z: Array) -> Values:
        t, B = z + 1j * self.depth, self.B
        image, pole = t + 1j * self.c, t - 1j * self.c
        phi = B / image, -B / image**2, 2 * B / image**3
        psi = B * t / image**2 - B / pole, B / image**2 - 2 * B * t / image**3 + B / pole**2
        return kolosov(self.material, t, phi, psi)

    def expression(self, name: str) -> str:
        def inverse_power(n: int, offset: float, part: str) -> str:
            y = f"(y+{self.depth + offset!r})"
            return f"(x^2+{y}^2)^({-n / 2})*{part}(-{n}*atan2({y},x))"

        height = f"(y+{self.depth!r})"
        image, pole = self.c, -self.c
        if name == "sxy":
            squares = f"{inverse_power(2, image, 'sin')}+{inverse_power(2, pole, 'sin')}"
            return f"{self.B!r}*({squares}-4*{height}*{inverse_power(3, image, 'cos')})"
        squares = f"{inverse_power(2, image, 'cos')}+{inverse_power(2, pole, 'cos')}"
        deviator = f"({squares}+4*{height}*{inverse_power(3, image, 'sin')})"
        return f"{self.B!r}*(-2*{inverse_power(2, image, 'cos')}{'+' if name == 'syy' else '-'}{deviator})"


class Bipolar:
    """A hole at the origin under pressure, in the half plane above that edge: a doublet at each limiting point.

    Jeffery, Plane stress and plane strain in bipolar co-ordinates, Philosophical Transactions A 221 (1921).
    """

    def __init__(self, material: Material, depth: float, radius: float, pressure: float):
        pole = math.sqrt(depth**2 - radius**2)
        self.parts = [
            Doublet(material, depth, c, pressure * radius**2 * (depth + c) / (2 * c)) for c in (pole, -pole)
        ]

    def values(self, z: Array) -> Values:
        first, second = (part.values(z) for part in self.parts)
        return {name: first[name] + second[name] for name in first}

    def expression(self, name: str) -> str:
        return "+".join(f"({part.expression(name)})" for part in self.parts)


def hole_near_edge(chance: Chance) -> Body:
    material = chance.material(*PLANE)
    reach = chance.length()
    radius = reach * chance.log_uniform(1 / 100, 1 / 5)
    ligament = radius * chance.log_uniform(0.1, 2)
    depth = radius + ligament
    pressure = abs(chance.stress(material))
    exact = Bipolar(material, depth, radius, pressure)
    low = complex(-reach, -depth)
    high = reach * complex(chance.uniform(1, 1.5), chance.uniform(1, 1.5))
    sketch = Sketch(reach / chance.uniform(3, 6), [(0j, 0), (-1j * (radius + ligament / 2), ligament / 2)])
    sketch.point(-1j * depth, radius / 2)
    steps = ("free", -1j * depth), ("free", complex(high.real, -depth)), ("right", high)
    outer = sketch.path(low, *steps, ("top", complex(low.real, high.imag)), ("left", low))
    sketch.surface("plate", outer, arcs(sketch, "bore", radius, [1, 1j, -1, -1j, 1]))
    loads = [{"group": "bore", "pressure": pressure}] + tractions(exact, "right", "top", "left")
    region = Region(lambda u, v: out_to_box(radius * np.exp(2j * math.pi * u), v, low, high), exact)
    summary = f"1/{reach / radius:.0f} of the plate, gap {ligament / radius:.2g}"
    return Body(sketch, material, {"supports": corner_pins(exact, low, high), "loads": loads}, summary, [region])


@dataclass
class FilledEllipse(EllipticalHole):
    """The field round a bonded ellipse whose own potentials are mean z and deviator z; the far field follows.

    On the interface, tractions match if phi + z conj(phi') + conj(psi) does, and displacements if
    (kolosov phi - z conj(phi') - conj(psi)) / shear does. Their sum gives phi, and then the first gives psi.
    """

    filling: Material

    def potentials(self, z: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array]]:
        size, m, mean, deviator = self.size, self.m, self.mean, self.deviator
        softness = self.material.shear / self.filling.shear
        of_z = mean * (2 + softness * (self.filling.kolosov - 1)) / (self.material.kolosov + 1)
        of_mirror = deviator.conjugate() * (1 - softness) / (self.material.kolosov + 1)
        p, q = of_z + of_mirror * m.conjugate(), of_z * m + of_mirror
        w = z / (2 * size) * (1 + np.sqrt(1 - 4 * m * (size / z) ** 2))
        stretch = size * (1 - m / w**2)  # dz/dw
        slope = (p * w**2 - q) / (w**2 - m)
        bend = 2 * w * (q - p * m) / (w**2 - m) ** 2  # d slope / dw
        mirror = size * (1 / w + m.conjugate() * w)  # conj(z), on the interface
        psi = deviator * z + (2 * mean - slope) * mirror - size * (p.conjugate() / w + q.conjugate() * w)
        psi_by_w = (2 * mean - slope) * size * (m.conjugate() - 1 / w**2) - bend * mirror
        psi_by_w += size * (p.conjugate() / w**2 - q.conjugate())
        return (size * (p * w + q / w), slope, bend / stretch), (psi, deviator + psi_by_w / stretch)


def oval_inclusion(chance: Chance) -> Body:
    """A bonded ellipse of another material, in which the stress is uniform."""
    outer = chance.material(*PLANE)
    contrast = chance.log_uniform(2, 50) ** chance.choice([-1, 1])
    inner = Material(outer.model, outer.E * contrast, round(chance.uniform(0.1, 0.4), 3))
    aspect = chance.uniform(1.3, 5)
    plate = Plate(chance, aspect, quarter=chance.happens(0.4))
    plate.draw(chance, filled=True)
    mean, deviator = plate.far_field(chance, inner if contrast < 1 else outer)
    m = cmath.rect((plate.a - plate.b) / (plate.a + plate.b), 2 * plate.tilt)
    outside = FilledEllipse(outer, (plate.a + plate.b) / 2, m, mean, deviator, plate.reach, inner)
    inside = Potentials(inner, {1: mean}, {1: deviator})
    case = plate.conditions(chance, outside, SYMMETRY)
    case["materials"] = [{"group": g, "E": m.E, "nu": m.nu} for g, m in (("plate", outer), ("inclusion", inner))]
    regions = [plate.region(outside, "plate"), Region(lambda u, v: plate.edge(u) * (1 - v), inside, "inclusion")]
    summary = f"{aspect:.3g}:1, {contrast:.2g} times as stiff, {plate.summary}"
    return Body(plate.sketch, outer, case, summary, regions)


def problem(seed: int) -> Problem:
    return pose(seed, hole_near_edge if seed % 2 else oval_inclusion)
