"""Check the family's exact values against plain solves on fine quadratic meshes, so that no wrong formula can hide.

Prints the worst error of each problem, over its scale, on each mesh. Exits 1 if one ends above the limit.
"""
import argparse
import math
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import run
from posing import Problem


def worst_error(problem: Problem, fineness: float) -> tuple[float, str]:
    """With elements of that fraction of the distance from the features; and which value it is."""
    fine = replace(
        problem, source="default", geo=problem.sketch.graded_geo(fineness), case={**problem.case, "order": 2}
    )
    with tempfile.TemporaryDirectory() as folder:
        done = run.solve(fine, fine.write(Path(folder)), 0)
    if done.status != 0:
        return math.inf, done.message
    return max((value.error / value.scale, value.path) for value in done.values)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    run.add_selection(parser, "0:20")
    parser.add_argument("--fineness", type=float, nargs="+", default=[0.04, 0.02])
    parser.add_argument("--limit", type=float, default=1e-3)
    options = parser.parse_args()
    seeds, make = run.selection(options)
    failed = not seeds
    for problem in map(make, seeds):
        errors = [worst_error(problem, fineness) for fineness in options.fineness]
        failed |= errors[-1][0] > options.limit
        figures = " ".join(f"{error:.1e}" for error, _ in errors)
        print(f"{problem.seed} {problem.kind}: {figures} at {errors[-1][1]} ({problem.summary})", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
