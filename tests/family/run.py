"""Solve the seeded family with --tolerance, and hold the stated errors against the true ones.

The program is $AIRY, or build/airy. Exits 1 if a target is missed.
From Python: runs = run_family(range(20), [0.01]); then misses(runs), offences(runs), table(runs).
"""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, Sequence

import problems
import wedges
from posing import Problem

ROUND_OFF = 1e-9  # of a value's scale; the exact values are good to a few more digits
LEAST_SUCCESS, LEAST_COVER, LEAST_RATIO, GREATEST_MEDIAN = 0.95, 0.95, 0.5, 10
TIME_LIMIT = 300


@dataclass
class Value:
    path: str
    exact: float
    scale: float
    found: float | None
    stated: float | None

    @property
    def error(self) -> float:
        return math.inf if self.found is None else abs(self.found - self.exact)

    @property
    def ratio(self) -> float | None:
        """Stated over true error, or None for round-off. Every value here has a limit, so to state none scores 0."""
        if self.stated is None:
            return 0
        return None if self.error < ROUND_OFF * self.scale else self.stated / self.error

    @property
    def covered(self) -> bool:
        return self.ratio is None or self.ratio >= 1


@dataclass
class Run:
    seed: int
    kind: str
    summary: str
    tolerance: float
    status: int | None  # None if it ran out of time
    message: str
    unknowns: int | None
    seconds: float
    values: list[Value]  # of any run with results: one that exits 1 still states its errors

    def is_outside(self, value: Value) -> bool:
        return self.status == 0 and value.error > self.tolerance * value.scale


@dataclass
class Score:
    """A figure is None if there was nothing to take it from."""

    runs: int
    succeeded: float
    outside: int
    covered: float | None
    least_ratio: float | None
    median_ratio: float | None
    median_unknowns: float | None
    most_unknowns: float | None
    median_seconds: float
    most_seconds: float


def program() -> str:
    named = os.environ.get("AIRY", str(Path(__file__).resolve().parents[2] / "build/airy"))
    return os.path.abspath(named) if os.sep in named else named  # it is run from the problem's folder


def look_up(results: Any, path: str) -> float | None:
    try:
        for key in path.split("."):
            results = results[int(key) if isinstance(results, list) else key]
    except (LookupError, TypeError):
        return None
    return results if isinstance(results, (int, float)) and math.isfinite(results) else None


def error_path(path: str) -> str:
    case = "cases.default."
    return f"{case}errors.{path.removeprefix(case)}" if path.startswith(case) else f"errors.{path}"


def solve(problem: Problem, case: Path, tolerance: float) -> Run:
    """Runs the program on a problem's files. A tolerance of 0 stands for a plain solve."""
    options = ["--tolerance", repr(tolerance)] if tolerance else []
    command = [program(), "solve", case.name, *options, "--json", "--no-vtk"]
    start = time.perf_counter()
    try:
        done = subprocess.run(command, cwd=case.parent, capture_output=True, text=True, timeout=TIME_LIMIT)
        status, output, message = done.returncode, done.stdout, done.stderr.strip().rpartition("\n")[2]
    except subprocess.TimeoutExpired:
        status, output, message = None, "", f"stopped after {TIME_LIMIT} seconds"
    seconds = time.perf_counter() - start
    case.with_name(f"results_{tolerance:g}.json").write_text(output)
    try:
        results = json.loads(output)
    except ValueError:
        results = {}
    unknowns = results.get("unknowns")
    values = [
        Value(path, exact.value, exact.scale, look_up(results, path), look_up(results, error_path(path)))
        for path, exact in problem.exact.items()
        if status == 0 or unknowns is not None
    ]
    return Run(problem.seed, problem.kind, problem.summary, tolerance, status, message, unknowns, seconds, values)


def each_run(
    seeds: Iterable[int],
    tolerances: Sequence[float],
    jobs: int = 1,
    keep: Path | None = None,
    make: Callable[[int], Problem] = problems.problem,
) -> Iterator[Run]:
    """In order of seed. With `keep`, each problem's files stay in a folder there."""

    def runs_of(seed: int) -> list[Run]:
        problem = make(seed)
        with tempfile.TemporaryDirectory() as scratch:
            case = problem.write((keep or Path(scratch)) / f"{seed}_{problem.kind}")
            return [solve(problem, case, tolerance) for tolerance in tolerances]

    with ThreadPoolExecutor(jobs) as pool:
        for runs in pool.map(runs_of, seeds):
            yield from runs


def run_family(seeds: Iterable[int], tolerances: Sequence[float], jobs: int = 1) -> list[Run]:
    return list(each_run(seeds, tolerances, jobs))


def score(runs: Sequence[Run]) -> Score:
    values = [value for run in runs for value in run.values]
    ratios = [value.ratio for value in values if value.ratio is not None]
    unknowns = [run.unknowns for run in runs if run.unknowns is not None]
    return Score(
        runs=len(runs),
        succeeded=sum(run.status == 0 for run in runs) / len(runs),
        outside=sum(any(map(run.is_outside, run.values)) for run in runs),
        covered=sum(value.covered for value in values) / len(values) if values else None,
        least_ratio=min(ratios, default=None),
        median_ratio=statistics.median(ratios) if ratios else None,
        median_unknowns=statistics.median(unknowns) if unknowns else None,
        most_unknowns=max(unknowns, default=None),
        median_seconds=statistics.median(run.seconds for run in runs),
        most_seconds=max(run.seconds for run in runs),
    )


