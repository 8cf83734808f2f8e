"""Results as a flat table from paths to values, and what kind of value each is."""
from functools import cache

# For each kind: its size in these models, and its powers of length, stress, time, temperature and heat flow.
KINDS = {
    "displacement": (1e-3, (1, 0, 0, 0, 0), "ux uy ur ut max_displacement"),
    "strain": (1e-3, (0, 0, 0, 0, 0), "ezz rotation"),
    "stress": (
        1,
        (0, 1, 0, 0, 0),
        "sxx syy szz sxy srr stt srt s1 s3 von_mises tresca max_von_mises nn tt zz nt min_pressure max_pressure",
    ),
    "modulus": (1e3, (0, 1, 0, 0, 0), "stiffness Ex Ey Ez Gxy"),
    "force": (1, (2, 1, 0, 0, 0), "fx fy N V min_axial_force max_axial_force"),
    "moment": (10, (3, 1, 0, 0, 0), "mz M"),
    "energy": (1e-3, (3, 1, 0, 0, 0), "strain_energy"),
    "intensity": (1, (0.5, 1, 0, 0, 0), "K1 K2"),
    "release rate": (1e-3, (1, 1, 0, 0, 0), "J"),
    "place": (1, (1, 0, 0, 0, 0), "x y distance"),
    "area": (1, (2, 0, 0, 0, 0), "area"),
    "mass": (100, (1, 1, 2, 0, 0), "mass mass_x mass_y"),
    "frequency": (1, (0, 0, -1, 0, 0), "frequency"),
    "temperature": (1, (0, 0, 0, 1, 0), "T min_T max_T"),
    "heat": (1, (0, 0, 0, 0, 1), "inflow imbalance"),
    "ratio": (1, (0, 0, 0, 0, 0), "error_estimate spread nu_xy safety_factor"),
    "angle": (100, (0, 0, 0, 0, 0), "angle"),
    "count": (1, (0, 0, 0, 0, 0), "unknowns nodes parts quad4 quad8 quad9 tri3 tri6 warnings"),
    "word": (1, (0, 0, 0, 0, 0), "singularity beside model element"),
}
KIND_OF = {key: kind for kind, (_, _, keys) in KINDS.items() for key in keys.split()}

# These are not results of the model, or repeat others: the law `derived` holds the envelope and the frequencies.
LEFT_OUT = "format seconds files residual stress_noise round_off groups envelope frequencies stages".split()
OF_STUDIES = "errors passes tolerance levels convergence".split()

LINEAR = "ux uy ur ut ezz rotation sxx syy szz sxy srr stt srt nn tt zz nt fx fy mz N V M K1 K2".split()
OPPOSITE = {"s1": "s3", "s3": "s1", **{key: key for key in LINEAR}}  # what each becomes when the signs change


def key_of(path):
    return path[-1] if isinstance(path[-1], str) else key_of(path[:-1])


@cache
def is_recovered(path):
    """Whether it comes from the smoothed stress, which depends on where the patches of elements end; or from the
    domains round a crack's tip, which end at the same places."""
    of_stress = KIND_OF[key_of(path)] == "stress" and "mean_stress" not in path
    of_peaks = "peak" in path or "peaks" in path or key_of(path) == "safety_factor"
    return of_stress or of_peaks or key_of(path) == "error_estimate" or "cracks" in path


def is_of_mesh(path):
    return KIND_OF[key_of(path)] == "count"


def comparable(results):
    """The results, in the shape that frames turn and that laws compare."""

    def trimmed(tree, parent=None):
        if isinstance(tree, list):
            return [trimmed(item, parent) for item in tree]
        if not isinstance(tree, dict):
            return tree
        if parent == "effective_mass":
            return {f"mass_{axis}": mass for axis, mass in tree.items()}
        # Where stresses are equal, a principal angle or the place of a peak may be any. `derived` holds those.
        gone = LEFT_OUT + OF_STUDIES + ["angle"] * ("s1" in tree) + ["x", "y"] * ("s1" not in tree)
        return {key: trimmed(value, key) for key, value in tree.items() if key not in gone}

    # A section names any one of the singular points that it passes, and a warning that is repeated is given once.
    return {**trimmed(results), "warnings": sum('" passes ' not in text for text in results["warnings"])}


def flattened(tree, path=(), into=None):
    into = {} if into is None else into
    for step, item in tree.items() if isinstance(tree, dict) else enumerate(tree):
        if isinstance(item, (dict, list)):
            flattened(item, (*path, step), into)
        else:
            into[*path, step] = item
    return into


def table(tree):
    """A mode has no sign, and no shape of its own if its frequency is repeated."""
    values, modes = flattened(tree), tree.get("modes", [])
    for k, mode in enumerate(modes):
        is_repeated = sum(abs(other["frequency"] - mode["frequency"]) < 1e-3 for other in modes) > 1
        motions = [mode["probes"][name][key] for name in ("row0", "row7") for key in ("ux", "uy")]
        shape = {path: value for path, value in values.items() if path[:2] == ("modes", k) and path[2] != "frequency"}
        for path, value in shape.items():
            if is_repeated:
                del values[path]
            elif max(motions, key=abs) < 0 and path[-1] in OPPOSITE and value is not None:
                values[*path[:-1], OPPOSITE[path[-1]]] = -value
    for path in values:
        if key_of(path) == "safety_factor" and values[path]:  # an error in stress is one in its inverse
            values[path] = 1 / values[path]
    return values


@cache
def family(path):
    """Values are judged against the largest of their kind in their load case or mode."""
    return path[:2] if path[0] in ("cases", "modes") else (), KIND_OF[key_of(path)]


def scales(values):
    found = {own: KINDS[own[1]][0] for own in set(map(family, values))}
    for path, value in values.items():
        if isinstance(value, float) and abs(value) > found[family(path)]:
            found[family(path)] = abs(value)
    return found
