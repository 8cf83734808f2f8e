"""A seeded family of problems with closed forms: problem(seed).

Where a field is that of an infinite body, the outer edges are given its tractions or displacements, so it is exact for
the finite one. "Timoshenko" is Timoshenko and Goodier, Theory of Elasticity, third edition.
"""
import cmath
import math
from typing import Callable

import numpy as np
from fields import EllipticalHole, Field, Material, Monomials, Potentials, Revolved
from posing import PLANE, Body, Chance, Entry, Problem, Region, out_to_box, pin, pose, tractions
from sketch import Sketch
from spectra import wave_numbers

SYMMETRY: list[Entry] = [{"group": "bottom", "uy": 0}, {"group": "left", "ux": 0}]


class Plate:
    """A rectangle, or a quarter of one, with an ellipse at the origin from 1/5 to 1/1000 as long as it is."""

    def __init__(self, chance: Chance, aspect: float = 1, quarter: bool = False):
        self.quarter = quarter
        self.reach = chance.length()
        self.a = self.reach * chance.log_uniform(1 / 1000, 1 / 5)
        self.b = self.a / aspect
        self.tilt = chance.choice([0, math.pi / 2]) if quarter else chance.uniform(0, math.pi)
        self.high = self.reach * complex(1, chance.uniform(1, 1.5))
        self.low = -self.reach * complex(chance.uniform(1, 1.5), 1)
        self.sketch = Sketch(self.reach / chance.uniform(3, 6))
        self.edge_size = 4 * math.hypot(self.a, 1.2 * self.b) / chance.uniform(16, 40)
        self.summary = f"{'quarter' if quarter else 'whole'}, 1/{self.reach / self.a:.0f} of the plate"
        tip = cmath.rect(self.a, self.tilt)
        tip_radius = self.b**2 / self.a
        self.sketch.features = [(0j, self.a / 4)] if aspect == 1 else [(z, tip_radius / 2) for z in (tip, -tip)]

    def arc(self, group: str, start: complex, end: complex) -> int:
        for z in start, end:
            self.sketch.point(z, self.edge_size)
        if self.a == self.b:
            return self.sketch.curve("Circle", group, start, 0, end)
        return self.sketch.curve("Ellipse", group, start, 0, max(start, end, key=abs), end)

    def draw(self, chance: Chance, filled: bool = False) -> None:
        sketch, low, high = self.sketch, self.low, self.high
        if self.quarter:
            east, north = (self.b, 1j * self.a) if self.tilt else (self.a, 1j * self.b)
            arc = self.arc("free", north, east)
            steps = ("bottom", high.real), ("right", high), ("top", 1j * high.imag), ("left", north)
            sketch.surface("plate", [arc] + sketch.path(east, *steps))
            if filled:
                sketch.surface("inclusion", [arc] + sketch.path(east, ("bottom", 0), ("left", north)))
            return
        outer = rectangle(sketch, low, high)
        if chance.happens():
            inner = [sketch.whole_ellipse("free", self.a, self.b, self.tilt, self.edge_size)]
        else:
            ends = [cmath.rect(1, self.tilt) * z for z in (self.a, 1j * self.b, -self.a, -1j * self.b)]
            inner = [self.arc("free", ends[i - 1], ends[i]) for i in range(4)]
        sketch.surface("plate", outer, inner)
        if filled:
            sketch.surface("inclusion", inner)

    def edge(self, u: np.ndarray) -> np.ndarray:
        angle = u * math.pi / 2 - self.tilt if self.quarter else 2 * math.pi * u
        return cmath.rect(1, self.tilt) * (self.a * np.cos(angle) + 1j * self.b * np.sin(angle))

    def region(self, exact: Field, group: str | None = None) -> Region:
        return Region(lambda u, v: out_to_box(self.edge(u), v, self.low, self.high), exact, group)

    def far_field(self, chance: Chance, material: Material) -> tuple[float, complex]:
        """The slopes of the two potentials under uniform stress: in one direction, or in two."""
        first = chance.stress(material)
        second = first * chance.uniform(-1, 1) if chance.happens(0.4) else 0
        angle = chance.choice([0, math.pi / 2]) if self.quarter else chance.uniform(0, math.pi)
        return (first + second) / 4, cmath.rect((second - first) / 2, -2 * angle)

    def conditions(self, chance: Chance, exact: Field, symmetry: list[Entry]) -> Entry:
        sides = ["right", "top"] if self.quarter else ["right", "top", "left", "bottom"]
        if chance.happens(0.35):
            self.summary += ", displaced"
            moved = {"group": sides, "ux": exact.expression("ux"), "uy": exact.expression("uy")}
            return {"supports": (symmetry if self.quarter else []) + [moved]}
        supports = symmetry if self.quarter else corner_pins(exact, self.low, self.high)
        return {"supports": supports, "loads": tractions(exact, *sides)}


