"""The body of every model: a lattice of 5 by 8 cells, and the places on it that capabilities take.

A point (i, j) is i cells across, in x or the radius, and j along, in y or the angle. The body repeats along j,
and its plane of symmetry is j = 0. Ties lie on the seam, j = 4. The regions are lower and upper, a core, a cap
that a stage may remove, and a lift that one may add.
"""
import math

from meshes import Mesh

ACROSS, ALONG, SEAM = 5, 8, 4
SIDES = {
    "left": [(0, j) for j in range(ALONG + 1)],
    "right": [(ACROSS, j) for j in range(ALONG + 1)],
    "bottom": [(i, 0) for i in range(ACROSS + 1)],
    "top": [(i, ALONG) for i in range(ACROSS + 1)],
}
CELLS = [(i, j) for j in range(ALONG) for i in range(ACROSS)]


class NoRoom(Exception):
    """Other capabilities have taken every place where this one could go."""


def corners_of(cell):
    i, j = cell
    return [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]


def cells_at(*points):
    """Those that have all these points as corners."""
    around = [(points[0][0] - a, points[0][1] - b) for a in (0, 1) for b in (0, 1)]
    return [(i, j) for i, j in around if 0 <= i < ACROSS and 0 <= j < ALONG and set(points) <= set(corners_of((i, j)))]


def runs(points, lengths):
    return [points[k : k + length + 1] for length in lengths for k in range(len(points) - length)]


