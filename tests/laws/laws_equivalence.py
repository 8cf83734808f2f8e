"""One thing said in two ways has one answer."""
import math

import numpy as np

from drafts import all_materials, groups_of, load_lists
from expressions import substitute
from meshes import ends, sides
from statics import exposed_edges
from trials import law
from values import comparable, is_of_mesh, key_of, table

IN_PLANE = ["sxx", "syy", "sxy"]  # the mean stresses that a rigid body has a share in


def entries_of(case):
    keys = ("supports", "bars", "masses", "heat")
    return [entry for entries in load_lists(case) + [case.get(key, []) for key in keys] for entry in entries]


def with_formulas(model):
    """In place of fields from a file."""
    plain = model.without("fields")
    for load in (load for loads in load_lists(plain.case) for load in loads):
        load.update({key: substitute(load[key], **model.views) for key in load.keys() & {"temperature", "pressure"}})
    plain.views = {}
    return plain


def with_crack_open(model):
    if "crack" not in model.mesh.curves:
        return model
    plain = model.copy(mesh=model.mesh.opened("crack"))
    for tip in plain.case["cracks"].values():
        del tip["group"]
    return plain


def rolls_past_a_mouth(model):
    """A roller follows the true curve, which a crack breaks only if the mesh is given open."""
    return {"crack", "normal_roller"} <= model.names and model.has("curved", "sector")


def with_groups(model):
    """In place of `where`, and of sets of nodes along edges. Any crack must be open."""
    plain = model.copy(mesh=model.mesh.only(model.mesh.regions))
    curves, points = plain.mesh.curves, plain.mesh.points
    for entry in (entry for entry in entries_of(plain.case) if "where" in entry):
        curves["outline"] = exposed_edges(model, model.mesh)
        entry["group"] = "outline"
        del entry["where"]
    if "node_set" in points:
        nodes = model.mesh.nodes_of("node_set")
        curves["node_set"] = [edge for edge in model.mesh.outline() if ends(edge) <= nodes]
        del points["node_set"]
    return plain


def with_numbers(model):
    """Gmsh's numbers for curves and surfaces, and the places of single nodes, in place of groups."""
    plain, mesh, numbers = model.copy(), model.mesh, model.mesh.entities()
    in_stages = [load for stage in plain.case.get("stages", {}).values() for load in stage.get("loads", [])]
    for entry in entries_of(plain.case) + all_materials(plain.case):
        if any(entry is load for load in in_stages):  # unlike a group, a number that has gone for good is an error
            continue
        groups = groups_of(entry, mesh) if "group" in entry else []
        for key, cells in (("curve", mesh.curves), ("surface", mesh.regions)):
            if groups and groups[0] in cells:
                entry[key] = sorted({numbers[frozenset(cell)] for group in groups for cell in cells[group]})
        if groups and len(mesh.points.get(groups[0], [])) == 1:
            entry["at"] = list(mesh.nodes[mesh.points[groups[0]][0][0]])
        if entry.keys() & {"curve", "surface", "at"}:
            entry.setdefault("name", groups[0])
            del entry["group"]
    return plain


def with_middle_nodes(model):
    """In place of `order: 2`."""
    plain = model.copy(mesh=model.mesh.only(model.mesh.regions))
    nodes, made = plain.mesh.nodes, {}

    def middle(corners):
        if frozenset(corners) not in made:
            made[frozenset(corners)] = max(nodes) + 1
            nodes[max(nodes) + 1] = tuple(np.mean([nodes[node] for node in corners], axis=0).tolist())
        return made[frozenset(corners)]

    def raised(cell):
        spans = [cell] if len(cell) == 2 else sides(cell) + [cell] * (len(cell) == 4)
        return cell + tuple(map(middle, spans))

    for groups in (plain.mesh.regions, plain.mesh.curves):
        groups.update({name: [raised(cell) for cell in cells] for name, cells in groups.items()})
    return plain


def spelled_out(model):
    """A group keeps the edges that added material covers, and `where` does not."""
    plain = with_crack_open(with_formulas(model))
    return plain if model.has("add") and model.has("whole_outline") else with_groups(plain)


@law
def wording(trial):
    """Fields, cracks that Airy opens, `where`, sets of nodes, Gmsh's numbers and `order` are only shorthands."""
    if rolls_past_a_mouth(trial.model):
        return
    model = spelled_out(trial.model)
    if model.has("order2") and model.has("quad4", "tri3") and not model.has("smooth"):
        model = with_middle_nodes(model)
    # The true curve is found on the mesh as given, where an open crack or the end of a group breaks it.
    is_bent = model.has("crack", "whole_outline", "node_set") and model.has("curved", "sector")
    found = trial.solve(with_numbers(model))
    trial.equal(found, trial.values, lambda path: path != ("warnings",) and not (is_bent and model.is_smoothed(path)))


