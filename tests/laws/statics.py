"""The resultant of a model's loads, on the whole body or on one side of a line, found without Airy."""
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from drafts import groups_of, load_lists
from expressions import evaluate, weighted_sum
from meshes import ends, sides

POINTS, WEIGHTS = np.polynomial.legendre.leggauss(8)
POINTS, WEIGHTS = (POINTS + 1) / 2, WEIGHTS / 2
RIGID_MOTIONS = [[1, 0], [0, 1], ["-y", "x"]]


class Undetermined(Exception):
    """A force acts on both sides of the line, and statics cannot tell how it is shared."""


@dataclass(frozen=True)
class Side:
    """What lies to the left of the line through a point, along a unit vector."""

    point: tuple
    along: tuple

    @property
    def outward(self):
        return np.array([self.along[1], -self.along[0]])

    def depth(self, at):
        return (np.array(self.point) - at) @ self.outward

    def holds(self, places):
        inside = {self.depth(at) > 0 for at in places}
        if len(inside) > 1:
            raise Undetermined
        return True in inside


EVERYWHERE = Side((15, 0), (0, 1))


def resultant(at, forces):
    """fx, fy, and mz about the origin."""
    at, forces = np.reshape(at, (-1, 2)), np.reshape(forces, (-1, 2))
    return np.array([*forces.sum(axis=0), (at[:, 0] * forces[:, 1] - at[:, 1] * forces[:, 0]).sum()])


def parabola(mesh, edge):
    """The edge is a + b s + c s^2, for s from 0 to 1."""
    start, end, *middle = (np.array(mesh.nodes[node]) for node in edge)
    bulge = 4 * (middle[0] - (start + end) / 2) if middle else np.zeros(2)
    return start, end - start + bulge, -bulge


def crossings(curve, side):
    a, b, c = side.depth(curve[0]), -curve[1] @ side.outward, -curve[2] @ side.outward
    if b * b <= 4 * a * c or a * (a + b + c) > 0 and abs(c) < 4 * min(abs(a), abs(a + b + c)):
        return []
    q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
    return sorted(s for s in [a / q] + ([q / c] if c else []) if 0 < s < 1)