def rectangle(sketch: Sketch, low: complex, high: complex) -> list[int]:
    steps = ("bottom", complex(high.real, low.imag)), ("right", high), ("top", complex(low.real, high.imag))
    return sketch.path(low, *steps, ("left", low))


def corner_pins(exact: Field, low: complex, high: complex) -> list[Entry]:
    return [pin(exact, low, "ux", "uy"), pin(exact, complex(high.real, low.imag), "uy")]


def pierced_plate(chance: Chance, aspect: float) -> Body:
    material = chance.material(*PLANE)
    plate = Plate(chance, aspect, quarter=chance.happens(0.4))
    plate.draw(chance)
    m = cmath.rect((plate.a - plate.b) / (plate.a + plate.b), 2 * plate.tilt)
    exact = EllipticalHole(material, (plate.a + plate.b) / 2, m, *plate.far_field(chance, material), plate.reach)
    case = plate.conditions(chance, exact, SYMMETRY)
    return Body(plate.sketch, material, case, f"{aspect:.3g}:1, {plate.summary}", [plate.region(exact)])


def hole(chance: Chance) -> Body:
    """Kirsch's round hole; Timoshenko, article 35."""
    return pierced_plate(chance, 1)


def ellipse(chance: Chance) -> Body:
    """Inglis's elliptical hole; Muskhelishvili, section 82a."""
    return pierced_plate(chance, chance.uniform(1.3, 10))


def inclusion(chance: Chance) -> Body:
    """A bonded disc of another material, in which the stress is uniform; Muskhelishvili, section 58."""
    outer = chance.material(*PLANE)
    contrast = chance.log_uniform(2, 50) ** chance.choice([-1, 1])
    inner = Material(outer.model, outer.E * contrast, round(chance.uniform(0.1, 0.4), 3))
    plate = Plate(chance, quarter=chance.happens(0.4))
    plate.draw(chance, filled=True)
    mean, deviator = plate.far_field(chance, outer)
    # What the inclusion adds to the far stress inside it, as a share of each part. A hole has -1 for both.
    swelling = inner.shear * (outer.kolosov - 1) - outer.shear * (inner.kolosov - 1)
    swelling /= 2 * inner.shear + outer.shear * (inner.kolosov - 1)
    shearing = (inner.shear - outer.shear) / (outer.shear + outer.kolosov * inner.shear)
    dipole = shearing * deviator.conjugate() * plate.a**2
    psi = {1.0: deviator, -1.0: 2 * swelling * mean * plate.a**2, -3.0: dipole * plate.a**2}
    outside = Potentials(outer, {1: mean, -1: dipole}, psi)
    inside = Potentials(inner, {1: mean * (1 + swelling)}, {1: deviator * (1 + shearing)})
    case = plate.conditions(chance, outside, SYMMETRY)
    case["materials"] = [{"group": g, "E": m.E, "nu": m.nu} for g, m in (("plate", outer), ("inclusion", inner))]
    regions = [plate.region(outside, "plate"), Region(lambda u, v: plate.edge(u) * (1 - v), inside, "inclusion")]
    return Body(plate.sketch, outer, case, f"{contrast:.2g} times as stiff, {plate.summary}", regions)