class Lattice:
    def __init__(self, chance, repeats_along, repeats_across):
        self.repeats_along, self.repeats_across = repeats_along, repeats_across
        self.kind, self.mixed, self.curved, self.sectors = "quad4", False, False, 0
        self.tied, self.unmatched = False, False
        self.paths, self.point_sets = {}, {}
        self.node_sets = set()  # paths that are given by their nodes
        crack_row, is_buried = chance.choice([2, 3, 5, 6]), chance.random() < 0.3 or repeats_across
        self.crack = [(i + is_buried, crack_row) for i in range(3)]
        self.origin = (chance.uniform(3, 5), chance.uniform(-3, 1))
        self.columns = [0] + [i + chance.uniform(-0.15, 0.15) for i in range(1, ACROSS)] + [ACROSS]
        self.rows = [0] + [j + chance.uniform(-0.15, 0.15) for j in range(1, ALONG)] + [ALONG]
        self.shake = {
            (i, j): (chance.uniform(-0.12, 0.12), chance.uniform(-0.12, 0.12) * (j not in (SEAM, crack_row)))
            for i in range(1, ACROSS)
            for j in range(1, ALONG)
        }
        self.mismatch = {i: chance.choice([-1, 1]) * chance.uniform(0.08, 0.18) for i in (1, 3, 4)}
        self.diagonal = {cell: chance.randrange(2) for cell in CELLS}
        self.other_kind = set(chance.sample(CELLS, 12))
        self.region = {(i, j): "lower" if j < SEAM else "upper" for i, j in CELLS}
        self.lay_out_regions(chance)

    def lay_out_regions(self, chance):
        def clear_of(cells, points):
            return not any(corner in points for cell in cells for corner in corners_of(cell))

        # Periodic edges must keep their shape, so no stage changes them.
        kept = self.crack + SIDES["right"] * self.repeats_across + (SIDES["bottom"] + SIDES["top"]) * self.repeats_along
        lift = chance.choice([(i, j) for i in (3, 4) for j in (1, 2, 5, 6) if clear_of([(i, j)], kept)])
        kept += corners_of(lift)
        columns = [[(i, j) for j in range(ALONG)] for i in (3, 4, 4)]
        caps = [cells for column in columns for cells in runs(column, [0, 1, 2]) if clear_of(cells, kept)]
        caps = caps or [[(1, SEAM - 1 if self.crack[0][1] > SEAM else SEAM)]]
        cap = chance.choice(caps + 2 * [cells for cells in caps if {SEAM - 1, SEAM} & {j for _, j in cells}])
        cores = [
            cells
            for i, j in CELLS
            for cells in ([(i, j), (i + 1, j)], [(i, j), (i, j + 1)])
            if all(1 <= a < ACROSS and 1 <= b < ALONG - 1 and (a, b) not in cap for a, b in cells)
            and self.region[cells[0]] == self.region[cells[1]]
            and clear_of(cells, corners_of(lift) + self.crack)
        ]
        for name, cells in (("lift", [lift]), ("cap", cap), ("core", chance.choice(cores))):
            self.region.update(dict.fromkeys(cells, name))

    def points_of(self, region):
        return {corner for cell in CELLS if self.region[cell] == region for corner in corners_of(cell)}

    def flat(self, point, above=False):
        """Where a point is before the body is bent. Above tells the two sides of the seam apart."""
        i, j = point
        dx, dy = self.shake.get(point, (0, 0))
        if self.unmatched and ((j == SEAM and self.tied and above) or (j == ALONG and self.repeats_along)):
            dx += self.mismatch.get(i, 0)
        return self.columns[i] + dx, self.rows[j] + dy

    def bent(self, u, v):
        if self.curved:
            u += 0.15 * math.sin(math.pi * v / ALONG) ** 2 * (u / ACROSS if self.origin[0] == 0 else 1)
        if not self.sectors:
            return self.origin[0] + u, self.origin[1] + v
        angle = 2 * math.pi / self.sectors * v / ALONG
        return (self.origin[0] + u) * math.cos(angle), (self.origin[0] + u) * math.sin(angle)

    def place(self, point, above=False):
        return self.bent(*self.flat(point, above))

    def between(self, points, weights, above=False):
        places = [self.place(point, above) for point in points]
        return [sum(weight * place[k] for weight, place in zip(weights, places)) / sum(weights) for k in (0, 1)]

    def mesh(self):
        tags, nodes = {}, {}
        quadratic = self.kind not in ("quad4", "tri3")

        def node(cell, *points):
            """The one in the middle of these corners of the cell."""
            above = self.tied and cell[1] >= SEAM and all(j == SEAM for _, j in points)
            key = (frozenset(points), above)
            if key not in tags:
                tags[key] = len(tags) + 1
                middle = [sum(c) / len(points) for c in zip(*(self.flat(point, cell[1] >= SEAM) for point in points))]
                on_chord = tuple(self.between(points, [1] * len(points), cell[1] >= SEAM))
                nodes[tags[key]] = self.bent(*middle) if self.curved else on_chord
            return tags[key]

        def element(cell, points):
            spans = [[point] for point in points]
            spans += list(zip(points, points[1:] + points[:1])) if quadratic else []
            spans += [points] if len(points) == 4 and self.kind in ("quad9", "tri6") else []
            return tuple(node(cell, *span) for span in spans)

        def edge(a, b, side):
            cell = cells_at(a, b)[side]
            return tuple(node(cell, *span) for span in ([a], [b], [a, b])[: 2 + quadratic])

        regions = {name: [] for name in ("lower", "upper", "core", "cap", "lift")}
        for cell in CELLS:
            a, b, c, d = corners_of(cell)
            pieces = [[[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]]][self.diagonal[cell]]
            if ("quad" in self.kind) != (self.mixed and cell in self.other_kind):
                pieces = [[a, b, c, d]]
            regions[self.region[cell]] += [element(cell, points) for points in pieces]
        curves = {
            name: [edge(a, b, 0 if name.endswith("_above") else -1) for a, b in zip(path, path[1:])]
            for name, path in self.paths.items()
        }
        points = {name: [(node(cells_at(p)[0], p),) for p in members] for name, members in self.point_sets.items()}
        for name in self.node_sets:
            points[name] = [(tag,) for tag in sorted({tag for edge in curves.pop(name) for tag in edge})]
        return Mesh(nodes, regions, curves, points)
