"""A model, and the draft of one that capabilities write on."""
import json
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from expressions import evaluate
from lattice import ACROSS, ALONG, SEAM, SIDES, NoRoom, cells_at, runs
from meshes import Mesh, ends
from values import is_recovered


@dataclass
class Model:
    names: frozenset  # of its capabilities
    mesh: Mesh
    case: dict
    views: dict = field(default_factory=dict)  # formulas, which the mesh file has as nodal values
    sectors: int = 0  # in the whole ring

    def copy(self, **changes):
        """With a case that may be edited."""
        return replace(self, **{"case": json.loads(json.dumps(self.case)), **changes})

    def without(self, *keys):
        return replace(self, case={key: value for key, value in self.case.items() if key not in keys}).copy()

    def has(self, *names):
        return not self.names.isdisjoint(names)

    def joined_curves(self):
        joints = self.case.get("ties", []) + self.case.get("periodic", [])
        return [joint[side] for joint in joints for side in ("group", "to")]

    def loads_break_a_joint(self):
        """Where a load inside the body meets edges that do not match, they are joined point to point."""
        if not (self.has("unmatched") and self.has("traction")):
            return False
        joined = set().union(*map(self.mesh.nodes_of, self.joined_curves()))
        inner = set(map(ends, self.mesh.curves["traction"])) - set(map(ends, self.mesh.outline()))
        return any(joined & edge for edge in inner)

    def straddles(self, section, group):
        (ax, ay), (bx, by) = (self.case["sections"][section][end] for end in ("from", "to"))
        places = [self.mesh.nodes[node] for node in self.mesh.nodes_of(group)]
        return len({(bx - ax) * (y - ay) > (by - ay) * (x - ax) for x, y in places}) > 1

    @cached_property
    def smoothed_sections(self):
        """Their forces take in the recovered stress: as a ring's hoop stress, or as the traction of a support."""
        holds = [entry for entry in self.case.get("supports", []) if "group" in entry and "kn" not in entry]
        holds += [*self.case.get("periodic", []), *self.case.get("rigid", {}).values()]
        groups = {entry["group"] for entry in holds} & {*self.mesh.curves, "node_set"}
        return {
            name
            for name in self.case.get("sections", {})
            if self.has("axisymmetric") or any(self.straddles(name, group) for group in groups)
        }

    def is_smoothed(self, path):
        return is_recovered(path) or "sections" in path and path[3] in self.smoothed_sections

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        views = {name: partial(evaluate, formula) for name, formula in self.views.items()}
        (folder / "case.msh").write_text(self.mesh.text(views))
        lines = ["mesh: case.msh"]
        for key, value in self.case.items():
            if isinstance(value, list) and value and isinstance(value[0], dict):
                lines += [f"{key}:"] + [f"  - {json.dumps(entry)}" for entry in value]
            elif isinstance(value, dict) and value:
                lines += [f"{key}:"] + [f"  {name}: {json.dumps(entry)}" for name, entry in value.items()]
            elif value not in ([], {}):
                lines.append(f"{key}: {json.dumps(value)}")
        (folder / "case.yaml").write_text("\n".join(lines) + "\n")
        return folder / "case.yaml"


def load_lists(case):
    """The common loads, and those of each load case or stage."""
    steps = [*case.get("cases", {}).values(), *case.get("stages", {}).values()]
    return [owner.setdefault("loads", []) for owner in (case, *steps)]


def all_materials(case):
    return case["materials"] + [entry for stage in case.get("stages", {}).values() for entry in stage.get("add", [])]


def groups_of(entry, mesh):
    """With no selector, an entry acts on every region."""
    groups = entry.get("group", list(mesh.regions))
    return [groups] if isinstance(groups, str) else groups


