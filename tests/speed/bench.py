"""Time Airy, as whole processes from file to file. Only ratios within one run mean anything."""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
AIRY, WORK = HERE.parents[1] / "build/airy", HERE.parents[1] / "build/bench"
MESHES = {
    "small": (0.5, 0),
    "medium": (0.177, 1),
    "large": (0.112, 2),
    "huge": (0.0775, 3),
    "small9": (0.177, 0),
    "large9": (0.112, 1),
}  # the last two are solved at order 2
PHASES = ["read", "order", "assemble", "factor", "recover", "write"]
PLATE = {
    "material": {"E": 206900, "nu": 0.29},
    "supports": [{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}],
    "loads": [{"group": "top", "traction": [0, 450]}],
    "probes": {"top": [0, 10]},
}


@dataclass
class Run:
    seconds: float
    memory: float
    output: str


def timed(command: list, **environment: str) -> Run:
    with open(WORK / "log.txt", "w") as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=WORK, stdout=subprocess.PIPE, stderr=log, text=True, env={**os.environ, **environment}
        )
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed:\n{(WORK / 'log.txt').read_text()}")
    return Run(time.perf_counter() - start, usage.ru_maxrss * 1024, output)


def mesh(name: str) -> str:
    if not (WORK / f"{name}.msh").exists():
        h, splits = MESHES[name]
        timed(
            [
                "gmsh",
                HERE / "plate.geo",
                "-0",
                "-setnumber",
                "h",
                str(h),
                "-setnumber",
                "splits",
                str(splits),
                "-o",
                "new.msh",
            ]
        )
        (WORK / "new.msh").rename(WORK / f"{name}.msh")
    return f"{name}.msh"


def airy(name: str, *flags: str, **changes: object) -> Run:
    order = {"order": 2} if name.endswith("9") else {}
    (WORK / "plate.yaml").write_text(json.dumps({"mesh": mesh(name), **PLATE, **order, **changes}))
    for path in WORK.glob("plate*.vtu"):
        path.unlink()
    return timed([AIRY, "solve", "plate.yaml", "--json", *flags])


def fenicsx(name: str) -> Run:
    """Its fastest set-up on two cores: a rank for each, with one BLAS thread."""
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return timed(
        [
            "mpirun",
            *as_root,
            "--use-hwthread-cpus",
            "--mca",
            "btl",
            "self,vader",
            "-n",
            str(len(os.sched_getaffinity(0))),
            sys.executable,
            HERE / "fenicsx.py",
            mesh(name),
        ],
        OPENBLAS_NUM_THREADS="1",
    )


def middle(runs: list) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def show(name: str, run: Run) -> None:
    results = json.loads(run.output)
    phases = "".join(f"{results['seconds'][phase]:9.2f}" for phase in PHASES)
    print(f"{name:8}{results['unknowns']:9}{phases}{run.seconds:9.2f}{run.memory / 1e9:9.2f}", flush=True)


def show_pair(name: str, pairs: list) -> None:
    ours, theirs = (middle(list(runs)) for runs in zip(*pairs))
    uy = json.loads(ours.output)["cases"]["default"]["probes"]["top"]["uy"]
    their_uy, their_memory = map(float, theirs.output.split()[-2:])
    if not math.isclose(uy, their_uy, rel_tol=1e-9):
        sys.exit(f"{name}: Airy gives uy = {uy}, and FEniCSx {their_uy}")
    ratios = [b.seconds / a.seconds for a, b in pairs]
    show(name, ours)
    print(
        f"{'':8}FEniCSx {theirs.seconds:.2f} s, {their_memory / 1e9:.2f} GB; both give uy = {uy:.9e}; "
        f"ratio {statistics.median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f})",
        flush=True,
    )


def compare(repeats: int) -> None:
    """Each program runs twice in its turn, since a virtual machine may pay its host for the first run's memory."""
    fenicsx("small")  # it compiles its forms on first use
    for name in "small", "medium", "large":
        turns = [(airy(name), airy(name), fenicsx(name), fenicsx(name)) for _ in range(repeats)]
        show_pair(name, [turn[0::2] for turn in turns])
        show_pair(" again", [turn[1::2] for turn in turns])