def by_tolerance(runs: Sequence[Run]) -> dict[float, list[Run]]:
    tolerances = sorted({run.tolerance for run in runs}, reverse=True)
    return {tolerance: [run for run in runs if run.tolerance == tolerance] for tolerance in tolerances}


def misses(runs: Sequence[Run]) -> list[str]:
    """The targets that are missed. Each tolerance is judged apart, over all kinds."""
    found = [] if runs else ["nothing was run"]
    for tolerance, group in by_tolerance(runs).items():
        s = score(group)
        missed = []
        if s.outside:
            missed.append(f"{s.outside} runs exit 0 outside the tolerance")
        if s.succeeded < LEAST_SUCCESS:
            missed.append(f"only {s.succeeded:.1%} of runs exit 0")
        if s.covered is not None and s.covered < LEAST_COVER:
            missed.append(f"only {s.covered:.1%} of values are covered")
        if s.least_ratio is not None and s.least_ratio < LEAST_RATIO:
            missed.append(f"a stated error is {s.least_ratio:.3g} of the true one")
        if s.median_ratio is not None and s.median_ratio >= GREATEST_MEDIAN:
            missed.append(f"the median overstatement is {s.median_ratio:.3g} times")
        found += [f"at {tolerance:g}, {miss}" for miss in missed]
    return found


def shown(number: float | None, form: str) -> str:
    return "none" if number is None else format(number, form)


def offences(runs: Sequence[Run], below: float = LEAST_RATIO) -> list[str]:
    """Each run that fails, and each value that is outside its tolerance or states less than `below` of its error."""
    lines = []
    for run in runs:
        label = f"seed {run.seed} at {run.tolerance:g}, {run.kind} ({run.summary})"
        if run.status != 0:
            lines.append(f"{label}: exit {shown(run.status, 'd')}: {run.message}")
        for value in run.values:
            faults = ["outside"] if run.is_outside(value) else []
            if value.ratio is not None and value.ratio < below:
                faults.append(f"stated/true {value.ratio:.2g}")
            if faults:
                lines.append(
                    f"{label}: {value.path.removeprefix('cases.default.')} is {shown(value.found, '.8g')} "
                    f"± {shown(value.stated, '.2g')}, not {value.exact:.8g}, "
                    f"off by {value.error / value.scale:.2g} of its scale: {', '.join(faults)}"
                )
    return lines


COLUMNS = {  # the heading and format of each figure of a Score, in its order
    "runs": "d",
    "exit 0": ".1%",
    "exit 0 but outside": "d",
    "covered": ".1%",
    "least stated/true": ".2f",
    "median stated/true": ".1f",
    "median unknowns": ",.0f",
    "most unknowns": ",.0f",
    "median seconds": ".2f",
    "most seconds": ".2f",
}


def table(runs: Sequence[Run], kinds: bool = True) -> str:
    """Markdown: for each tolerance, a row for each kind if those are wanted, and one for all."""
    rows = [["tolerance", "kind", *COLUMNS], ["---"] * (2 + len(COLUMNS))]
    for tolerance, group in by_tolerance(runs).items():
        names = sorted({run.kind for run in group}) if kinds else []
        parts = {name: [run for run in group if run.kind == name] for name in names}
        for name, part in {**parts, "**all**": group}.items():
            rows.append([f"{tolerance:g}", name, *map(shown, asdict(score(part)).values(), COLUMNS.values())])
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def seed_range(text: str) -> range:
    first, end = text.split(":")
    return range(int(first), int(end))


def add_selection(parser: argparse.ArgumentParser, seeds: str) -> None:
    parser.add_argument("--seeds", type=seed_range, default=seeds, metavar="A:B", help=f"B excluded; default {seeds}")
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--only", choices=problems.KINDS, metavar="KIND", help=", ".join(problems.KINDS))
    which.add_argument("--held-out", action="store_true", help="the geometries that are kept out of tuning, instead")
    which.add_argument("--corners", action="store_true", help="plates with a singular corner, instead")


def selection(options: argparse.Namespace) -> tuple[list[int], Callable[[int], Problem]]:
    if options.held_out:
        import held_out

        return list(options.seeds), held_out.problem
    if options.corners:
        return list(options.seeds), wedges.problem
    return [seed for seed in options.seeds if options.only in (None, problems.kind_of(seed))], problems.problem


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_selection(parser, "0:200")
    parser.add_argument("--tolerances", type=float, nargs="+", default=[0.01, 0.001], metavar="T")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep each problem's files and results")
    parser.add_argument("--dump", default=os.devnull, metavar="FILE.jsonl", help="a line for each run, as it ends")
    parser.add_argument("--uncovered", action="store_true", help="list every value that is not covered")
    options = parser.parse_args(arguments)
    seeds, make = selection(options)
    runs = []
    with open(options.dump, "w") as dump:
        for run in each_run(seeds, options.tolerances, options.jobs, options.keep, make):
            print(json.dumps(asdict(run)), file=dump, flush=True)
            runs.append(run)
    print(table(runs))
    missed = misses(runs)
    for line in offences(runs, 1 if options.uncovered else LEAST_RATIO):
        print(f"\n- {line}", end="")
    print("\n\n" + ("\n".join(f"Missed: {miss}" for miss in missed) or "Every target is met."))
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
