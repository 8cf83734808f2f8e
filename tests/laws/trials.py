"""One model on trial: running Airy, and keeping count of what the laws find."""
import csv
import json
import os
import random
import subprocess
import sys
from collections import Counter
from functools import cached_property
from pathlib import Path

from values import comparable, family, scales, table

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))
from harness import AIRY  # noqa: E402

# The solver lets round-off reach 1e-7 of the displacement before it refines a solution, and finds modes to a
# residual of 1e-8, which a gap of 1e-3 between frequencies turns into 1e-5 of a shape.
ROUND_OFF, OF_SHAPES = 1e-7, 1e-5
LAWS = {}


def law(function):
    """A law takes a trial, and calls its `equal`. It returns at once if it says nothing of that model."""
    LAWS[function.__name__] = function
    return function


class Refused(Exception):
    """Airy gave no results."""

    def __init__(self, status, message):
        super().__init__(f"exit {status}: {message}")
        self.status = status


def add_lines(results, model, folder):
    """The tables of the lines go in with the load cases."""
    for name in model.case.get("lines", {}):
        for row in csv.DictReader((folder / f"case.{name}.csv").read_text().splitlines()):
            case = row.pop("case", next(iter(results["cases"]), None))
            if case in results["cases"]:
                values = {key: float(text) if text else None for key, text in row.items()}
                results["cases"][case].setdefault("lines", {}).setdefault(name, []).append(values)


class Trial:
    def __init__(self, seed, model, folder):
        self.seed, self.drawn, self.folder = seed, model, folder
        self.model = model.without("accuracy", "tolerance")  # the studies have laws of their own
        self.runs, self.checks, self.failures = 0, Counter(), []
        self.law, self.chance = "solving", None

    def run(self, model, *flags, command="solve"):
        """Airy's results, as it gives them. Each run has a folder, named after its law."""
        self.runs += 1
        self.last_folder = self.folder / f"{self.runs}-{self.law}"
        words = [AIRY, command, model.write(self.last_folder), "--json", "--threads", 1, *flags]
        has_files = command == "solve" and model.case.keys() & {"lines", "accuracy", "tolerance"}
        words += ["--no-vtk"] if command == "solve" else []
        quiet = {**os.environ, "OMP_NUM_THREADS": "1"}
        done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=600, env=quiet)
        fell_short = done.returncode == 1 and done.stdout and model.case.keys() & {"accuracy", "tolerance"}
        if done.returncode and not fell_short:
            lines = [line for line in done.stderr.splitlines() if "warning: " not in line]
            raise Refused(done.returncode, "\n".join(lines[-12:]).replace(f"{self.last_folder}/", ""))
        results = json.loads(done.stdout)
        if has_files:
            add_lines(results, model, self.last_folder)
        return results

    def solve(self, model, *flags):
        return table(comparable(self.run(model, *flags)))

    @cached_property
    def results(self):
        return self.run(self.model)

    @cached_property
    def values(self):
        return table(comparable(self.results))

    def equal(self, found, expected, governs=lambda path: True, tolerance=ROUND_OFF, what="", scale=None):
        """Every value that the law governs must be in both tables, and the same."""
        sizes = scale or scales(expected)
        misses = []
        for path in filter(governs, {**expected, **found}):
            a, b = found.get(path, "absent"), expected.get(path, "absent")
            self.checks[self.law] += 1
            if isinstance(a, (int, float)) and isinstance(b, (int, float)):
                allowed = max(tolerance, OF_SHAPES) if path[0] == "modes" and path[2] != "frequency" else tolerance
                error = abs(a - b) / sizes.get(family(path), 1)
                misses += [] if error <= allowed else [(error, path, a, b)]
            elif a != b:
                misses.append((0, path, a, b))
        if misses:
            worst = sorted(misses, key=lambda miss: -miss[0])[:4]
            lines = [f"  {'.'.join(map(str, path))} is {a}, not {b} ({error:.1e})" for error, path, a, b in worst]
            self.failures.append((self.law, "\n".join([f"{len(misses)} values differ {what}".rstrip(), *lines])))

    def hold_to(self, name):
        self.law, self.chance = name, random.Random(f"{self.seed} {name}")
        try:
            LAWS[name](self)
        except Refused as refusal:
            self.failures.append((name, f"an equivalent model was refused, {refusal}"))
