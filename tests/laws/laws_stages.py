"""Stages: what a release withholds, and that an elastic body does not remember the order of the works."""
from drafts import groups_of, load_lists
from laws_loads import must_be_sum, of_case
from meshes import ends
from statics import states
from trials import law
from values import LINEAR, key_of


def added(model):
    return [material for stage in model.case["stages"].values() for material in stage.get("add", [])]


def removal_alone(model, **release):
    """The stage first only removes the cap, and the second gives up what is left of its support."""
    alone = model.copy()
    alone.case["stages"].update(first={"remove": "cap", **release}, second={}, third={})
    if added(model):
        alone.case["stages"]["third"]["add"] = added(model)
    return alone


def is_motion(path):
    return key_of(path) in ("ux", "uy", "ur", "ut", "rotation")


def touching(model, region):
    """The names of the entries that have a node on that region."""
    nodes, mesh = model.mesh.nodes_of(region), model.mesh
    places = {mesh.nodes[node] for node in nodes}
    entries = [entry for key in ("supports", "bars", "ties") for entry in model.case.get(key, []) if "group" in entry]
    return {
        entry["name"]
        for entry in entries
        for group in (entry["group"], entry.get("to", entry["group"]))
        if places & {mesh.nodes[node] for node in mesh.nodes_of(group)}
    }


@law
def release_zero(trial):
    """Until its support is released, the removal of material changes nothing in the rest."""
    if trial.model.has("remove"):
        model = removal_alone(trial.model, release=0)
        is_cap_vacant = not (touching(model, "cap") or model.has("rigid_edge", "rigid_points", "equation", "unmatched"))
        if model.has("rigid_region") and is_cap_vacant:  # then a part of the rigid body goes
            model.case["rigid"]["rigid_region"]["group"] = ["core", "cap"]
        values = trial.solve(model)
        after, on_cap = of_case(values, "first"), touching(trial.model, "cap")

        def governs(path):
            is_far_force = path[2] in ("reactions", "bars", "ties") and path[3] not in on_cap
            return path in after and after[path] is not None and (is_motion(path) or is_far_force)

        trial.equal(after, of_case(values, "start"), governs)


@law
def release_in_proportion(trial):
    if trial.model.has("release"):
        share = trial.chance.uniform(0.1, 0.9)
        none, some = (trial.solve(removal_alone(trial.model, release=release)) for release in (0, share))
        terms = [(1 - share, of_case(none, "first")), (share, of_case(none, "second"))]
        must_be_sum(trial, of_case(some, "first"), terms)
        trial.equal(of_case(some, "second"), of_case(none, "second"), what="once all is released")


def in_one_step(model, state):
    """The body of that state with its loads, and no stages. What lay only on absent regions goes."""
    plain = model.without("stages")
    mesh = plain.mesh = model.mesh.only(state.materials)
    there = {name for groups in (mesh.regions, mesh.curves, mesh.points) for name, cells in groups.items() if cells}

    def kept(entries):
        entries = [e | {"group": [g for g in groups_of(e, mesh) if g in there]} if "group" in e else e for e in entries]
        return [entry for entry in entries if entry.get("group") != []]

    plain.case.update(materials=list(state.materials.values()), loads=kept([load for _, load in state.loads]))
    plain.case.update({key: kept(plain.case[key]) for key in ("supports", "bars", "masses") if key in plain.case})
    for region in model.mesh.regions.keys() - there:
        del plain.case["probes"][region]
    return plain


@law
def stages_forgotten(trial):
    """Before anything is added, a stage is the model that was never any other."""
    model = trial.model
    steps = [
        (name, state)
        for name, state in states(model).items()
        if model.has("stages") and not state.withholds and not (model.has("add") and "lift" in state.materials)
    ]
    # `where` does not select the surface that a removal leaves, and a tie's sides are drawn before it.
    if model.has("whole_outline") or model.has("remove") and "cap" in touching(model, "cap"):
        steps = [(name, state) for name, state in steps if "cap" in state.materials]
    if steps:
        name, state = steps[-1]
        found = of_case(trial.solve(in_one_step(model, state)), "default")
        is_whole = len(state.materials) == len(model.mesh.regions)  # or the true curve is found on another mesh

        def governs(path):
            """A body with no anchor loses the mean motion of each stage, which is not that of their sum."""
            is_shifted = model.has("balanced") and (is_motion(path) or key_of(path) == "max_displacement")
            return is_whole or not (model.is_smoothed(path) or is_shifted)

        trial.equal(found, of_case(trial.values, name), governs)


@law
def loads_after_adding(trial):
    """Once material has been added, further loads act as they would on a body that always had it."""
    if not trial.model.has("add"):
        return
    model, lift = trial.model.copy(), added(trial.model)
    later = [load for loads in load_lists(model.case) for load in loads if "where" not in load]
    model.case["stages"] = {"start": {}, "first": {"add": lift}, "second": {"loads": later}}
    values = trial.solve(model)
    whole = model.without("stages")
    whole.case.update(materials=model.case["materials"] + lift, loads=later)
    none = whole.copy()
    none.case["loads"] = [{"body": [0, 0]}]
    loaded, unloaded = (of_case(trial.solve(plain), "default") for plain in (whole, none))
    must_be_sum(trial, of_case(values, "second"), [(1, of_case(values, "first")), (1, loaded), (-1, unloaded)])


@law
def added_free_of_stress(trial):
    """Material that is added with no load on it has no stress, and changes nothing in the rest."""
    if not trial.model.has("add") or trial.model.has("whole_outline", "balanced"):
        return
    model = trial.model.copy()
    model.case["stages"] = {"start": {}, "first": {"add": added(model)}}
    on_lift = {ends(edge) for edge in model.mesh.outline(["lift"])}
    loads = [load for load in model.case["loads"] if not load.keys() & {"body", "gravity", "spin"}]
    loads = [load for load in loads if on_lift.isdisjoint(map(ends, model.mesh.curves.get(str(load.get("group")), [])))]
    model.case["loads"] = loads + [{"group": ["lower", "upper"], "body": [0.1, 0.1]}]
    values = trial.solve(model)
    before, after = of_case(values, "start"), of_case(values, "first")
    before.update({path: 0 for path in after if path[2:4] == ("probes", "lift") and key_of(path) in LINEAR})

    def governs(path):
        is_new = path[2:4] == ("probes", "lift")
        is_resized = not {"bars", "sections", "mean_stress"}.isdisjoint(path)
        return before.get(path) is not None and not is_resized and (is_new or not model.is_smoothed(path))

    trial.equal(after, before, governs)
