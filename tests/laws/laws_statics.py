"""Loads and reactions balance, on the whole body and on each side of a cut; and so does heat."""
from dataclasses import replace

import numpy as np

from drafts import groups_of
from statics import EVERYWHERE, Side, Undetermined, resultant, states
from trials import ROUND_OFF, law
from values import flattened, scales

COMPONENTS = ("fx", "fy", "mz")


def shape_is_known(model):
    """On smooth curves, the nodes that Airy adds move the edges."""
    return not (model.has("smooth") and model.has("order2", "accuracy", "tolerance", "converge"))


def tolerance_of(model):
    """Gauss rules are not exact on curved edges. These bulge by under 3% of their length: 0.03^3 is 3e-5."""
    return 3e-5 if model.has("curved") else ROUND_OFF


def as_vector(force):
    return np.array([force[key] for key in COMPONENTS])


def with_inertia(state, case):
    """Inertia is a weight, under a gravity that has the shape of a rigid motion."""
    if "imbalance" not in case:
        return state
    return replace(state, loads=state.loads + [(1, state.rigid_field("gravity", -as_vector(case["imbalance"])))])


def reactions_on(state, case, side):
    """`uniform` has no reaction, but carries force across a cut."""
    given = state.model.case
    groups = {entry["name"]: [entry["group"]] for entry in given.get("supports", []) if "name" in entry}
    groups.update({entry["name"]: [term["group"] for term in entry["terms"]] for entry in given.get("equations", [])})
    held = {name: side.holds([at for group in own for at in state.places(group)]) for name, own in groups.items()}
    held.update({name: state.holds_body(side, body) for name, body in given.get("rigid", {}).items()})
    return sum((held[name] * as_vector(force) for name, force in case["reactions"].items()), np.zeros(3))


def known_components(model):
    """Periodic edges carry the others, and so does a ring's hoop stress."""
    if model.has("axisymmetric"):
        return ["fy"]
    return ["mz"] if model.has("sector") else ["fx", "fy"] if model.has("strip", "cell") else COMPONENTS


def must_vanish(trial, case, name, what, total, components):
    values = {("cases", name, what, key): total[COMPONENTS.index(key)] for key in components}
    forces = flattened([case["reactions"], case.get("imbalance", {})], ("cases", name))
    scale = scales({**forces, **dict.fromkeys(values, 0)})
    trial.equal(values, dict.fromkeys(values, 0), tolerance=tolerance_of(trial.drawn), scale=scale)


def settled_states(model, results):
    """What a release withholds is a load that statics does not give."""
    for name, state in states(model).items():
        if shape_is_known(model) and not state.withholds:
            yield name, state, results["cases"][name]


def check_equilibrium(trial, results):
    for name, state, case in settled_states(trial.drawn, results):
        total = with_inertia(state, case).applied() + reactions_on(state, case, EVERYWHERE)
        must_vanish(trial, case, name, "unbalanced", total, known_components(trial.model))


def unbalanced_below(state, case, name):
    """All the forces on the part of the body that lies before a section."""
    cut, forces = state.model.case["sections"][name], case["sections"][name]
    along = np.subtract(cut["to"], cut["from"]) / np.hypot(*np.subtract(cut["to"], cut["from"]))
    left = Side(tuple(cut["from"]), tuple(along))
    on_left = resultant(state.centroid(left), forces["N"] * left.outward + forces["V"] * along) + [0, 0, forces["M"]]
    is_left = left.holds([np.array(state.model.case["probes"]["first"])])
    side = left if is_left else Side(left.point, tuple(-along))
    return (on_left if is_left else -on_left) + state.applied(side) + reactions_on(state, case, side)


def check_cuts(trial, results):
    """A periodic body has a known force only on the slab between two cuts, and a cell on none."""
    model = trial.model
    if not model.has("sections") or model.has("cell") or (model.has("free") and model.has("sliding")):
        return
    pieces = [{"high": 1, "low": -1}] if model.has("strip", "sector") else [{"low": 1}, {"high": 1}]
    for name, state, case in settled_states(trial.drawn, results):
        state = with_inertia(state, case)
        for signs in pieces:
            try:
                total = sum(sign * unbalanced_below(state, case, cut) for cut, sign in signs.items())
            except Undetermined:
                continue
            must_vanish(trial, case, name, "-".join(signs), total, ["fy"] if state.is_ring else COMPONENTS)


@law
def equilibrium(trial):
    check_equilibrium(trial, trial.results)


@law
def cuts(trial):
    check_cuts(trial, trial.results)


@law
def totals(trial):
    """The areas and masses of regions, and the heat that is put in, are their integrals. All the heat leaves."""
    found, expected = trial.values, {}
    for name, state, _ in settled_states(trial.model, trial.results):
        for region, material in state.materials.items():
            at, volumes = state.volume_rule(region, EVERYWHERE)
            expected["cases", name, "regions", region, "area"] = (volumes / state.thickness(region, at)).sum()
            expected["cases", name, "regions", region, "mass"] = volumes.sum() * material["density"]
        for entry in trial.model.case.get("heat", []):
            if "flux" in entry:
                at, normals = state.surface_rule(entry, EVERYWHERE)
                expected["heat", "flux", "inflow"] = np.hypot(*normals.T) @ state.value(entry["flux"], at)
            if "source" in entry:
                rules = [state.volume_rule(region, EVERYWHERE) for region in groups_of(entry, state.mesh)]
                expected["heat", "source", "inflow"] = sum(v @ state.value(entry["source"], at) for at, v in rules)
    if "heat" in trial.results:
        others = [entry["inflow"] for name, entry in trial.results["heat"].items() if name != "hot"]
        expected["heat", "hot", "inflow"], expected["conduction", "imbalance"] = -sum(others), 0
    trial.equal(found, expected, lambda path: path in expected, tolerance_of(trial.model))