class Draft:
    """Chance is reseeded for each capability, so that leaving one out changes the others little."""

    def __init__(self, names, lattice):
        self.names, self.lattice, self.chance, self.name = names, lattice, None, None
        self.case, self.views = {}, {}
        self.sides = list(SIDES)  # where entries may go
        self.passing = set()  # the regions that a stage removes or adds
        self.constrained = set()

    def has(self, *names):
        return not self.names.isdisjoint(names)

    def number(self, low, high):
        return float(f"{self.chance.uniform(low, high):.3g}")

    def signed(self, size):
        return self.chance.choice([-1, 1]) * self.number(size / 2, size)

    def varying(self, value):
        """That value, or with `formulas` perhaps a linear one that stays within half of it."""
        if self.chance.random() < 0.4 or not self.has("formulas"):
            return value
        return f"{value}*(1 + {self.number(0.005, 0.02)}*x - {self.number(0.005, 0.02)}*y)"

    def vector(self, size):
        return [self.varying(self.signed(size)) for _ in "xy"]

    def choose(self, choices):
        if not choices:
            raise NoRoom(self.name)
        return self.chance.choice(choices)

    def add(self, key, **entry):
        self.case.setdefault(key, []).append(entry)

    def support(self, group, **entry):
        self.add("supports", name=group, group=group, **entry)

    def load(self, **entry):
        self.chance.choice(load_lists(self.case)).append(entry)

    def regions(self):
        """A selector of some regions, or of all."""
        groups = self.chance.choice([[], ["lower"], ["upper"]])
        others = [name for name in ("core", "cap", "lift") if self.chance.random() < 0.5]
        return {"group": groups + others} if groups else {}

    def lasts(self, *points):
        return any(self.lattice.region[cell] not in self.passing for cell in cells_at(*points))

    def identity(self, point):
        """The same for points that periodic edges join."""
        i, j = point
        return i % ACROSS if self.lattice.repeats_across else i, j % ALONG if self.lattice.repeats_along else j

    def is_single(self, point):
        """Whether the mesh has one node there."""
        return not (self.lattice.tied and point[1] == SEAM or self.has("crack") and point in self.lattice.crack)

    def is_vacant(self, points):
        """Whether a constraint may go there: two on one node may contradict, or share their force in any way."""
        return self.constrained.isdisjoint(map(self.identity, points))

    def can_link(self, points):
        lift = self.lattice.points_of("lift") if self.has("add") else set()
        return all(self.lasts(point) and self.is_single(point) and point not in lift for point in points)

    def constrain(self, points):
        self.constrained |= set(map(self.identity, points))

    def label(self, groups, points):
        taken = {**self.lattice.paths, **self.lattice.point_sets}
        name = next(name for name in [self.name] + [f"{self.name}{k}" for k in range(2, 9)] if name not in taken)
        groups[name] = points
        return name

    def edges(self, constrains=False, lasting=False, inner=False, lengths=(1, 2, 3), allow=lambda path: True):
        """Makes a group of a few edges in a row. They are outer ones, or with inner may be inside the body."""
        lines = [SIDES[side] for side in self.sides]
        if inner:
            lines.append([(ACROSS - 1, j) for j in range(ALONG + 1)])
        paths = [
            path
            for line in lines
            for path in runs(line, lengths)
            if (all if lasting else any)(self.lasts(a, b) for a, b in zip(path, path[1:]))
            and (not constrains or self.is_vacant(path))
            and allow(path)
        ]
        path = self.choose(paths)
        if constrains:
            self.constrain(path)
        return self.label(self.lattice.paths, path)

    def points(self, count, constrains=False):
        """Makes a group of separate nodes, off the planes that the body may be mirrored in or turned about."""
        chosen, first = [], 1 if "left" not in self.sides else 0
        for _ in range(count):
            choices = [(i, j) for i in range(first, ACROSS + 1) for j in range(1, ALONG) if self.is_single((i, j))]
            choices = [p for p in choices if all(abs(p[0] - i) + abs(p[1] - j) > 1 for i, j in chosen)]
            if constrains:
                choices = [point for point in choices if self.is_vacant([point]) and self.can_link([point])]
            chosen.append(self.choose([point for point in choices if self.lasts(point)]))
            if constrains:
                self.constrain(chosen)
        return self.label(self.lattice.point_sets, chosen)