def spherical_swelling(material: Material, mean: float, excess: float) -> tuple[Monomials, Monomials]:
    """The displacements under which the radial stress is mean - excess / R^3; Timoshenko, article 136."""
    terms = [(mean / (3 * material.lame + 2 * material.shear), 0), (excess / (4 * material.shear), -3)]
    return [(c, 1, 0, k) for c, k in terms], [(c, 0, 1, k) for c, k in terms]


def cavity(chance: Chance) -> Body:
    """Southwell's spherical cavity, under axial and radial stress; Timoshenko, article 137."""
    material = chance.material("axisymmetric")
    plate = Plate(chance, quarter=True)
    plate.draw(chance)
    axial = chance.stress(material)
    radial = axial * chance.uniform(-1, 1) if chance.happens(0.4) else 0
    mean = (axial + 2 * radial) / 3
    ux, uy = spherical_swelling(material, mean, mean * plate.a**3)
    # The rest is U P2 along R and V dP2/dtheta across it, where P2 = (3 y^2 / R^2 - 1) / 2.
    nu, strain = material.nu, (axial - radial) / (6 * material.shear)
    near = 5 * strain * plate.a**3 / (14 - 10 * nu)
    nearer = 6 * strain * plate.a**5 / (14 - 10 * nu)
    for U, V, k in (2 * strain, strain, 1), ((10 - 8 * nu) * near, (2 - 4 * nu) * near, -2), (-3 * nearer, nearer, -4):
        ux += [(1.5 * U - 3 * V, 1, 2, k - 3), (-U / 2, 1, 0, k - 1)]
        uy += [(1.5 * U - 3 * V, 0, 3, k - 3), (3 * V - U / 2, 0, 1, k - 1)]
    exact = Revolved(material, ux, uy)
    case = plate.conditions(chance, exact, SYMMETRY[:1])
    return Body(plate.sketch, material, case, plate.summary, [plate.region(exact)])


def notch(chance: Chance) -> Body:
    """A parabolic notch with its focus at the origin, opened and perhaps sheared.

    Creager and Paris, International Journal of Fracture Mechanics 3 (1967). For a parabola their field is exact.
    """
    material = chance.material(*PLANE)
    depth = chance.length()
    radius = depth * chance.log_uniform(1 / 1000, 1 / 5)
    strength = chance.stress(material) * math.sqrt(depth) * complex(1, chance.choice([0, chance.uniform(-1, 1)]))
    exact = Potentials(material, {0.5: strength}, {0.5: strength.conjugate() - strength / 2, -0.5: -radius * strength})
    high = depth * complex(chance.uniform(1, 2), chance.uniform(1, 1.5))
    low = complex(-depth, -high.imag)
    tip = radius / 2
    mouth = complex(-depth, math.sqrt(2 * radius * (depth + tip)))
    sketch = Sketch(depth / chance.uniform(3, 6), [(tip, radius / 2)])
    sketch.point(tip, radius * chance.uniform(0.25, 0.8))
    shoulder = complex(tip, mouth.imag / 2)  # where the tangents at the tip and the mouth cross
    loop = [sketch.curve("Bezier", "free", mouth, shoulder, tip)]
    loop += [sketch.curve("Bezier", "free", tip, shoulder.conjugate(), mouth.conjugate())]
    steps = ("left", low), ("bottom", high.conjugate()), ("right", high), ("top", low.conjugate()), ("left", mouth)
    sketch.surface("plate", loop + sketch.path(mouth.conjugate(), *steps))

    def place(u: np.ndarray, v: np.ndarray) -> np.ndarray:
        angle = (2 * u - 1) * cmath.phase(mouth)
        return out_to_box(tip * np.exp(1j * angle) / np.cos(angle / 2) ** 2, v, low, high)

    case = {"supports": corner_pins(exact, low, high), "loads": tractions(exact, "right", "top", "left", "bottom")}
    summary = f"radius 1/{depth / radius:.0f} of the depth, {'mixed' if strength.imag else 'opened'}"
    return Body(sketch, material, case, summary, [Region(place, exact)])


def ring_sketch(chance: Chance, a: float, b: float) -> Sketch:
    return Sketch(min(b / chance.uniform(3, 6), (b - a) / chance.uniform(1, 3)), [(0j, 0)])


