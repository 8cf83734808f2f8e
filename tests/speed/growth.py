"""Run each list of a case file at one and ten times the size, and compare processor time and peak memory.

Unless its name says otherwise, a study's mesh grows with its list, so that a cost of entries times mesh shows
as a ratio near 100, and a linear one as a ratio near 10.
"""
import argparse
import json
import math
import os
import random
import resource
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
AIRY, WORK = os.environ.get("AIRY", ROOT / "build/airy"), ROOT / "build/bench/growth"
STEEL = {"E": 1000, "nu": 0.3, "density": 1, "alpha": 1e-5}
PLAIN = {
    "mesh": "mesh.msh",
    "material": STEEL,
    "supports": [{"group": "left", "fixed": True}],
    "loads": [{"group": "right", "traction": [1, 0]}],
}
STUDIES = {}


class Plate:
    """A square of so many tiles or a few more, each of 2 x 2 unit quads unless it is given more cells.

    Its groups are left, right and body; and, if asked for, each tile's surface (tile0, ...) and lower edge (edge0,
    ...). Loose tiles share no nodes with the tile above, whose lower edge meets their upper one (upper0, ...).
    """

    def __init__(self, tiles, groups=(), cells=2, loose=False, place=lambda x, y: (x, y)):
        self.across, self.cells = math.ceil(math.sqrt(tiles)), cells
        self.tiles, self.size = range(self.across**2), self.across * cells
        self.nodes, self.names, self.elements = {}, {}, []
        self.place, self.loose = place, loose
        for t in self.tiles:
            x, y = self.corner(t)
            for i in range(x, x + cells):
                for j in range(y, y + cells):
                    corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
                    self.add(f"tile{t}" if "tile" in groups else "body", t, corners)
                for name, j in ("edge", y), ("upper", y + cells):
                    if name in groups:
                        self.add(f"{name}{t}", t, [(i, j), (i + 1, j)])
            for j in range(y, y + cells):
                if "slit" in groups and j == y + cells // 2:
                    for i in range(x + 2, x + cells - 2):
                        self.add(f"slit{t}", t, [(i, j), (i + 1, j)])
                for name, i in ("left", 0), ("right", self.size):
                    if i in (x, x + cells):
                        self.add(name, t, [(i, j), (i, j + 1)])
        self.write()

    def corner(self, t, dx=0, dy=0):
        return [t % self.across * self.cells + dx, t // self.across * self.cells + dy]

    def add(self, name, t, corners):
        row = t // self.across if self.loose else 0
        nodes = [self.nodes.setdefault((*corner, row), len(self.nodes) + 1) for corner in corners]
        tag = self.names.setdefault((len(corners) // 2, name), len(self.names) + 1)
        self.elements.append(f"{len(self.elements) + 1} {len(corners) - 1} 2 {tag} 1 {' '.join(map(str, nodes))}")

    def write(self):
        sections = {
            "PhysicalNames": [f'{dimension} {tag} "{name}"' for (dimension, name), tag in self.names.items()],
            "Nodes": ["{} {!r} {!r} 0".format(tag, *self.place(x, y)) for (x, y, _), tag in self.nodes.items()],
            "Elements": self.elements,
        }
        with open(WORK / "mesh.msh", "w") as file:
            file.write("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n")
            for name, lines in sections.items():
                file.write("\n".join([f"${name}", str(len(lines)), *lines, f"$End{name}\n"]))


def study(size, command="solve"):
    """Registers a function that writes the mesh for n entries, and gives what its case changes in PLAIN."""

    def register(function):
        STUDIES[function.__name__] = function, size, command
        return function

    return register


@study(2000)
def mesh_alone(n):
    Plate(n)
    return {}


@study(2000)
def materials(n):
    tiles = Plate(n, ["tile"]).tiles
    return {"material": None, "materials": [{"group": f"tile{t}", "E": 1000 + t % 7, "nu": 0.3} for t in tiles]}


@study(2000)
def supports_by_group(n):
    return {"supports": [{"group": f"edge{t}", "fixed": True} for t in Plate(n, ["edge"]).tiles]}


@study(2000)
def supports_of_regions(n):
    return {"supports": [{"group": f"tile{t}", "fixed": True} for t in Plate(n, ["tile"]).tiles[::3]]}


@study(2000)
def supports_at(n):
    plate = Plate(n)
    return {"supports": [{"at": plate.corner(t), "fixed": True} for t in plate.tiles]}


@study(2000)
def springs(n):
    plate = Plate(n)
    return {"supports": [{"at": plate.corner(t), "kx": 10, "ky": 10} for t in plate.tiles]}


@study(2000)
def loads_on_edges(n):
    return {"loads": [{"group": f"edge{t}", "traction": [1, t % 3]} for t in Plate(n, ["edge"]).tiles]}


@study(2000)
def loads_on_regions(n):
    tiles = Plate(n, ["tile"]).tiles
    return {"loads": [{"group": f"tile{t}", "gravity": [0, -1], "temperature": t % 5} for t in tiles]}


@study(2000)
def loads_at(n):
    plate = Plate(n)
    return {"loads": [{"at": plate.corner(t, 1, 1), "force": [1, 0]} for t in plate.tiles]}


@study(50)
def loads_that_vary(n):
    return {"loads": [{"group": f"tile{t}", "body": ["1 + x", 0]} for t in Plate(n, ["tile"]).tiles]}


@study(200)
def loads_by_where(n):
    plate = Plate(n)
    tests = ["abs(x - {}) < 1 && abs(y - {}) < 1".format(*plate.corner(t, 1, 1)) for t in plate.tiles]
    return {"loads": [{"where": test, "body": [1, 0]} for test in tests]}


@study(2000)
def bars(n):
    return {"bars": [{"group": f"edge{t}", "E": 1000, "area": 0.1} for t in Plate(n, ["edge"]).tiles]}


@study(2000)
def masses(n):
    plate = Plate(n)
    return {"masses": [{"at": plate.corner(t, 1, 1), "mass": 1} for t in plate.tiles], "loads": [{"gravity": [0, 1]}]}


@study(1000)
def ties(n):
    plate = Plate(n, ["edge", "upper"], loose=True)
    return {"ties": [{"group": f"edge{t}", "to": f"upper{t - plate.across}"} for t in plate.tiles[plate.across :]]}


@study(1000)
def periodic(n):
    plate = Plate(n, ["edge", "upper"], loose=True)
    return {"periodic": [{"group": f"edge{t}", "to": f"upper{t}"} for t in plate.tiles]}


@study(1000)
def rigid(n):
    bodies = Plate(n, ["edge"], cells=3).tiles[1::2]
    return {
        "rigid": {f"body{t}": {"group": f"edge{t}"} for t in bodies},
        "loads": [{"rigid": f"body{t}", "force": [1, 0]} for t in bodies],
    }


@study(1000)
def equations(n):
    plate = Plate(n)
    terms = [[{"at": plate.corner(t, 1, 1), "ux": 1}, {"at": plate.corner(t, 1, 0), "ux": -1}] for t in plate.tiles]
    return {"equations": [{"terms": pair} for pair in terms]}


@study(100)
def cases_on_one_mesh(n):
    Plate(50)
    return {"cases": {f"case{c}": {"loads": [{"gravity": [c, 1], "temperature": c}]} for c in range(n)}}


@study(99)
def combinations_on_one_mesh(n):
    Plate(50)
    return {
        "cases": {f"case{c}": {"loads": [{"gravity": [c, 1]}]} for c in range(10)},
        "combinations": {f"sum{k}": {f"case{c}": k + c for c in range(10)} for k in range(n)},
    }


@study(20)
def stages_on_one_mesh(n):
    tiles = Plate(400, ["tile"]).tiles
    return {"stages": {f"stage{k}": {"remove": f"tile{tiles[-1 - k]}"} for k in range(n)}, "loads": [{"body": [0, 1]}]}


@study(2000)
def probes(n):
    plate = Plate(n)
    return {
        "probes": {f"probe{t}": {"at": plate.corner(t, 0.3, 0.4), "group": "body"} for t in plate.tiles},
        "cases": {name: {"loads": [{"gravity": [0, 1]}]} for name in ("one", "two")},
    }


@study(2000)
def warnings(n):
    plate = Plate(n, ["edge"])
    return {
        "bars": [{"group": f"edge{t}", "E": 1000, "area": 0.1} for t in plate.tiles],
        "loads": [{"group": "body", "gravity": [0, 1]}],
    }


@study(200)
def lines(n):
    plate = Plate(n)
    return {
        "lines": {f"l{t}": {"from": plate.corner(t), "to": plate.corner(t, 2, 1), "points": 20} for t in plate.tiles}
    }


@study(2)
def long_lines_on_one_mesh(n):
    size = Plate(200).size
    return {"lines": {f"line{k}": {"from": [0, k], "to": [size, k], "points": 20000} for k in range(n)}}


@study(1000)
def line_on_graded_mesh(n):
    """Rings round a corner, whose elements shrink a million times."""
    size = 2 * math.ceil(math.sqrt(n))

    def place(x, y):
        radius = 1e-6 ** (1 - x / size)
        return radius * math.cos(1.5 * y / size), radius * math.sin(1.5 * y / size)

    plate = Plate(n, place=place)
    random.Random(1).shuffle(plate.elements)  # a mesher numbers them in no useful order
    plate.write()
    return {
        "supports": [{"group": "right", "fixed": True}],
        "loads": [{"body": [0, 1]}],
        "lines": {"fine": {"from": [1e-6, 1e-6], "to": [5e-5, 4e-5], "points": 2 * n}},
    }


@study(1000)
def sections(n):
    plate = Plate(n)
    return {
        "sections": {f"s{t}": {"from": plate.corner(t, 0.5, 0), "to": plate.corner(t, 0.5, 2)} for t in plate.tiles}
    }


@study(100)
def cracks(n):
    plate = Plate(n, ["slit"], cells=8)
    return {"cracks": {f"crack{t}": {"tip": plate.corner(t, 6, 4), "group": f"slit{t}"} for t in plate.tiles}}


@study(2000, "check")
def expect(n):
    plate = Plate(n)
    return {
        "probes": {f"probe{t}": plate.corner(t, 0.3, 0.4) for t in plate.tiles},
        "expect": [{"value": f"probes.probe{t}.ux", "below": 1e9} for t in plate.tiles],
    }


@study(2000)
def heat(n):
    tiles = Plate(n, ["tile", "edge"]).tiles
    return {
        "material": {**STEEL, "conductivity": 50},
        "heat": [{"group": f"tile{t}", "source": 1} for t in tiles]
        + [{"group": f"edge{t}", "temperature": 20} for t in tiles],
        "loads": [{"temperature": "T"}],
    }


@study(10)
def fields_on_one_mesh(n):
    plate = Plate(200)
    shutil.copy(WORK / "mesh.msh", WORK / "view.msh")
    with open(WORK / "view.msh", "a") as file:
        file.write(f'$NodeData\n1\n"view"\n1\n0\n3\n0\n1\n{len(plate.nodes)}\n')
        file.writelines([f"{tag} {x}\n" for (x, _, _), tag in plate.nodes.items()] + ["$EndNodeData\n"])
    return {
        "fields": {f"field{k}": {"file": "view.msh"} for k in range(n)},
        "loads": [{"group": "right", "traction": [f"field{k}", 0]} for k in range(n)],
    }


@study(48)
def parameters(n):
    plate = Plate(n, ["edge"], cells=6)
    return {
        "parameters": {f"load{t}": t % 7 for t in plate.tiles},
        "loads": [{"group": f"edge{t}", "traction": [f"load{t}", 1]} for t in plate.tiles],
    }


def write(name: str, times: int) -> None:
    function, size, _ = STUDIES[name]
    case = {**PLAIN, **function(size * times)}
    (WORK / "case.yaml").write_text(json.dumps({key: value for key, value in case.items() if value}, indent=0))


def measure(name: str, times: int, limit: int) -> tuple:
    """Processor seconds and peak bytes. Another process makes the input, since a child inherits our peak."""
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    with ProcessPoolExecutor(1) as writer:
        writer.submit(write, name, times).result()
    command = STUDIES[name][2]
    with open(WORK / "log.txt", "w") as log:
        process = subprocess.Popen(
            [AIRY, command, "case.yaml", "--threads", "1", *(["--no-vtk"] if command == "solve" else [])],
            cwd=WORK,
            stdout=subprocess.DEVNULL,
            stderr=log,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)),
        )
        _, status, usage = os.wait4(process.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    if status and seconds < 0.9 * limit:
        print(f"{name} failed: {(WORK / 'log.txt').read_text()[-400:]}", file=sys.stderr)
        return math.nan, math.nan
    return math.inf if status else seconds, usage.ru_maxrss * 1024


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench growth", description=__doc__)
    parser.add_argument("studies", nargs="*", metavar="STUDY", help=f"all by default: {', '.join(STUDIES)}")
    parser.add_argument("--limit", type=int, default=60, help="processor seconds, after which a run counts as inf")
    arguments = parser.parse_args()
    for name in set(arguments.studies) - set(STUDIES):
        parser.error(f"no study {name}")
    print(f"{'study':26}" + "".join(f"{word:>9}" for word in "entries|1x s|10x s|ratio|1x MB|10x MB|ratio".split("|")))
    failed = False
    for name in arguments.studies or STUDIES:
        (time, memory), (later, more) = (measure(name, times, arguments.limit) for times in (1, 10))
        failed |= math.isnan(time + later)
        print(
            f"{name:26}{10 * STUDIES[name][1]:9}{time:9.2f}{later:9.2f}{later / time:9.1f}"
            f"{memory / 1e6:9.0f}{more / 1e6:9.0f}{more / memory:9.1f}",
            flush=True,
        )
    sys.exit(failed)


if __name__ == "__main__":
    main()