def is_near(model, path, probe):
    """Whether a value of the smoothed stress may be read near a joint, which only that probe is clear of."""
    # The force in a bar is smoothed too, and a cut may end on the smoothed stress that a release withholds.
    is_smoothed = model.is_smoothed(path) or "bars" in path or "sections" in path and model.has("release")
    return is_smoothed and path[-3:-1] != ("probes", probe)


def bears_on_a_bend(model, nodes):
    """Whether a bed or roller has one of these nodes, on a curve. A node has one normal, and two nodes have two."""
    groups = [entry["group"] for entry in model.case.get("supports", []) if entry.keys() & {"kn", "un"}]
    return model.has("curved", "sector") and any(len(nodes & model.mesh.nodes_of(group)) > 1 for group in groups)


@law
def tie_is_one_mesh(trial):
    model = trial.model.copy()
    if not model.has("bonded") or model.has("sliding", "overlap", "unmatched", "joint_pressure"):
        return
    seam = model.mesh.nodes_of("bonded_above") | model.mesh.nodes_of("bonded_below")
    # In a cell `where: 1` may find only joined edges, and then takes them all, with a warning.
    if bears_on_a_bend(model, seam) or model.has("cell") and model.has("whole_outline"):
        return
    model.mesh = model.mesh.welded(seam)
    del model.case["ties"], model.mesh.curves["bonded_above"]
    trial.equal(
        trial.solve(model),
        trial.values,
        lambda path: not (is_of_mesh(path) or "ties" in path or is_near(model, path, "off_seam")),
    )


def motion_of_point(model, body):
    """For ux, uy and rotation at a rigid body's point, the factors on the displacements of two of its nodes."""
    nodes = sorted(model.mesh.nodes_of(body["group"]))
    first = nodes[0]
    second = max(nodes, key=lambda node: math.dist(model.mesh.nodes[node], model.mesh.nodes[first]))
    a, b = (np.array(model.mesh.nodes[node]) for node in (first, second))
    across = (b - a)[::-1] * [-1, 1] / ((b - a) @ (b - a))
    turning, arm = np.array([-across, across]), body["at"] - a
    if model.has("axisymmetric"):
        turning *= 0
    ux, uy = [[1, 0], [0, 0]] - arm[1] * turning, [[0, 1], [0, 0]] + arm[0] * turning
    return (first, second), {"ux": ux, "uy": uy, "rotation": turning}


def without_point(model, name):
    """The rigid body goes. What acted on its point acts on two of its nodes."""
    plain = model.copy(mesh=model.mesh.only(model.mesh.regions))
    nodes, factors = motion_of_point(model, plain.case["rigid"].pop(name))
    groups = [f"{name}_{k}" for k in (1, 2)]
    plain.mesh.points.update({group: [(node,)] for group, node in zip(groups, nodes)})
    for support in [support for support in plain.case.get("supports", []) if support.get("rigid") == name]:
        plain.case["supports"].remove(support)
        for key in sorted(support.keys() & factors.keys()):
            terms = [{"group": g, "ux": ux, "uy": uy} for g, (ux, uy) in zip(groups, factors[key].tolist()) if ux or uy]
            plain.case.setdefault("equations", []).append({"name": name, "terms": terms, "equals": support[key]})
    for loads in load_lists(plain.case):
        for load in [load for load in loads if load.get("rigid") == name]:
            sizes = zip([*load["force"], load.get("moment", 0)], factors.values())
            forces = sum(size * factor for size, factor in sizes).tolist()
            loads.remove(load)
            loads += [{"group": group, "force": force} for group, force in zip(groups, forces)]
    return plain


def depends_on_point(model, path):
    """A force on a body's point counts at that point in a cell's mean stress, and in a ring's moment."""
    is_ring_moment = model.has("axisymmetric") and key_of(path) == "mz" and path[-2] in model.case.get("rigid", {})
    return is_ring_moment or "mean_stress" in path and model.has("rigid_load", "rigid_support")


def may_swap_sides(model, group):
    """Of two edges whose meshes differ, the freer one follows the other; so holding one changes the discrete model."""
    nodes = model.mesh.nodes_of
    return model.has("unmatched") and any(nodes(group) & nodes(edges) for edges in model.joined_curves())