def arcs(sketch: Sketch, group: str, radius: float, directions: list[complex]) -> list[int]:
    places = [radius * direction for direction in directions]
    for z in places:
        sketch.point(z, radius / 3)
    return [sketch.curve("Circle", group, start, 0, end) for start, end in zip(places, places[1:])]


def sector(sketch: Sketch, a: float, b: float, directions: list[complex], groups: tuple[str, str]) -> None:
    """Part of a ring, through the directions; its ends are the groups bottom and left."""
    loop = arcs(sketch, groups[1], b, directions)
    inner = arcs(sketch, groups[0], a, directions[::-1])
    loop += sketch.path(b * directions[-1], ("left", a * directions[-1])) + inner
    sketch.surface("ring", loop + sketch.path(a * directions[0], ("bottom", b * directions[0])))


def ring_region(exact: Field, a: float, b: float, first: float, last: float) -> Region:
    return Region(lambda u, v: a * (b / a) ** v * np.exp(1j * (first + u * (last - first))), exact)


def vessel(chance: Chance, material: Material, ratio: float, power: int) -> tuple[float, float, float, float, list]:
    """Radii, and Lamé's radial stress mean - excess / r^power under pressure on the bore and perhaps outside."""
    a = chance.length()
    b = a * ratio
    inside = abs(chance.stress(material)) * min(1, ratio - 1)
    outside = inside * chance.choice([0, 0, 0.4, 2])
    excess = (inside - outside) / (a**-power - b**-power)
    loads = [{"group": "bore", "pressure": inside}] + [{"group": "skin", "pressure": outside}] * (outside > 0)
    return a, b, excess / a**power - inside, excess, loads


def cylinder(chance: Chance, ratio: float) -> Body:
    material = chance.material(*PLANE, "axisymmetric")
    a, b, mean, excess, loads = vessel(chance, material, ratio, 2)
    sketch = ring_sketch(chance, a, b)
    summary = f"radii 1:{ratio:.3g}"
    if material.model == "axisymmetric":  # with closed ends, which make the axial stress the mean too
        height = (b - a) * chance.uniform(0.5, 4)
        strain = mean / (3 * material.lame + 2 * material.shear)
        tube = Revolved(material, [(strain, 1, 0, 0), (excess / (2 * material.shear), -1, 0, 0)], [(strain, 0, 1, 0)])
        steps = ("bottom", b), ("skin", complex(b, height)), ("top", complex(a, height)), ("bore", a)
        sketch.surface("wall", sketch.path(a, *steps))
        sketch.features = [(complex(0, height * i / 8), 0) for i in range(9)]
        case = {"supports": SYMMETRY[:1], "loads": loads + [{"group": "top", "traction": [0, mean]}]}
        return Body(sketch, material, case, summary, [Region(lambda u, v: a * ratio**v + 1j * height * u, tube)])
    exact = Potentials(material, {1: mean / 2}, {-1: -excess})
    degrees = chance.choice([90, 90, chance.randrange(30, 150), 360])
    angle = math.radians(degrees)
    supports = SYMMETRY
    if degrees == 360:
        around: list[complex] = [1, 1j, -1, -1j, 1]
        sketch.surface("ring", arcs(sketch, "skin", b, around), arcs(sketch, "bore", a, around))
        supports = [{"at": [b, 0], "uy": 0}, {"at": [-b, 0], "uy": 0}, {"at": [0, b], "ux": 0}]
    elif degrees == 90:
        sector(sketch, a, b, [1, 1j], ("bore", "skin"))
    else:
        sector(sketch, a, b, [1, cmath.rect(1, angle)], ("bore", "skin"))
        supports = [{"group": ["bottom", "left"], "un": 0}]
    case = {"supports": supports, "loads": loads}
    return Body(sketch, material, case, f"{summary}, {degrees} degrees", [ring_region(exact, a, b, 0, angle)])


def thick_cylinder(chance: Chance) -> Body:
    """Lamé's; Timoshenko, article 28."""
    return cylinder(chance, chance.log_uniform(1.2, 10))


