"""Remake docs/verification.md, its plots and the pictures of the examples, from the built program."""
import json
import os
import re
import sys
import tempfile
from dataclasses import astuple
from pathlib import Path

import yaml
from matplotlib.figure import Figure

sys.path.insert(0, str(Path(__file__).resolve().parent / "cli"))
sys.path.insert(0, str(Path(__file__).resolve().parent / "family"))
import held_out  # noqa: E402
import wedges  # noqa: E402
import run as family  # noqa: E402
import test_accuracy  # noqa: E402
import test_studies  # noqa: E402
from harness import BENCHMARKS, FIXTURES, FORMULATIONS, ROOT, airy, run  # noqa: E402

HEADLINES = {
    "nafems_le1": "probes.D.syy",
    "nafems_fv32": "frequencies.0",
    "nafems_t4": "probes.E.T",
    "stressed_ground": "probes.wall.syy",
    "heated_cylinder": "probes.bore.syy",
    "aster_hplp100": "cracks.edge.K1",
}
PICTURED = {"pipe": ["--field", "T"], "tunnel": ["--zoom", "0,-12,16,12"]}


def table(*rows: tuple) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def benchmarks() -> str:
    rows = [("case and source", "quantity", "target", "Airy", "error", "allowed")]
    for path in sorted(BENCHMARKS.glob("*.yaml")):
        title, source = (line[2:] for line in path.read_text().splitlines()[:2])
        label = f"[{title}](../tests/benchmarks/{path.name}). {source}"
        printed = re.sub(r" +ok\n {5,}(.*)", r" \1 ok", airy("check", path).stdout)  # a long name has a line to itself
        for line in printed.splitlines()[2:-1]:
            name, value, target, error, allowed, _ = re.sub(r"([<>]) (\S+)", r"\1\2 - -", line).rsplit(maxsplit=5)
            rows.append((label, f"`{name.strip()}`", target, value, error, allowed))
            label = ""
    return table(*rows)


def headlines() -> str:
    rows = [("benchmark", "quantity", "target", "Airy")]
    for name, path in HEADLINES.items():
        case = BENCHMARKS / f"{name}.yaml"
        found = json.loads(airy("solve", case, "--json", "-o", "out.vtu").stdout)
        [expected] = [item for item in yaml.safe_load(case.read_text())["expect"] if item["value"] == path]
        value = found if path.startswith("frequencies") else found["cases"][expected.get("case", "default")]
        for key in path.split("."):
            value = value[int(key) if isinstance(value, list) else key]
        title = case.read_text().splitlines()[0][2:]
        rows.append((f"[{title}](../tests/benchmarks/{case.name})", f"`{path}`", expected["equals"], f"{value:.6g}"))
    return table(*rows)


def error_bars() -> str:
    rows = [("problems", "tolerance", *list(family.COLUMNS)[:-2])]
    tolerances, jobs = [0.01, 0.001], os.cpu_count() or 1

    def held(first: int) -> list[family.Run]:
        return list(family.each_run(range(first, 8080, 2), tolerances, jobs, make=held_out.problem))

    for name, runs in (
        ("the family", family.run_family(range(8000, 8200), tolerances, jobs)),
        ("oval inclusion", held(8000)),
        ("hole near an edge", held(8001)),
        ("singular corners", list(family.each_run(range(8000, 8040), tolerances, jobs, make=wedges.problem))),
    ):
        print(*family.offences(runs), sep="\n")
        for tolerance, group in family.by_tolerance(runs).items():
            figures = map(family.shown, astuple(family.score(group))[:-2], family.COLUMNS.values())
            rows.append((name, tolerance, *figures))
    return table(*rows)


def orders() -> str:
    rows = [("element", "displacement (L2)", "energy", "estimate / true error")]
    figure = Figure(figsize=(9, 4), layout="tight")
    panels = dict(zip(("l2_error", "energy_error"), figure.subplots(1, 2)))
    for kind, element in FORMULATIONS:
        study = test_accuracy.manufactured_study(kind, element)["convergence"]
        effectivity = study["error_estimate"]["values"][-1] / study["energy_error"]["values"][-1]
        rows.append((f"{kind} {element}", *(f"{study[key]['order']:.2f}" for key in panels), f"{effectivity:.2f}"))
        for key, axes in panels.items():
            if element == "full":
                axes.loglog(
                    [4, 8, 16, 32], study[key]["values"], "o-", label=f"{kind}, order {study[key]['order']:.2f}"
                )
    for key, axes in panels.items():
        axes.set(xlabel="elements along a side", ylabel=key)
        axes.set_xticks([], minor=True)
        axes.set_xticks([4, 8, 16, 32], ["4", "8", "16", "32"])
        axes.legend()
    figure.savefig(ROOT / "docs/images/orders.png", dpi=100)
    return table(*rows)


def peaks() -> str:
    rows = [("case", "element", "estimate / true error", "peak stress error", "with nodal averaging")]
    for case in test_accuracy.PEAKS:
        for kind in "quad4", "quad9":
            effectivity, recovered, averaged = test_accuracy.peak_errors(*case, kind)
            rows.append(
                (case[0], kind, f"{effectivity:.2f}", f"{recovered:+.3%}", f"{averaged:+.2%}" if averaged else "")
            )
    return table(*rows)


def bracket() -> str:
    rows = [("order", "passes", "unknowns", "estimate", "true error", "uniform mesh: unknowns", "its true error")]
    figure = Figure(figsize=(6, 4), layout="tight")
    axes = figure.subplots()
    for order, levels in test_studies.BRACKET_LEVELS:
        out = run(FIXTURES / "bracket.geo", accuracy=0.01, **test_studies.bracket_case(order))
        uniform = test_studies.uniform_brackets(order, levels)
        errors = list(map(test_studies.bracket_error, uniform))
        passes = [[each[key] for each in out["passes"]] for key in ("unknowns", "error_estimate")]
        axes.loglog(*passes, f"C{order - 1}o-", label=f"adaptive, order {order} (estimate)")
        axes.loglog(
            [level["unknowns"] for level in uniform], errors, f"C{order - 1}s--", label=f"uniform, order {order}"
        )
        rows.append(
            (
                order,
                len(out["passes"]),
                out["unknowns"],
                f"{passes[1][-1]:.2%}",
                f"{test_studies.bracket_error(out):.2%}",
                uniform[-1]["unknowns"],
                f"{errors[-1]:.2%}",
            )
        )
    axes.set(xlabel="unknowns", ylabel="relative error in the energy norm")
    axes.legend()
    figure.savefig(ROOT / "docs/images/bracket.png", dpi=100)
    return table(*rows)


def main() -> None:
    page = ROOT / "docs/verification.md"
    text = page.read_text()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for make in headlines, error_bars, benchmarks, orders, peaks, bracket:
            block = f"<!-- {make.__name__} -->\n{make()}\n<!-- end -->"
            text = re.sub(f"<!-- {make.__name__} -->.*?<!-- end -->", lambda _: block, text, flags=re.S)
        for case in ROOT.glob("examples/*/*.yaml"):
            airy(
                "solve",
                case,
                "-o",
                "out.vtu",
                "--plot",
                case.with_suffix(".png"),
                *PICTURED.get(case.stem, []),
            )
    page.write_text(text)


if __name__ == "__main__":
    main()
