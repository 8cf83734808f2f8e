"""Loads superpose, and load cases do not disturb each other."""
from drafts import load_lists
from expressions import times
from trials import law
from values import LINEAR, is_of_mesh, is_recovered, key_of, scales


def of_case(values, name):
    """Under one name, so that load cases can be compared."""
    return {("cases", "") + path[2:]: value for path, value in values.items() if path[:2] == ("cases", name)}


def is_linear(path):
    return path[0] == "cases" and key_of(path) in LINEAR


def must_be_sum(trial, found, terms, smoothed_alike=False):
    """Terms are pairs of a factor and a table. A value that one of them leaves undefined has no sum."""
    paths = [path for path in found if is_linear(path) and (smoothed_alike or not trial.model.is_smoothed(path))]
    paths = [path for path in paths if all(values.get(path) is not None for _, values in [(1, found), *terms])]
    expected = {path: sum(factor * values[path] for factor, values in terms) for path in paths}
    sizes = [scales(values) for _, values in terms]
    scale = {family: max(size.get(family, 0) for size in sizes) for family in sizes[0]}
    trial.equal(found, expected, expected.__contains__, scale=scale)


@law
def superposition(trial):
    """The loads are shared out between two models. A third has none, for what supports and overlaps prescribe."""
    if trial.model.loads_break_a_joint():
        return
    first, second, neither = (trial.model.without("modes", "homogenise") for _ in range(3))
    for own, other, none in zip(*(load_lists(model.case) for model in (first, second, neither))):
        # Loads that balance each other stay together.
        kept = [trial.model.has("balanced") or trial.chance.random() < 0.5 for _ in own]
        own[:], other[:] = ([load for load, k in zip(own, kept) if k == wanted] for wanted in (True, False))
        none[:] = [{"body": [0, 0]}]
        own += none
        other += none
    terms = [(1, trial.solve(first)), (1, trial.solve(second)), (-1, trial.solve(neither))]
    must_be_sum(trial, trial.values, terms)


def scaled(load, factor):
    """A spin has no negative, so it is given as a gravity."""
    selector = {key: load[key] for key in load.keys() & {"group", "where", "rigid"}}
    if "spin" in load and factor != 1:
        outward = [f"{axis} - ({centre})" for axis, centre in zip("xy", load.get("about", [0, "y"]))]
        return selector | {"gravity": times(factor * load["spin"] ** 2, outward)}
    return load | {key: times(factor, load[key]) for key in load.keys() - selector.keys() - {"about"}}


@law
def cases_alone(trial):
    """A load case or a combination is the model that has just its loads. But load cases share the places
    where stress may jump, and so the way that it is smoothed."""
    case = trial.model.case
    if "cases" not in case or trial.model.loads_break_a_joint():
        return
    name = trial.chance.choice([*case["cases"], *2 * list(case.get("combinations", []))])
    alone = trial.model.without("cases", "combinations", "modes", "homogenise")
    for term, factor in case.get("combinations", {}).get(name, {name: 1}).items():
        alone.case["loads"] += [scaled(load, factor) for load in case["cases"][term]["loads"]]
    found = of_case(trial.solve(alone), "default")
    trial.equal(found, of_case(trial.values, name), lambda path: not trial.model.is_smoothed(path))


@law
def combination(trial):
    """It is the sum of its load cases, smoothed stress and all, with the common loads once."""
    for name, factors in trial.model.case.get("combinations", {}).items():
        model = trial.model.without("modes", "homogenise")
        model.case["cases"]["common"] = {"loads": [{"body": [0, 0]}]}
        values = trial.solve(model)
        factors = {**factors, "common": 1 - sum(factors.values())}
        terms = [(factor, of_case(values, term)) for term, factor in factors.items()]
        must_be_sum(trial, of_case(values, name), terms, smoothed_alike=True)


@law
def modes_alone(trial):
    """Loads do not alter the modes, nor asking for more of them the first."""
    if trial.model.has("modes") and not trial.model.loads_break_a_joint():
        bare = trial.model.without("loads", "cases", "combinations", "homogenise")
        bare.case["modes"] += trial.chance.randint(1, 6)
        found = trial.solve(bare)
        shared = {path for path in found.keys() & trial.values.keys() if path[0] == "modes" and not is_recovered(path)}
        trial.equal(found, trial.values, shared.__contains__)


@law
def heat_alone(trial):
    """Mechanics do not alter the conduction."""
    if trial.model.has("heat"):
        keys = ("model", "thickness", "order", "curves", "quadrature", "parameters", "materials", "heat", "probes")
        bare = trial.model.without(*trial.model.case.keys() - {*keys, "ties", "periodic", "cracks"})
        found = trial.solve(bare)
        trial.equal(found, trial.values, lambda path: path[0] in ("heat", "conduction"))
        for name in trial.results["cases"]:
            trial.equal(of_case(found, "default"), of_case(trial.values, name), lambda p: p[2::2] == ("probes", "T"))


@law
def pressure_in_a_joint(trial):
    """A pressure between the faces of a tie moves nothing, and the tie carries that much less."""
    model = trial.model.copy()
    if not model.has("bonded", "sliding") or model.has("unequal_thickness", "unmatched", "remove"):
        return
    for tie in model.case["ties"]:
        model.case["loads"] += [{"group": tie[face], "pressure": 0.7} for face in ("group", "to")]
    expected = dict(trial.values)
    for path in expected:
        if key_of(path) in ("min_pressure", "max_pressure") and path[1] not in ("exx", "eyy", "exy", "fz"):
            expected[path] -= 0.7
    trial.equal(
        trial.solve(model),
        expected,
        lambda path: not is_of_mesh(path) and not ("ties" in path and key_of(path) in ("fx", "fy")),
    )
