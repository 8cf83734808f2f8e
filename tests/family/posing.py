"""From a body and its exact field to a problem: a mesh's source, a case, probes and the values to expect."""
import json
import math
import random
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable

import numpy as np
from fields import STRESSES, Array, Field, Material, Values, von_mises
from sketch import Sketch

Entry = dict[str, Any]
PLANE = ("plane_stress", "plane_strain")
SOURCES = ("default", "maximum_size", "msh41", "msh22")
NORMALS = {"right": (1, 0), "top": (0, 1), "left": (-1, 0), "bottom": (0, -1)}
FLOOR = 0.01  # no scale is less than this share of the model's largest


class Chance(random.Random):
    def log_uniform(self, low: float, high: float) -> float:
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def happens(self, probability: float = 0.5) -> bool:
        return self.random() < probability

    def material(self, *models: str) -> Material:
        return Material(self.choice(models), self.choice([1e3, 7e4, 2.1e5, 3e10]), round(self.uniform(0.05, 0.45), 3))

    def length(self) -> float:
        return self.log_uniform(0.5, 500)

    def stress(self, material: Material) -> float:
        return self.choice([-1, 1, 1]) * material.E * self.log_uniform(1e-4, 1e-3)


@dataclass
class Region:
    """Part of a body, as the image of the unit square. Its edge v = 0 is the one of interest."""

    place: Callable[[Array, Array], Array]
    field: Field
    group: str | None = None  # of its material, if there are several


@dataclass
class Body:
    """What a geometry gives: regions if it is loaded, or frequencies by their place in the list of modes."""

    sketch: Sketch
    material: Material
    case: Entry
    summary: str
    regions: list[Region] = field(default_factory=list)
    frequencies: dict[int, float] = field(default_factory=dict)
    singular: bool = False  # its peak has no limit, and its regions keep clear of it


@dataclass(frozen=True)
class Exact:
    value: float
    scale: float  # what a tolerance is a fraction of


@dataclass
class Problem:
    seed: int
    kind: str
    summary: str
    source: str  # one of SOURCES
    sketch: Sketch
    geo: str
    case: Entry  # without its mesh
    exact: dict[str, Exact]  # by dotted path into the JSON of the results

    def write(self, folder: Path) -> Path:
        """Writes the files, running Gmsh if the mesh is to be a .msh, and gives the case's."""
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "body.geo").write_text(self.geo)
        mesh = "body.geo"
        if self.source.startswith("msh"):
            mesh = "body.msh"
            command = ["gmsh", "-2", "body.geo", "-format", self.source, "-o", mesh]
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
        (folder / "case.yaml").write_text(json.dumps({"mesh": mesh, **self.case}, indent=1))
        return folder / "case.yaml"


def tractions(exact: Field, *sides: str) -> list[Entry]:
    """The field's own, on groups that are named for the way they face."""
    loads = []
    for side in sides:
        nx, ny = NORMALS[side]
        names = ("sxx", "sxy") if nx else ("sxy", "syy")
        loads.append({"group": side, "traction": [f"{nx + ny}*({exact.expression(name)})" for name in names]})
    return loads


def pin(exact: Field, z: complex, *names: str) -> Entry:
    """A support where the field puts a point anyway. If such only stop rigid motion, they carry no force."""
    values = exact.values(np.complex128(z))
    return {"at": [z.real, z.imag], **{name: float(values[name]) for name in names}}


def out_to_box(inner: Array, v: Array, low: complex, high: complex) -> Array:
    """From a place, the fraction v of the way to a box along the ray from the origin, on a logarithmic scale."""
    x, y = inner.real, inner.imag
    share = np.maximum(np.maximum(x / low.real, x / high.real), np.maximum(y / low.imag, y / high.imag))
    return inner / share**v


def displacement(values: Values) -> Array:
    return np.hypot(values["ux"], values["uy"])


def largest_stress(values: Values) -> Array:
    return np.max([abs(values[name]) for name in STRESSES], axis=0)


