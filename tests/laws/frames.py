"""The same model, or its results, in other axes and other units."""
import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from expressions import substitute, times, weighted_sum
from meshes import reversed_element
from values import KIND_OF, KINDS

# Powers of length, stress, time, temperature and heat flow, of the keys of a case.
POWERS = {
    key: powers
    for keys, powers in {
        "E E1 E2 E3 G12 strength pressure traction initial_stress": (0, 1, 0, 0, 0),
        "thickness ux uy un overlap equals": (1, 0, 0, 0, 0),
        "area": (2, 0, 0, 0, 0),
        "kn kt body": (-1, 1, 0, 0, 0),
        "kx ky": (1, 1, 0, 0, 0),
        "force fz": (2, 1, 0, 0, 0),
        "moment": (3, 1, 0, 0, 0),
        "density": (-2, 1, 2, 0, 0),
        "mass": (1, 1, 2, 0, 0),
        "gravity": (1, 0, -2, 0, 0),
        "spin": (0, 0, -1, 0, 0),
        "temperature ambient": (0, 0, 0, 1, 0),
        "alpha": (0, 0, 0, -1, 0),
        "conductivity": (-1, 0, 0, -1, 1),
        "flux": (-2, 0, 0, 0, 1),
        "film": (-2, 0, 0, -1, 1),
        "source": (-3, 0, 0, 0, 1),
    }.items()
    for key in keys.split()
}
PLACES = ["at", "from", "to", "tip", "about", "polar"]
VECTORS = ["traction", "force", "body", "gravity"]
TENSORS = ["initial_stress", "initial_strain", "mean_strain"]
HANDED = ["moment", "rotation", "mz", "V", "nt", "ut", "srt", "K2"]  # a mirror changes their sign


class NeedsAxes(Exception):
    """The case has a condition along x or y alone, which only quarter turns keep."""


