"""A half, a sector or a cell equals the whole."""
from drafts import groups_of, load_lists
from frames import MIRROR, Frame, NeedsAxes, turn
from lattice import ALONG
from laws_equivalence import is_near, rolls_past_a_mouth, spelled_out
from meshes import Mesh
from trials import law
from values import comparable, is_of_mesh, key_of, table


def renamed(tree, suffix, key=None):
    """The case of a further copy, with groups and labels of its own."""
    if isinstance(tree, dict):
        ending = suffix if key in ("rigid", "cracks") else ""
        return {name + ending: renamed(item, suffix, name) for name, item in tree.items()}
    if isinstance(tree, list):
        return [renamed(item, suffix, key) for item in tree]
    return tree + suffix if key in ("group", "to", "name", "rigid", "remove") and isinstance(tree, str) else tree


def append_copy(whole, part, suffix):
    """Probes, lines and sections stay in the first."""
    moved = part.mesh.retagged({tag: tag + max(whole.mesh.nodes) for tag in part.mesh.nodes})
    groups = [
        {**own, **{name + suffix: cells for name, cells in more.items()}}
        for own, more in zip(*((mesh.regions, mesh.curves, mesh.points) for mesh in (whole.mesh, moved)))
    ]
    whole.mesh = Mesh({**whole.mesh.nodes, **moved.nodes}, *groups)
    case = renamed(part.case, suffix)
    for key in case.keys() & {"materials", "supports", "bars", "masses", "ties", "periodic", "equations", "heat"}:
        whole.case[key] += case[key]
    for key in case.keys() & {"rigid", "cracks"}:
        whole.case[key].update(case[key])
    for own, more in zip(load_lists(whole.case), load_lists(case)):
        own += [load for load in more if "mean_strain" not in load]
    for name, stage in case.get("stages", {}).items():
        for key in stage.keys() & {"remove", "add"}:
            whole.case["stages"][name][key] += stage[key]


def frames_of(model):
    """They carry the model onto each further part of the whole."""
    if model.has("half"):
        return [Frame(MIRROR, (0, 2 * model.mesh.nodes[model.mesh.curves["plane"][0][0]][1]))]
    if model.has("sector"):
        return [Frame(turn(360 * k / model.sectors)) for k in range(1, model.sectors)]
    return [Frame(shift=(0, ALONG))]


def whole_of(model, frames):
    part = spelled_out(model)
    for entry in [load for loads in load_lists(part.case) for load in loads] + part.case.get("heat", []):
        if not entry.keys() & {"group", "rigid", "fz", "mean_strain"}:
            entry["group"] = list(part.mesh.regions)
    for stage in (stage for stage in part.case.get("stages", {}).values() if "remove" in stage):
        stage["remove"] = [stage["remove"]]
    part.case["supports" if model.has("half") else "periodic"].pop(0)
    whole = part.copy()
    suffixes = [""] + [f"_{k + 1}" for k in range(len(frames))]
    for frame, suffix in zip(frames, suffixes[1:]):
        append_copy(whole, frame.model(part), suffix)

    joints = [("bottom" + after, "top" + before) for before, after in zip(suffixes, suffixes[1:] + [""])]
    if model.has("half"):
        joints = [("plane", "plane_1")]
    elif not model.has("sector"):
        whole.case["periodic"].insert(0, dict(zip(["group", "to"], joints.pop())))
    elif model.has("balanced"):
        whole.case["free"] = True
    for first, second in joints:
        if model.has("unmatched") and not model.has("half"):
            whole.case.setdefault("ties", []).append({"group": first, "to": second, "name": "joint"})
        else:
            whole.mesh = whole.mesh.welded(whole.mesh.nodes_of(first) | whole.mesh.nodes_of(second))
    if "modes" in whole.case:
        whole.case["modes"] = (whole.case["modes"] + 2) * len(suffixes)
    return whole


def on_a_joint(model):
    """The labels of entries that share nodes, and so their force or heat, with the next part."""
    shared = set().union(*(model.mesh.nodes_of(g) for g in ("plane", "bottom", "top") if g in model.mesh.curves))
    entries = [entry for key in ("supports", "heat") for entry in model.case.get(key, []) if "name" in entry]
    return {e["name"] for e in entries if any(shared & model.mesh.nodes_of(g) for g in groups_of(e, model.mesh))}


def compare_modes(trial, modes, parts):
    """The whole has further modes, which do not repeat in each part. A half has no effective mass across its plane."""
    found, expected = {}, {}
    for k, mode in enumerate(trial.results.get("modes", [])):
        if mode["frequency"] < modes[-1]["frequency"]:
            nearest = min(modes, key=lambda other: abs(other["frequency"] - mode["frequency"]))
            found["modes", k, "frequency"], expected["modes", k, "frequency"] = nearest["frequency"], mode["frequency"]
            if sum(abs(other["frequency"] - mode["frequency"]) < 1e-3 for other in modes) == 1:
                for axis in "x" if trial.model.has("half") else "xy":
                    found["modes", k, f"mass_{axis}"] = nearest["effective_mass"][axis] / parts
                    expected["modes", k, f"mass_{axis}"] = mode["effective_mass"][axis]
    trial.equal(found, expected, what="in the modes")


@law
def part_is_whole(trial):
    """Supports cannot follow a mean strain into the next cell, and stages cannot go with `free`."""
    model = trial.model
    is_strained = model.has("mean_strain", "homogenise")
    if not model.has("half", "strip", "cell", "sector") or model.has("add") and model.has("whole_outline"):
        return
    if is_strained and model.case.keys() & {"supports", "equations"} or {"sector", "balanced", "stages"} <= model.names:
        return
    if model.has("sliding") and model.has("balanced") and not model.has("half", "free"):
        return  # the piece between two sliding ties would be loose
    if rolls_past_a_mouth(model):
        return
    try:
        frames = frames_of(model)
        results = trial.run(whole_of(model, frames))
    except NeedsAxes:
        return
    found, parts, shared = table(comparable({**results, "modes": []})), len(frames) + 1, on_a_joint(spelled_out(model))
    for path in found:
        if path[-1] == "strain_energy" or path == ("mesh", "area"):
            found[path] /= parts

    # A sector with no support loses its mean motion by volume, and the free ring by mass.
    is_placed_otherwise = is_strained or {"sector", "balanced"} <= model.names and not model.has("free")

    def governs(path):
        is_shifted = is_placed_otherwise and key_of(path) in ("ux", "uy", "ur", "ut", "rotation", "max_displacement")
        is_shared = ("reactions" in path or "heat" in path) and path[-2] in shared
        is_own = path in trial.values and path[0] != "modes" and path[1:2] != ("fz",) and "imbalance" not in path
        return is_own and not (is_of_mesh(path) or is_near(model, path, "middle") or is_shifted or is_shared)

    trial.equal(found, trial.values, governs)
    compare_modes(trial, results.get("modes"), parts)