def summit(region: Region, measure: Callable[[Values], Array]) -> tuple[float, complex]:
    """The highest value of the exact field and its place, by closing in on the best local maxima of a grid."""
    columns, rows = 720, 60
    u, v = np.meshgrid(np.linspace(0, 1, columns + 1), np.linspace(0, 1, rows + 1))
    height = measure(region.field.values(region.place(u, v)))
    around = np.lib.stride_tricks.sliding_window_view(np.pad(height, 1, mode="edge"), (3, 3)).max(axis=(2, 3))
    tops = np.flatnonzero(height == around)
    tops = tops[np.argsort(-height.flat[tops], kind="stable")[:16]]
    u, v = u.flat[tops][:, None], v.flat[tops][:, None]
    du, dv = (offsets.ravel() for offsets in np.meshgrid(np.linspace(-2, 2, 9), np.linspace(-2, 2, 9)))
    for halvings in range(36):
        u = np.clip(u + du / columns / 2**halvings, 0, 1)
        v = np.clip(v + dv / rows / 2**halvings, 0, 1)
        height = measure(region.field.values(region.place(u, v)))
        best = height.argmax(axis=1)[:, None]
        u, v, height = (np.take_along_axis(array, best, axis=1) for array in (u, v, height))
    return float(height.max()), complex(region.place(u, v).flat[height.argmax()])


def static_values(chance: Chance, regions: list[Region]) -> tuple[Entry, dict[str, Exact]]:
    """Probes at the peak, on the edges and inside; and the exact values of those and of the maxima."""
    peak, peak_place, peak_region = max(((*summit(r, von_mises), r) for r in regions), key=lambda found: found[0])
    most_moved = max(summit(region, displacement)[0] for region in regions)
    most_stressed = max(summit(region, largest_stress)[0] for region in regions)
    sites = {"peak": (peak_place, peak_region)}
    depths: dict[str, float] = {
        "edge1": 0,
        "edge2": 0,
        "far": 1,
        **{f"inside{i}": chance.uniform(0.02, 0.98) for i in (1, 2, 3)},
    }
    for i, (name, v) in enumerate(depths.items()):
        region = regions[i % len(regions)]
        sites[name] = complex(region.place(np.float64(chance.random()), np.float64(v))), region
    probes: Entry = {}
    exact = {"max_von_mises": Exact(peak, peak), "max_displacement": Exact(most_moved, most_moved)}
    for name, (z, region) in sites.items():
        probes[name] = {"at": [z.real, z.imag], "group": region.group} if region.group else [z.real, z.imag]
        values = region.field.values(np.complex128(z))
        movement = max(float(displacement(values)), FLOOR * most_moved)
        stress = max(float(largest_stress(values)), FLOOR * most_stressed)
        for component, value in {**values, "von_mises": von_mises(values)}.items():
            exact[f"probes.{name}.{component}"] = Exact(float(value), movement if component[0] == "u" else stress)
    return probes, {f"cases.default.{path}": value for path, value in exact.items()}


def pose(seed: int, geometry: Callable[[Chance], Body]) -> Problem:
    chance = Chance(seed)
    body = geometry(chance)
    source = chance.choice(SOURCES)
    quads = chance.happens(0.4)
    geo = body.sketch.geo(sized=source.startswith("msh"), unnamed=chance.choice(["free", ""]))
    if source == "maximum_size":
        geo += f"Mesh.MeshSizeMax = {body.sketch.size!r};\n"
    if quads:
        geo += "Mesh.RecombineAll = 1;\n"
    case: Entry = {"model": body.material.model, **body.case}
    if "materials" not in case:
        case["material"] = {"E": body.material.E, "nu": body.material.nu, **case.get("material", {})}
    if body.material.model == "plane_stress":
        case["thickness"] = chance.choice([1, 0.02, 8])
    exact = {f"frequencies.{i}": Exact(frequency, frequency) for i, frequency in body.frequencies.items()}
    if body.regions:
        case["probes"], exact = static_values(chance, body.regions)
    if body.singular:
        del case["probes"]["peak"]
        exact = {path: value for path, value in exact.items() if not re.search(r"max_von_mises|\.peak\.", path)}
    summary = f"{body.summary}; {body.material.model}, {source}, {'quads' if quads else 'triangles'}"
    return Problem(seed, geometry.__name__, summary, source, body.sketch, geo, case, exact)
