"""A drawing, and its .geo."""
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Sequence


def listed(numbers: Sequence[int]) -> str:
    return "{" + ", ".join(map(str, numbers)) + "}"


@dataclass
class Sketch:
    """Places are complex numbers. Sizes are those of a mesh of ordinary coarseness, and a .geo may leave them out."""

    size: float  # away from the features
    features: list[tuple[complex, float]] = field(default_factory=list)  # a place, and the length of the field there
    points: dict[complex, tuple[int, float]] = field(default_factory=dict)  # the tag and size at each place
    curves: list[str] = field(default_factory=list)
    surfaces: list[str] = field(default_factory=list)
    groups: dict[tuple[str, str], list[int]] = field(default_factory=lambda: defaultdict(list))
    whole: dict[int, float] = field(default_factory=dict)  # the size on each closed curve, which needs OpenCASCADE

    def point(self, z: complex, size: float | None = None) -> int:
        return self.points.setdefault(complex(z), (len(self.points) + 1, min(size or self.size, self.size)))[0]

    def add_curve(self, group: str, text: str) -> int:
        tag = len(self.curves) + 1
        self.curves.append(text.replace("#", str(tag)))
        self.groups["Curve", group].append(tag)
        return tag

    def curve(self, kind: str, group: str, *places: complex) -> int:
        """A Line, Circle, Ellipse or Bezier, from the points that Gmsh wants for it."""
        return self.add_curve(group, f"{kind}(#) = {listed([self.point(z) for z in places])};")

    def path(self, start: complex, *steps: tuple[str, complex]) -> list[int]:
        """Lines from one place to the next; a step is the line's group, and its end."""
        starts = [start] + [end for _, end in steps]
        return [self.curve("Line", group, origin, end) for origin, (group, end) in zip(starts, steps)]

    def whole_ellipse(self, group: str, a: float, b: float, tilt: float, size: float) -> int:
        shape = f"Circle(#) = {{0, 0, 0, {a!r}}};" if a == b else f"Ellipse(#) = {{0, 0, 0, {a!r}, {b!r}}};"
        tag = self.add_curve(group, shape + f" Rotate {{{{0, 0, 1}}, {{0, 0, 0}}, {tilt!r}}} {{ Curve{{#}}; }}")
        self.whole[tag] = min(size, self.size)
        return tag

    def surface(self, group: str, *loops: Sequence[int]) -> None:
        tag = len(self.surfaces) + 1
        numbers = [100 * tag + i for i in range(len(loops))]
        lines = [f"Curve Loop({number}) = {listed(loop)};" for number, loop in zip(numbers, loops)]
        self.surfaces.append("\n".join(lines + [f"Plane Surface({tag}) = {listed(numbers)};"]))
        self.groups["Surface", group].append(tag)

    def geo(self, sized: bool = False, unnamed: str = "") -> str:
        """The curves of the group `unnamed` are left in no group, as free edges often are."""
        lines = ['SetFactory("OpenCASCADE");'] if self.whole else []
        for z, (tag, size) in self.points.items():
            lines.append(f"Point({tag}) = {{{z.real!r}, {z.imag!r}, 0{f', {size!r}' if sized else ''}}};")
        lines += self.curves + self.surfaces
        if sized:
            lines += [f"MeshSize{{ PointsOf{{ Curve{{{tag}}}; }} }} = {size!r};" for tag, size in self.whole.items()]
        for (kind, name), tags in self.groups.items():
            if name != unnamed:
                lines.append(f'Physical {kind}("{name}") = {listed(tags)};')
        return "\n".join(lines) + "\n"

    def graded_geo(self, fineness: float) -> str:
        """Elements are that fraction of the distance from the features."""
        size = f"{4 * self.size:.17f}"
        for z, length in self.features:
            size = f"min({size}, {length:.17f} + sqrt((x - ({z.real:.17f}))^2 + (y - ({z.imag:.17f}))^2))"
        return (
            f'{self.geo()}Field[1] = MathEval;\nField[1].F = "{fineness} * {size}";\nBackground Field = 1;\n'
            "Mesh.MeshSizeExtendFromBoundary = 0;\n"
        )