def thin_cylinder(chance: Chance) -> Body:
    """The same, with a wall from 1/50 to 1/10 of the radius."""
    return cylinder(chance, 1 + chance.log_uniform(0.02, 0.1))


def sphere(chance: Chance) -> Body:
    """Lamé's hollow sphere; Timoshenko, article 136."""
    material = chance.material("axisymmetric")
    ratio = 1 + chance.log_uniform(0.05, 5)
    a, b, mean, excess, loads = vessel(chance, material, ratio, 3)
    exact = Revolved(material, *spherical_swelling(material, mean, excess))
    sketch = ring_sketch(chance, a, b)
    whole = chance.happens(0.3)
    sector(sketch, a, b, [-1j, 1, 1j] if whole else [1, 1j], ("bore", "skin"))
    case = {"supports": [{"at": [b, 0], "uy": 0}] if whole else SYMMETRY[:1], "loads": loads}
    region = ring_region(exact, a, b, -math.pi / 2 if whole else 0, math.pi / 2)
    return Body(sketch, material, case, f"radii 1:{ratio:.3g}, {'whole' if whole else 'half'}", [region])


def cantilever(chance: Chance) -> Body:
    """Parabolic shear at the tip, and at the root the tractions that balance it; Timoshenko, article 21."""
    material = chance.material(*PLANE)
    length = chance.length()
    c = length / chance.log_uniform(2, 30) / 2
    k = chance.stress(material) / (length * c)  # sxx = k (x - length) y, and sxy = k (c^2 - y^2) / 2
    phi = {3.0: -1j * k / 24, 2.0: 1j * k * length / 8}
    psi = {3.0: 1j * k / 12, 2.0: -1j * k * length / 8, 1.0: 1j * k * c**2 / 2}
    exact = Potentials(material, phi, psi)
    sketch = Sketch(2 * c / chance.uniform(1, 4))
    steps = ("free", length - 1j * c), ("right", length + 1j * c), ("free", 1j * c)
    sketch.surface("beam", sketch.path(-1j * c, *steps, ("left", 0.5j * c), ("left", -0.5j * c), ("left", -1j * c)))
    shear = f"{k / 2!r}*({c**2!r} - y^2)"
    loads = [
        {"group": "right", "traction": [0, shear]},
        {"group": "left", "traction": [f"{k * length!r}*y", f"-({shear})"]},
    ]
    case = {"supports": [pin(exact, 0.5j * c, "ux", "uy"), pin(exact, -0.5j * c, "ux")], "loads": loads}
    region = Region(lambda u, v: length * u + 1j * c * (1 - 2 * v), exact)
    return Body(sketch, material, case, f"{length / (2 * c):.3g} depths long", [region])


def curved_bar(chance: Chance) -> Body:
    """Golovin's quarter ring with a radial force at one end; Timoshenko, article 33."""
    material = chance.material(*PLANE)
    a = chance.length()
    b = a * (1 + chance.log_uniform(0.1, 4))
    # The stress function is (A r^3 + B / r + D r log r) sin(theta).
    A = chance.stress(material) / (8 * (b - a))
    B, D = -A * (a * b) ** 2, -2 * A * (a**2 + b**2)
    exact = Potentials(material, {2: -1j * A}, {-2: -1j * B}, log=0.5j * D)
    root = exact.values(np.complex128(1j * b))
    exact.psi[0] = 2 * material.shear * complex(root["ux"], -root["uy"])  # a translation, which puts that point at rest
    sketch = ring_sketch(chance, a, b)
    sector(sketch, a, b, [1, 1j], ("free", "free"))
    case = {"supports": [SYMMETRY[1], {"at": [0, b], "uy": 0}], "loads": tractions(exact, "bottom")}
    return Body(sketch, material, case, f"radii 1:{b / a:.3g}", [ring_region(exact, a, b, 0, math.pi / 2)])


def wave_speeds(chance: Chance, material: Material) -> tuple[Entry, float, float]:
    """A density, as part of a case; and the speeds of pressure and shear waves."""
    density = chance.choice([1, 7.85e-9, 2700])
    stiffnesses = material.lame + 2 * material.shear, material.shear
    return {"material": {"density": density}}, math.sqrt(stiffnesses[0] / density), math.sqrt(stiffnesses[1] / density)