def with_stiff_core(model, modulus):
    """It strains for no other cause than its stress."""
    stiff = without_point(model, "rigid_region")
    core = next(material for material in stiff.case["materials"] if material["group"] == "core")
    for key in ("E1", "E2", "E3", "G12", "nu12", "nu13", "nu23", "angle"):
        core.pop(key, None)
    core.update(E=modulus, nu=0.3, alpha=0)
    for load in (load for loads in load_lists(stiff.case) for load in loads if "initial_strain" in load):
        load["group"] = [group for group in groups_of(load, model.mesh) if group != "core"]
    return stiff


def outside_core(results):
    for case in results["cases"].values():
        others = [region for name, region in case["regions"].items() if name != "core"]
        for key, extreme in (("max_von_mises", max), ("safety_factor", min)):
            if key in case:
                case[key] = extreme(region[key] for region in others if key in region)
    return table(comparable(results))


@law
def rigid_is_stiff(trial):
    """The difference falls as 1/E, so two moduli give the limit. They are 1e7 and 1e8 times the others, which
    leaves 1e-8 of the digits; the tolerance allows a hundred times that."""
    model = trial.model
    if not model.has("rigid_region") or may_swap_sides(model, "core"):
        return
    stiff, stiffer = (outside_core(trial.run(with_stiff_core(model, modulus))) for modulus in (1e10, 1e11))
    for path in stiff.keys() & stiffer.keys():
        if isinstance(stiff[path], float) and isinstance(stiffer[path], float):
            stiffer[path] += (stiffer[path] - stiff[path]) / 9

    # Forces on the body's point become forces on two of its nodes.
    is_touched = any(entry.get("rigid") == "rigid_region" for entry in entries_of(model.case))
    # Where a rigid body meets the outline, stress is smoothed as at the end of a clamp.
    outline = {node for edge in with_crack_open(model).mesh.outline(["lower", "upper", "core"]) for node in edge}
    is_smoothed_alike = not is_touched and outline.isdisjoint(model.mesh.nodes_of("core"))

    def governs(path):
        is_own = path[2:4] == ("rigid", "rigid_region") or depends_on_point(trial.model, path)
        is_moved = is_touched and "sections" in path and trial.model.straddles(path[3], "core")
        is_own |= "mean_stress" in path and path[-1] not in (["syy"] if model.has("axisymmetric") else IN_PLANE)
        is_own |= "homogenised" in path and trial.values.get(path) is None  # it has no finite limit
        reads_core = not {"core", "lines", "sections", "peak", "peaks", "error_estimate"}.isdisjoint(path)
        if trial.model.is_smoothed(path) and (reads_core or not is_smoothed_alike):
            return False
        return not (is_own or is_moved or is_of_mesh(path))

    trial.equal(stiffer, trial.values, governs, tolerance=1e-6)


@law
def links_are_equations(trial):
    """Rigid edges and points, and `uniform`, are equations between their nodes."""
    model = trial.model
    if not model.has("rigid_edge", "rigid_points", "uniform") or model.has("order2") and model.has("quad4", "tri3"):
        return
    rows = []  # of nodes, each with its factors on ux and uy
    for name in sorted(model.names & {"rigid_edge", "rigid_points"}):
        body, model = model.case["rigid"][name], without_point(model, name)
        for node in sorted(model.mesh.nodes_of(body["group"])):
            pair, factors = motion_of_point(model, {**body, "at": model.mesh.nodes[node]})
            for key, own in (("ux", [-1, 0]), ("uy", [0, -1])):
                is_held = key == "ux" and model.has("axisymmetric")
                rows.append([(node, own), *([] if is_held else zip(pair, factors[key]))])
    if model.has("uniform"):
        model = model.copy(mesh=model.mesh.only(model.mesh.regions))
        support = next(support for support in model.case["supports"] if "uniform" in support)
        model.case["supports"].remove(support)
        first, *others = sorted(model.mesh.nodes_of(support["group"]))
        direction = np.array([1, 0] if support["uniform"] == "x" else [0, 1])
        rows += [[(first, direction), (node, -direction)] for node in others]
    for row in rows:
        sums = {node: sum(np.array(factors, float) for other, factors in row if other == node) for node, _ in row}
        terms = [{"group": f"node{n}", "ux": f[0], "uy": f[1]} for n, f in sums.items() if abs(f).max() > 1e-9]
        model.mesh.points.update({f"node{node}": [(node,)] for node in sums})
        if terms:
            model.case.setdefault("equations", []).append({"name": "links", "terms": terms})

    def governs(path):
        is_own = not {"rigid", "links", "uniform"}.isdisjoint(path) or depends_on_point(trial.model, path)
        return not (is_own or is_of_mesh(path) or trial.model.is_smoothed(path))

    trial.equal(trial.solve(model), trial.values, governs)