def edge_rule(mesh, edges, side):
    """Gauss points on the parts of edges that are on that side, and at each its share of the edge as a vector."""
    places, steps = [np.zeros((0, 2))], [np.zeros((0, 2))]
    for edge in edges:
        a, b, c = curve = parabola(mesh, edge)
        limits = [0, *crossings(curve, side), 1]
        for low, high in zip(limits, limits[1:]):
            s = (low + (high - low) * POINTS)[:, None]
            at = a + b * s + c * s * s
            if side.depth(at[len(s) // 2]) > 0:
                places.append(at)
                steps.append((b + 2 * c * s) * (high - low) * WEIGHTS[:, None])
    return np.concatenate(places), np.concatenate(steps)


def area_rule(mesh, region, side):
    """Points and weights, by Green's theorem: each point of the outline sweeps the strip between it and the line."""
    at, steps = edge_rule(mesh, mesh.outline([region]), side)
    depth = side.depth(at)
    places = at[:, None] + (depth[:, None] * POINTS)[:, :, None] * side.outward
    return places.reshape(-1, 2), np.outer(-(steps @ side.along) * depth, WEIGHTS).ravel()


@dataclass
class State:
    """A model in one load case or stage."""

    model: object
    materials: dict  # of the regions that are there
    loads: list  # of a factor and an entry
    withholds: bool = False

    @cached_property
    def mesh(self):
        return self.model.mesh.opened("crack") if "crack" in self.model.mesh.curves else self.model.mesh

    @cached_property
    def faces(self):
        """For the ends of each edge, the regions beside it, each with the edge as it runs round that region."""
        found = {}
        for region in self.materials:
            for element in self.mesh.regions[region]:
                for edge in sides(element):
                    found.setdefault(ends(edge), []).append((region, edge))
        return found

    @property
    def is_ring(self):
        return self.model.case["model"] == "axisymmetric"

    def thickness(self, region, at):
        if self.is_ring:
            return 2 * np.pi * at[..., 0]
        return self.materials[region].get("thickness", self.model.case.get("thickness", 1)) + 0 * at[..., 0]

    def value(self, formula, at):
        if isinstance(formula, list):
            return np.stack([self.value(component, at) for component in formula], axis=-1)
        views = {name: evaluate(view, at[..., 0], at[..., 1]) for name, view in self.model.views.items()}
        return evaluate(formula, at[..., 0], at[..., 1], **views)

    def places(self, group):
        there = {node for element in self.mesh.elements(self.materials) for node in element}
        if group in self.mesh.curves:
            there = {node for edge in self.mesh.curves[group] if ends(edge) in self.faces for node in edge}
        return [np.array(self.mesh.nodes[node]) for node in self.mesh.nodes_of(group) & there]

    def edges_of(self, entry):
        """Each once, with a region beside it."""
        if "where" in entry:
            edges = exposed_edges(self.model, self.mesh)
            return [self.faces[ends(edge)][0] for edge in edges if len(self.faces.get(ends(edge), [])) == 1]
        return [self.faces[ends(edge)][0] for edge in self.mesh.curves[entry["group"]] if ends(edge) in self.faces]

    def surface_rule(self, entry, side):
        """Points on the entry's edges, and at each its share of their area, as an outward vector."""
        places, areas, faces = [], [], self.edges_of(entry)
        for region in self.materials:
            at, steps = edge_rule(self.mesh, [edge for beside, edge in faces if beside == region], side)
            places.append(at)
            areas.append(steps[:, ::-1] * [1, -1] * self.thickness(region, at)[:, None])
        return np.concatenate(places), np.concatenate(areas)

    def volume_rule(self, region, side):
        at, areas = area_rule(self.mesh, region, side)
        return at, areas * self.thickness(region, at)

    def on_edges(self, load, side):
        at, normals = self.surface_rule(load, side)
        if "pressure" in load:
            return resultant(at, -normals * self.value(load["pressure"], at)[:, None])
        areas = np.hypot(*normals.T)[:, None]
        if "traction" in load:
            return resultant(at, areas * self.value(load["traction"], at))
        everywhere, all_normals = self.surface_rule(load, EVERYWHERE)
        all_areas = np.hypot(*all_normals.T)
        if "force" in load:
            return resultant(at, areas * load["force"] / all_areas.sum())
        centroid = all_areas @ everywhere / all_areas.sum()
        polar_moment = all_areas @ ((everywhere - centroid) ** 2).sum(axis=1)
        return resultant(at, areas * (at - centroid)[:, ::-1] * [-1, 1] * load["moment"] / polar_moment)

    def on_regions(self, load, side):
        def intensity(at):
            if "spin" not in load:
                return self.value(load.get("gravity") or load["body"], at)
            return load["spin"] ** 2 * (at * [1, 0] if self.is_ring else at - load["about"])

        total, loaded = np.zeros(3), [region for region in groups_of(load, self.mesh) if region in self.materials]
        for region in loaded:
            at, volumes = self.volume_rule(region, side)
            density = 1 if "body" in load else self.materials[region]["density"]
            total += resultant(at, density * volumes[:, None] * intensity(at))
        for bar in [] if "body" in load else self.model.case.get("bars", []):
            for edge in (edge for edge in self.mesh.curves[bar["group"]] if ends(edge) in self.faces):
                share = np.mean([region in loaded for region, _ in self.faces[ends(edge)]])
                at, steps = edge_rule(self.mesh, [edge], side)
                masses = bar["density"] * bar["area"] * np.hypot(*steps.T)
                total += resultant(at, share * masses[:, None] * intensity(at))
        for entry in [] if "body" in load else self.model.case.get("masses", []):
            for node in self.mesh.nodes_of(entry["group"]) & {n for cell in self.mesh.elements(loaded) for n in cell}:
                at = np.array(self.mesh.nodes[node])
                total += side.holds([at]) * resultant(at, entry["mass"] * intensity(at))
        return total

    def holds_body(self, side, body):
        """A section includes what a rigid region carries across it, as if from the body's point."""
        try:
            return side.holds(self.places(body["group"]))
        except Undetermined:
            if body["group"] not in self.mesh.regions:
                raise
            return side.holds([np.array(body["at"])])

    def of_load(self, load, side):
        if "rigid" in load:
            body = self.model.case["rigid"][load["rigid"]]
            whole = resultant(body["at"], load["force"]) + [0, 0, load.get("moment", 0)]
            return self.holds_body(side, body) * whole
        if "force" in load and load["group"] in self.mesh.points:
            places = self.places(load["group"])
            return sum(side.holds([at]) * resultant(at, load["force"]) for at in places) / len(places)
        if load.keys() & {"traction", "pressure", "force", "moment"}:
            return self.on_edges(load, side)
        return self.on_regions(load, side) if load.keys() & {"body", "gravity", "spin"} else np.zeros(3)

    def applied(self, side=EVERYWHERE):
        return sum((factor * self.of_load(load, side) for factor, load in self.loads), np.zeros(3))

    def rigid_field(self, kind, wanted, **selector):
        """The load of that kind, shaped as a rigid motion that the body can make, whose resultant is that wanted."""
        free = [1] if self.is_ring else [0, 1] if self.model.has("strip", "cell") else [0, 1, 2]
        motions = [RIGID_MOTIONS[k] for k in free]
        columns = np.array([self.of_load({kind: motion, **selector}, EVERYWHERE)[free] for motion in motions]).T
        factors = np.linalg.solve(columns, wanted[free])
        return {kind: [weighted_sum(factors, components) for components in zip(*motions)], **selector}

    def centroid(self, side):
        """Of the cut along the side's line, weighted by thickness."""
        size = first_moment = 0
        for region in self.materials:
            for edge in self.mesh.outline([region]):
                a, b, c = curve = parabola(self.mesh, edge)
                for s in crossings(curve, side):
                    at = a + b * s + c * s * s
                    distance = (at - side.point) @ side.along
                    weight = -np.sign((b + 2 * c * s) @ side.outward) * self.thickness(region, at)
                    size, first_moment = size + weight * distance, first_moment + weight * distance**2 / 2
        return np.array(side.point) + np.array(side.along) * first_moment / size


def exposed_edges(model, mesh):
    """What `where: 1` selects: the outline at the start and of the whole mesh, less joined edges if others remain."""
    buried = {ends(edge) for curve in model.joined_curves() for edge in mesh.curves[curve]}
    at_start = mesh.outline([material["group"] for material in model.case["materials"]])
    outline = list(dict.fromkeys(at_start + mesh.outline()))
    return [edge for edge in outline if ends(edge) not in buried] or outline


def states(model):
    """By the name of each load case, combination or stage."""
    case, found = model.case, {}
    materials = {material["group"]: material for material in case["materials"]}
    common, withheld = [(1, load) for load in case.get("loads", [])], False
    for name, stage in case.get("stages", {}).items():
        materials = {region: material for region, material in materials.items() if region != stage.get("remove")}
        materials.update({material["group"]: material for material in stage.get("add", [])})
        common = common + [(1, load) for load in stage.get("loads", [])]
        withheld = "release" in stage
        found[name] = State(model, materials, common, withheld)
    sums = {**{name: {name: 1} for name in case.get("cases", {})}, **case.get("combinations", {})}
    for name, factors in sums.items():
        own = [(factor, load) for term, factor in factors.items() for load in case["cases"][term]["loads"]]
        found[name] = State(model, materials, common + own)
    return found or {"default": State(model, materials, common)}


def balance_loads(model):
    """Adds body forces that balance each list of loads. A region that comes or goes balances its own."""
    steps = list(states(model).values())
    lasting = {region: m for region, m in steps[0].materials.items() if all(region in s.materials for s in steps)}
    for k, loads in enumerate(load_lists(model.case)):
        state = State(model, lasting, [(1, load) for load in loads])
        later = {region: m for step in steps[max(k - 1, 0) :] for region, m in step.materials.items()}
        on_lasting = state.applied()
        if not loads:
            continue
        loads.append(state.rigid_field("body", -on_lasting, group=["lower", "upper"]))
        for region in sorted(later.keys() - lasting.keys()):
            more = replace(state, materials={**lasting, region: later[region]})
            loads.append(more.rigid_field("body", on_lasting - more.applied(), group=region))
    return model