def rod_modes(chance: Chance) -> Body:
    """A rod in a smooth sleeve, fixed at one end: odd numbers of quarter waves; Timoshenko, article 166.

    It is so slender that every mode which varies across it is higher than these.
    """
    material = chance.material(*PLANE, "axisymmetric")
    case, speed, _ = wave_speeds(chance, material)
    length = chance.length()
    width = length / chance.uniform(20, 40)
    sketch = Sketch(width * chance.uniform(0.5, 2))
    sketch.surface("rod", rectangle(sketch, 0j, complex(width, length)))
    case["modes"] = chance.randint(2, 4)
    case["supports"] = [{"group": "bottom", "fixed": True}, {"group": ["left", "right"], "ux": 0}]
    frequencies = {i: (2 * i + 1) * speed / (4 * length) for i in range(case["modes"])}
    return Body(sketch, material, case, f"{case['modes']} modes", frequencies=frequencies)


def block_modes(chance: Chance) -> Body:
    """A rectangle between smooth walls, which reflect each kind of plane wave as itself; Timoshenko, article 166."""
    material = chance.material(*PLANE)
    case, pressure_speed, shear_speed = wave_speeds(chance, material)
    width = chance.length()
    height = width * chance.uniform(0.3, 1)
    sketch = Sketch(height / chance.uniform(2, 6))
    sketch.surface("block", rectangle(sketch, 0j, complex(width, height)))
    count = case["modes"] = chance.randint(3, 8)
    case["supports"] = [{"group": ["left", "right"], "ux": 0}, {"group": ["bottom", "top"], "uy": 0}]
    waves = {(m, n): math.hypot(m / width, n / height) / 2 for m in range(count + 1) for n in range(count + 1)}
    found = [pressure_speed * number for (m, n), number in waves.items() if m or n]
    found += [shear_speed * number for (m, n), number in waves.items() if m and n]
    return Body(sketch, material, case, f"{count} modes", frequencies=dict(enumerate(sorted(found)[:count])))


def round_modes(chance: Chance, material: Material) -> Body:
    case, _, speed = wave_speeds(chance, material)
    radius = chance.length()
    free = chance.happens()
    sketch = Sketch(radius / chance.uniform(2.5, 6))
    if material.model == "axisymmetric":
        loop = arcs(sketch, "rim", radius, [-1j, 1, 1j]) + sketch.path(radius * 1j, ("axis", radius * -1j))
        rigid = 1 if free else 0
    else:
        loop = arcs(sketch, "rim", radius, [1, 1j, -1, -1j, 1])
        rigid = 3 if free else 0
    sketch.surface("body", loop)
    count = chance.randint(3, 6)
    case["modes"] = rigid + count
    if not free:
        case["supports"] = [{"group": "rim", "fixed": True}]
    found = [number * speed / (2 * math.pi * radius) for number in wave_numbers(material, free, count)]
    summary = f"{count} modes, {'free' if free else 'clamped'}"
    return Body(sketch, material, case, summary, frequencies=dict(enumerate(found, rigid)))


def disc_modes(chance: Chance) -> Body:
    """A free or clamped disc; spectra.py has the equation."""
    return round_modes(chance, chance.material(*PLANE))


def sphere_modes(chance: Chance) -> Body:
    """A free or clamped solid sphere, likewise."""
    return round_modes(chance, chance.material("axisymmetric"))


# Seeds take these in turn, so any twenty in a row have every kind.
ROTA: list[Callable[[Chance], Body]] = [
    *(hole, ellipse, notch, thick_cylinder, cavity, inclusion, cantilever, disc_modes, ellipse, sphere),
    *(hole, ellipse, notch, thin_cylinder, cavity, inclusion, curved_bar, sphere_modes, rod_modes, block_modes),
]
KINDS = list(dict.fromkeys(geometry.__name__ for geometry in ROTA))


def kind_of(seed: int) -> str:
    return ROTA[seed % len(ROTA)].__name__


def problem(seed: int) -> Problem:
    return pose(seed, ROTA[seed % len(ROTA)])
