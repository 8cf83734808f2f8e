"""Running airy, and making meshes for it."""
import json
import os
import random
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
FIXTURES, BENCHMARKS = ROOT / "tests/fixtures", ROOT / "tests/benchmarks"
AIRY = os.environ.get("AIRY", str(ROOT / "build/airy"))
SANITIZED = bool(os.environ.get("AIRY_SANITIZE"))

GMSH_TYPE = {"point": 15, "line2": 1, "line3": 8, "tri3": 2, "tri6": 9, "quad4": 3, "quad8": 16, "quad9": 10}
DIMENSION = {"point": 0, "line2": 1, "line3": 1}
KINDS = ["quad4", "quad8", "quad9", "tri3", "tri6"]
MODELS = ["plane_strain", "plane_stress", "axisymmetric"]
FORMULATIONS = [(kind, "full") for kind in KINDS] + [
    ("quad4", "bbar"),
    ("quad4", "enhanced"),
    ("quad8", "bbar"),
    ("quad8", "reduced"),
    ("quad9", "bbar"),
]
STEEL = {"E": 1000, "nu": 0.25}  # lambda = mu = 400
ROLLERS = [{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}]
CLAMP = [{"group": "left", "fixed": True}]


def airy(*words, status=0, **options):
    done = subprocess.run([AIRY, *map(str, words)], capture_output=True, text=True, timeout=120, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def gmsh(*words):
    subprocess.run(["gmsh", *map(str, words)], check=True, capture_output=True)


def write_case(mesh, **case):
    """Write case.yaml, and case.msh if the mesh is not a path."""
    if isinstance(mesh, Mesh):
        mesh = mesh.write("case.msh")
    if "materials" not in case:
        case.setdefault("material", STEEL)
    Path("case.yaml").write_text(json.dumps({"mesh": str(mesh), **case}, indent=1, ensure_ascii=False))
    return "case.yaml"


def results(*words):
    return json.loads(airy("solve", *words, "--json").stdout)


def run(mesh, *flags, **case):
    return results(write_case(mesh, **case), *flags)


def solve(mesh, *flags, **case):
    return run(mesh, *flags, **case)["cases"]["default"]


def refusal(mesh, status=2, **case):
    return airy("solve", write_case(mesh, **case), status=status).stderr


def info(mesh):
    return json.loads(airy("info", mesh.write("info.msh") if isinstance(mesh, Mesh) else mesh, "--json").stdout)["mesh"]


def read_vtu(path="case.vtu"):
    import meshio

    return meshio.read(path)


@dataclass
class Mesh:
    nodes: dict  # tag: (x, y) or (x, y, z)
    cells: list  # (kind, physical tag, node tags)
    names: dict = field(default_factory=dict)  # (dimension, tag): name

    def text(self):
        lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$PhysicalNames", len(self.names)]
        lines += [f'{dimension} {tag} "{name}"' for (dimension, tag), name in self.names.items()]
        lines += ["$EndPhysicalNames", "$Nodes", len(self.nodes)]
        lines += [" ".join([str(tag)] + [repr(float(c)) for c in (*at, 0)[:3]]) for tag, at in self.nodes.items()]
        lines += ["$EndNodes", "$Elements", len(self.cells)]
        lines += [
            " ".join(map(str, [i + 1, GMSH_TYPE[kind], 2, group, 1, *nodes]))
            for i, (kind, group, nodes) in enumerate(self.cells)
        ]
        return "\n".join(map(str, lines + ["$EndElements", ""]))

    def write(self, path):
        Path(path).write_text(self.text())
        return path

    def mapped(self, function):
        return Mesh({tag: function(*at) for tag, at in self.nodes.items()}, self.cells, self.names)

    def retagged(self, new):
        return Mesh(
            {new[tag]: at for tag, at in self.nodes.items()},
            [(kind, group, [new[n] for n in nodes]) for kind, group, nodes in self.cells],
            self.names,
        )

    def joined(self, other, weld=False):
        """Both meshes; with weld, nodes at one place become one. The other's groups end in 2."""
        place = {tuple(np.round(at, 9)): tag for tag, at in self.nodes.items()} if weld else {}
        other = other.retagged(
            {tag: place.get(tuple(np.round(at, 9)), tag + max(self.nodes)) for tag, at in other.nodes.items()}
        )
        return Mesh(
            {**other.nodes, **self.nodes},
            self.cells + [(k, g + 100, n) for k, g, n in other.cells],
            {**self.names, **{(d, t + 100): name + "2" for (d, t), name in other.names.items()}},
        )


def rectangle(kind="quad4", nx=3, ny=3, x=(0, 1), y=(0, 1), seed=None, curved=False):
    """Groups: bottom, right, top, left, the curve middle (between the surfaces west and east).

    A seed moves the inner corners at random; curved moves the other inner nodes too.
    """
    chance, nodes, cells = random.Random(seed), {}, []
    quadratic = kind not in ("quad4", "tri3")

    def place(i, j):
        return np.array([x[0] + (x[1] - x[0]) * i / (2 * nx), y[0] + (y[1] - y[0]) * j / (2 * ny)])

    def shaken(i, j, amount):
        inner = seed is not None and 0 < i < 2 * nx and 0 < j < 2 * ny and i != 2 * (nx // 2)
        return (place(1, 1) - place(0, 0)) * [chance.uniform(-amount, amount) if inner else 0 for _ in "xy"]

    corner = {
        (i, j): place(i, j) + shaken(i, j, 0.45) for i in range(0, 2 * nx + 1, 2) for j in range(0, 2 * ny + 1, 2)
    }

    def node(*between):
        i, j = (sum(c) // len(between) for c in zip(*between))
        at = sum(corner[c] for c in between) / len(between)
        nodes.setdefault(1 + i + (2 * nx + 1) * j, tuple(at + shaken(i, j, 0.06 * (curved and len(between) > 1))))
        return 1 + i + (2 * nx + 1) * j

    def add(kind, group, corners):
        sides = list(zip(corners, corners[1:] + corners[:1]))[: 1 if len(corners) == 2 else 4]
        tags = [node(c) for c in corners] + [node(*side) for side in sides if quadratic]
        cells.append((kind, group, tags + ([node(*corners)] if kind == "quad9" else [])))

    for i in range(0, 2 * nx, 2):
        for j in range(0, 2 * ny, 2):
            a, b, c, d = (i, j), (i + 2, j), (i + 2, j + 2), (i, j + 2)
            for corners in [[a, b, c, d]] if "quad" in kind else [[a, b, c], [a, c, d]]:
                add(kind, 6 if i < 2 * (nx // 2) else 7, corners)
    line = "line3" if quadratic else "line2"
    for i in range(0, 2 * nx, 2):
        add(line, 1, [(i, 0), (i + 2, 0)])
        add(line, 3, [(i, 2 * ny), (i + 2, 2 * ny)])
    for j in range(0, 2 * ny, 2):
        for group, i in ((2, 2 * nx), (4, 0), (5, 2 * (nx // 2))):
            add(line, group, [(i, j), (i, j + 2)])
    names = ["bottom", "right", "top", "left", "middle", "west", "east"]
    return Mesh(nodes, cells, {(1 if tag < 6 else 2, tag): name for tag, name in enumerate(names, 1)})


def sector(kind, radial, around, radii=(1, 2), degrees=90):
    """A piece of a ring: left is its bore, right its outside, bottom the edge on the x axis."""
    return rectangle(kind, radial, around, radii, (0, np.radians(degrees))).mapped(
        lambda r, angle: (r * np.cos(angle), r * np.sin(angle))
    )