def scaling(repeats: int) -> None:
    for name in "medium", "large", "small9", "large9":
        show(name, middle([airy(name) for _ in range(repeats)]))


def cases(repeats: int) -> None:
    ten = {f"c{i}": {"loads": [{"group": "right", "pressure": i}]} for i in range(10)}
    pairs = [(airy("large", "--no-vtk"), airy("large", "--no-vtk", cases=ten)) for _ in range(repeats)]
    for name, runs in zip(("1 case", "10 cases"), zip(*pairs)):
        show(name, middle(list(runs)))
    print(f"ten cases over one: {statistics.median(b.seconds / a.seconds for a, b in pairs):.2f}")


def modes(repeats: int) -> None:
    heavy = {"material": {**PLATE["material"], "density": 1e-8}, "modes": 10}
    runs = [(airy("large"), airy("large", **heavy, loads=[]), airy("large", **heavy)) for _ in range(repeats)]
    for name, column in zip(("static", "10 modes", "both"), zip(*runs)):
        show(name, middle(list(column)))
    for name, k in ("ten modes", 1), ("ten modes and the loads", 2):
        print(f"{name} over a static solve: {statistics.median(row[k].seconds / row[0].seconds for row in runs):.2f}")


def threads(repeats: int) -> None:
    """With fewer cores than threads this is a model: it takes no account of shared caches or memory."""
    paths = {}
    for count in 1, 2, 4, 8, 16:
        runs = [airy("large", "--threads", str(count)) for _ in range(repeats)]
        paths[count] = min(json.loads(run.output)["seconds"]["critical_path"] for run in runs)
        show(f"{count} thr.", middle(runs))
        print(f"{'':8}critical path {paths[count]:.2f} s, {paths[1] / paths[count]:.1f} times shorter than with one")


def constraints(repeats: int) -> None:
    for cut in 0, 1:
        if not (WORK / f"square{cut}.msh").exists():
            timed(["gmsh", HERE / "square.geo", "-2", "-setnumber", "cut", str(cut), "-o", "new.msh"])
            (WORK / "new.msh").rename(WORK / f"square{cut}.msh")
    cell = [{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}]
    plain = {
        "mesh": "square0.msh",
        "material": PLATE["material"],
        "loads": PLATE["loads"],
        "supports": [{"group": "bottom", "fixed": True}],
    }
    kinds = {
        "plain": {},
        "periodic": {"periodic": cell, "supports": [], "loads": [{"mean_strain": [1e-3, 0, 0]}]},
        "tie": {"mesh": "square1.msh", "ties": [{"group": "below", "to": "above"}]},
        "rigid": {"rigid": {"lid": {"group": "top"}}},
        "ezz": {"model": "generalised_plane_strain"},
    }
    runs: dict = {name: [] for name in kinds}
    for name in list(kinds) * repeats:
        (WORK / "square.yaml").write_text(json.dumps({**plain, **kinds[name]}))
        (WORK / "square.vtu").unlink(missing_ok=True)
        runs[name].append(timed([AIRY, "solve", "square.yaml", "--json"]))
    for name in kinds:
        show(name, middle(runs[name]))
    for name in list(kinds)[1:]:
        ratios = [b.seconds / a.seconds for a, b in zip(runs["plain"], runs[name])]
        print(f"{name} over plain: {statistics.median(ratios):.2f}")


def huge(_: int) -> None:
    show("huge", airy("huge"))


def main() -> None:
    studies = {study.__name__: study for study in (compare, scaling, cases, modes, threads, constraints, huge)}
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("study", nargs="?", choices=studies, default="compare", help="huge needs about 20 GB")
    parser.add_argument("--repeats", type=int, default=3, help="the run with the median time is shown")
    arguments = parser.parse_args()
    WORK.mkdir(exist_ok=True)
    print(f"{'mesh':8}" + "".join(f"{word:>9}" for word in ["unknowns", *PHASES, "total s", "peak GB"]))
    studies[arguments.study](arguments.repeats)


if __name__ == "__main__":
    main()