def turn(degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.array([[c, -s], [s, c]]) if degrees % 90 else np.rint([[c, -s], [s, c]])


MIRROR = np.array([[1.0, 0], [0, -1]])


@dataclass(frozen=True)
class Frame:
    """A point p goes to (axes p + shift) times the unit of length."""

    axes: np.ndarray = field(default_factory=lambda: np.eye(2))
    shift: tuple = (0, 0)
    units: tuple = (1, 1, 1, 1, 1)

    def inverse(self):
        shift = -self.units[0] * self.axes.T @ self.shift
        return Frame(self.axes.T, tuple(shift), tuple(1 / unit for unit in self.units))

    @property
    def hand(self):
        return round(np.linalg.det(self.axes))

    @property
    def swaps(self):
        """Whether x and y change places."""
        if abs(self.axes[0, 0] * self.axes[0, 1]) > 1e-12:
            raise NeedsAxes
        return abs(self.axes[0, 1]) > 0.5

    def factor(self, powers):
        return math.prod(unit**power for unit, power in zip(self.units, powers))

    def place(self, at):
        return [float(c) for c in self.units[0] * (self.axes @ at + self.shift)]

    def vector(self, components):
        return [weighted_sum(row, components) for row in self.axes]

    def tensor_rows(self):
        """They take xx, yy and xy to the new axes."""
        (a, b), (c, d) = self.axes
        return np.array([[a * a, b * b, 2 * a * b], [c * c, d * d, 2 * c * d], [a * c, b * d, a * d + b * c]])

    def tensor(self, components):
        xx, yy, *zz, xy = components
        xx, yy, xy = (weighted_sum(row, [xx, yy, xy]) for row in self.tensor_rows())
        return [xx, yy, *zz, xy]

    @cached_property
    def old_names(self):
        """The old x, y and T, in terms of the new."""
        back = self.inverse()
        x, y = (weighted_sum(row, ["x", "y", 1]) for row in back.units[0] * np.column_stack([back.axes, back.shift]))
        return {"x": x, "y": y, "T": f"T*{back.units[3]!r}"}

    def formula(self, value):
        return substitute(value, **self.old_names)

    def entry(self, old, is_term):
        """One entry of a case, whose formulas already have the new x and y."""
        new = dict(old)
        for key, value in old.items():
            if key in PLACES and isinstance(value, list) and not isinstance(value[0], str):
                new[key] = self.place(value)
            elif key in VECTORS + TENSORS:
                new[key] = self.vector(value) if key in VECTORS else self.tensor(value)
            elif key in HANDED:
                new[key] = times(self.hand, value)
            elif key == "angle":
                new[key] = weighted_sum([self.hand, 1], [value, math.degrees(math.atan2(*self.axes[::-1, 0]))])
            elif key == "uniform" and self.swaps:
                new[key] = {"x": "y", "y": "x"}[value]
        if "ux" in old and "uy" in old:
            new["ux"], new["uy"] = self.vector([old["ux"], old["uy"]])
        elif "ux" in old or "uy" in old:
            axis = int("uy" in old) ^ self.swaps
            new[["ux", "uy"][axis]] = self.vector([new.pop("ux", 0), new.pop("uy", 0)])[axis]
        if old.get("kx") != old.get("ky") and self.swaps:
            new["kx"], new["ky"] = old["ky"], old["kx"]
        for key in [] if is_term else new.keys() & POWERS.keys():
            new[key] = times(self.factor(POWERS[key]), new[key])
        return new

    def case(self, tree, parent=None):
        if parent == "probes":
            return {name: self.place(at) for name, at in tree.items()}
        if isinstance(tree, dict):
            return self.entry({key: self.case(value, key) for key, value in tree.items()}, parent == "terms")
        if isinstance(tree, list):
            return [self.case(item, parent) for item in tree]
        return tree if parent == "uniform" else self.formula(tree)

    def model(self, model):
        mesh = replace(model.mesh, nodes={tag: tuple(self.place(at)) for tag, at in model.mesh.nodes.items()})
        if self.hand < 0:
            mesh.regions = {name: [reversed_element(cell) for cell in cells] for name, cells in mesh.regions.items()}
        default = {"thickness": 1} if self.units[0] != 1 and model.case["model"] != "axisymmetric" else {}
        views = {name: self.formula(view) for name, view in model.views.items()}
        return model.copy(mesh=mesh, case=self.case({**default, **model.case}), views=views)

    def result(self, old):
        """One group of values, turned but still in the old units."""
        new = {key: self.hand * value if key in HANDED + ["angle"] and value else value for key, value in old.items()}
        for keys, change in (("ux uy", self.vector), ("fx fy", self.vector), ("sxx syy sxy", self.tensor)):
            if all(old.get(key) is not None for key in keys.split()):
                new.update(zip(keys.split(), change([old[key] for key in keys.split()])))
        if "x" in old:  # on a line
            new["x"], new["y"] = self.axes @ [old["x"], old["y"]] + self.shift
        if "mz" in old:
            new["mz"] += self.shift[0] * new["fy"] - self.shift[1] * new["fx"]
        if "mass_x" in old:  # only their sum is known in every direction
            new = {"mass": old["mass_x"] + old["mass_y"]}
            if abs(self.axes[0, 0] * self.axes[0, 1]) < 1e-12:
                new["mass_x"], new["mass_y"] = abs(self.axes) @ [old["mass_x"], old["mass_y"]]
        if "stiffness" in old:
            stiffness, rows = np.array(old["stiffness"], float), self.tensor_rows()
            stiffness[:3] = rows @ stiffness[:3]
            stiffness[:, :3] = stiffness[:, :3] @ rows.T
            new["stiffness"] = np.where(np.isnan(stiffness), None, stiffness).tolist()
        return new

    def results(self, tree, path=()):
        if isinstance(tree, dict):
            return {key: self.results(value, (*path, key)) for key, value in self.result(tree).items()}
        if isinstance(tree, list):
            return [self.results(item, path) for item in tree]
        if tree is None or isinstance(tree, str):
            return tree
        factor = self.factor(KINDS[KIND_OF[path[-1]]][1])
        if path[:2] == ("modes", "probes") and path[-1] != "T":  # a shape has unit modal mass
            factor /= self.factor(POWERS["mass"]) ** 0.5 * self.units[0]
        return tree * factor
