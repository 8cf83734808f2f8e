"""Values that follow from others do so, and the mesh studies report what a plain solve of their mesh gives."""
import csv
import math

import numpy as np

from drafts import all_materials
from laws_invariance import UNIT_CASES
from laws_statics import check_cuts, check_equilibrium
from trials import law
from values import comparable, flattened, table


def invariants(xx, yy, zz, xy):
    low, middle, high = np.linalg.eigvalsh([[xx, xy, 0], [xy, yy, 0], [0, 0, zz]])
    von_mises = math.hypot(high - middle, middle - low, high - low) / math.sqrt(2)
    return {"s1": high, "s3": low, "tresca": high - low, "von_mises": von_mises}


def derived_at(probe, offset):
    xx, yy, zz, xy = (probe[key] for key in ("sxx", "syy", "szz", "sxy"))
    values = invariants(xx, yy, zz, xy)
    if math.hypot(xx - yy, xy) > 1e-3 and not (xx < yy and abs(xy) < 1e-6):
        values["angle"] = math.degrees(math.atan2(2 * xy, xx - yy)) / 2
    if "ur" in probe:
        r = offset / np.hypot(*offset)
        t, stress, u = np.array([-r[1], r[0]]), np.array([[xx, xy], [xy, yy]]), [probe["ux"], probe["uy"]]
        values.update(ur=r @ u, ut=t @ u, srr=r @ stress @ r, stt=t @ stress @ t, srt=r @ stress @ t)
    return values


def derived_in(case, model):
    pole, strengths = model.case.get("polar", [0, 0]), strengths_of(model)
    probes = {name: probe for name, probe in case["probes"].items() if probe["sxx"] is not None}
    values = {"probes": {n: derived_at(p, np.subtract(model.case["probes"][n], pole)) for n, p in probes.items()}}
    stresses = {n: r["max_von_mises"] for n, r in case["regions"].items() if r.get("max_von_mises") is not None}
    factors = {name: min(strengths[name] / max(stresses[name], 1e-30), 1e6) for name in strengths.keys() & stresses}
    values["regions"] = {name: {"safety_factor": factor} for name, factor in factors.items()}
    values["max_von_mises"] = max(stresses.values())
    if factors:
        values["safety_factor"] = min(factors.values())
    values["peaks"] = [{"von_mises": case["max_von_mises"], **case["peak"]}]
    values["sections"] = {}
    for name, section in case.get("sections", {}).items():
        if section["membrane"]["nn"] is not None:
            of_mean = invariants(*(section["membrane"][key] for key in ("nn", "tt", "zz", "nt")))
            values["sections"][name] = {"membrane": {key: of_mean[key] for key in ("von_mises", "tresca")}}
    return values


def strengths_of(model):
    return {material["group"]: material["strength"] for material in all_materials(model.case) if "strength" in material}


def check_envelope(trial, results):
    cases = {name: flattened(case) for name, case in results["cases"].items() if name not in UNIT_CASES}
    found, expected = {}, {}
    for (*path, which), value in flattened(results.get("envelope", {})).items():
        if which in ("value", "min", "max"):
            values = [case[tuple(path)] for case in cases.values() if case.get(tuple(path)) is not None]
            extreme = min if which == "min" or path == ["safety_factor"] else max
            found["envelope", which, *path] = value
            expected["envelope", which, *path] = extreme(values, key=abs if which == "value" else None, default=None)
    trial.equal(found, expected, what="in the envelope")


def check_derived(trial, results):
    expected = {"cases": {name: derived_in(case, trial.model) for name, case in results["cases"].items()}}
    expected["modes"] = [{"frequency": frequency} for frequency in sorted(results["frequencies"])]
    # A sliding tie leaves a cell no stiffness in shear, and a rigid region gives it no finite one in z.
    stiffness = np.array(results.get("homogenised", {}).get("stiffness", [[None]]), float)
    if np.isfinite(stiffness).all() and np.linalg.cond(stiffness) < 1e9:
        compliance = np.linalg.inv(stiffness)
        moduli = dict(zip(["Ex", "Ey", "Gxy", "Ez"], 1 / compliance.diagonal()))
        nu_xy = -compliance[1, 0] / compliance[0, 0]
        expected["homogenised"] = {**moduli, "nu_xy": nu_xy, "stiffness": stiffness.T.tolist()}
    expected = flattened(expected)
    trial.equal(flattened(results), expected, lambda path: path in expected)
    check_envelope(trial, results)


@law
def derived(trial):
    """Principal and polar values, maxima, safety factors, the envelope and a cell's moduli."""
    check_derived(trial, trial.results)


@law
def peaks_at_nodes(trial):
    """Each maximum is that of the table of nodes, and each peak is at a node that has its stress."""
    path = trial.folder / "nodes.csv"
    results = trial.run(trial.model.without("modes"), "--nodes", path)
    rows = list(csv.DictReader(path.read_text().splitlines()))
    for name, case in results["cases"].items():
        own = [row for row in rows if row.get("case", name) == name]
        x, y, ux, uy, stress = (np.array([row[key] for row in own], float) for key in "x y ux uy von_mises".split())

        def at(peak, key):
            there = stress[np.hypot(x - peak["x"], y - peak["y"]) < 1e-6]
            return {key: min(there, key=lambda value: abs(value - peak[key]), default=None)}

        expected = {
            "max_displacement": np.hypot(ux, uy).max(),
            "max_von_mises": stress.max(),
            "peaks": [at(peak, "von_mises") for peak in case["peaks"]],
            "regions": {key: at(region, "max_von_mises") for key, region in case["regions"].items()},
        }
        expected = flattened(expected, ("cases", name))
        trial.equal(flattened(case, ("cases", name)), expected, expected.__contains__)


@law
def adapted(trial):
    """The mesh that `accuracy` or `tolerance` saves gives the same results, and they obey statics."""
    if not trial.drawn.has("accuracy", "tolerance"):
        return
    model = trial.drawn.copy()
    for field in model.case.get("fields", {}).values():
        field["file"] = "case.msh"
    results = trial.run(model)
    # The file does not say which of its nodes were added on facets, and a roller's normals depend on that.
    if not (model.has("normal_roller", "bed") and model.has("curved", "sector")):
        again = trial.solve(model.without("accuracy", "tolerance"), "--mesh", trial.last_folder / "case.adapted.msh")
        trial.equal(again, table(comparable(results)), lambda p: p != ("warnings",) and not model.is_smoothed(p))
    for check in (check_equilibrium, check_cuts, check_derived):
        check(trial, results)


@law
def levels(trial):
    """The first level of `converge` is the plain solve, and the second obeys statics."""
    if not trial.drawn.has("converge"):
        return
    first, second = trial.run(trial.model, "--levels", 2, command="converge")["levels"]
    found = table(comparable({**first, "warnings": []}))
    trial.equal(found, trial.values, lambda path: path != ("warnings",) and "lines" not in path)
    for check in (check_equilibrium, check_cuts, check_derived):
        check(trial, second)
