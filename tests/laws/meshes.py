"""A mesh as named groups of cells, what the laws do to one, and its MSH file."""
from collections import Counter
from dataclasses import dataclass

GMSH_TYPE = {(0, 1): 15, (1, 2): 1, (1, 3): 8, (2, 3): 2, (2, 6): 9, (2, 4): 3, (2, 8): 16, (2, 9): 10}


def corner_count(element):
    return 3 if len(element) in (3, 6) else 4


def sides(element):
    """Its edges, anticlockwise, each as its two ends and any node between them."""
    count = corner_count(element)
    return [(element[k], element[(k + 1) % count], *element[count + k : count + k + 1]) for k in range(count)]


def ends(edge):
    return frozenset(edge[:2])


def reversed_element(element):
    count = corner_count(element)
    return (element[0], *element[1:count][::-1], *element[count : 2 * count][::-1], *element[2 * count :])


def started_at(element, first):
    count = corner_count(element)
    corners, middles = element[:count], element[count : 2 * count]
    return corners[first:] + corners[:first] + middles[first:] + middles[:first] + element[2 * count :]


@dataclass
class Mesh:
    """Each group is a list of tuples of node tags. Regions do not overlap."""

    nodes: dict
    regions: dict
    curves: dict
    points: dict

    def elements(self, regions=None):
        return [cell for name, cells in self.regions.items() if regions is None or name in regions for cell in cells]

    def outline(self, regions=None):
        edges = [edge for element in self.elements(regions) for edge in sides(element)]
        uses = Counter(map(ends, edges))
        return [edge for edge in edges if uses[ends(edge)] == 1]

    def nodes_of(self, group):
        return {node for cell in {**self.regions, **self.curves, **self.points}[group] for node in cell}

    def retagged(self, new):
        def groups(old):
            return {name: [tuple(new[node] for node in cell) for cell in cells] for name, cells in old.items()}

        nodes = {new[tag]: at for tag, at in self.nodes.items()}
        return Mesh(nodes, groups(self.regions), groups(self.curves), groups(self.points))

    def welded(self, tags):
        """Those of these nodes that are at one place become one."""
        first, new = {}, {tag: tag for tag in self.nodes}
        for tag in sorted(tags):
            new[tag] = first.setdefault(tuple(round(c + 0.1234567, 6) for c in self.nodes[tag]), tag)
        return self.retagged(new)

    def only(self, regions):
        """Those regions, and what lies on them."""
        nodes = {node for element in self.elements(regions) for node in element}
        edges = {ends(edge) for element in self.elements(regions) for edge in sides(element)}
        return Mesh(
            {tag: at for tag, at in self.nodes.items() if tag in nodes},
            {name: cells for name, cells in self.regions.items() if name in regions},
            {name: [edge for edge in cells if ends(edge) in edges] for name, cells in self.curves.items()},
            {name: [cell for cell in cells if cell[0] in nodes] for name, cells in self.points.items()},
        )

    def opened(self, curve):
        """Cut along that curve: at each of its nodes, every fan of elements gets a node of its own."""
        cut, nodes, renamed = set(map(ends, self.curves[curve])), dict(self.nodes), {}
        for node in sorted(self.nodes_of(curve)):
            fans = []
            for element in (element for element in self.elements() if node in element):
                edges = {ends(edge) for edge in sides(element) if node in edge} - cut
                met = [fan for fan in fans if fan[1] & edges]
                fans = [fan for fan in fans if fan not in met]
                fans.append((sum((fan[0] for fan in met), [element]), edges.union(*(fan[1] for fan in met))))
            for elements, _ in fans[1:]:
                tag = max(nodes) + 1
                nodes[tag] = nodes[node]
                renamed.update({(element, node): tag for element in elements})
        new = {old: tuple(renamed.get((old, node), node) for node in old) for old in self.elements()}
        faces = {}
        for old, element in new.items():
            for before, after in zip(sides(old), sides(element)):
                faces.setdefault(ends(before), {})[ends(after)] = after
        return Mesh(
            nodes,
            {name: [new[old] for old in cells] for name, cells in self.regions.items()},
            {name: [face for e in cells for face in faces[ends(e)].values()] for name, cells in self.curves.items()},
            self.points,
        )

    def shuffled(self, chance):
        """With other tags, in another order, and with cells that start elsewhere and may run backwards."""

        def mixed(groups, change):
            return {name: [change(cell) for cell in chance.sample(cells, len(cells))] for name, cells in groups.items()}

        def element(cell):
            cell = started_at(cell, chance.randrange(corner_count(cell)))
            return reversed_element(cell) if clockwise else cell

        def edge(cell):
            return chance.choice([cell, (cell[1], cell[0], *cell[2:])])

        clockwise = chance.random() < 0.3
        mesh = self.retagged(dict(zip(self.nodes, chance.sample(range(1, 3 * len(self.nodes)), len(self.nodes)))))
        return Mesh(
            dict(chance.sample(list(mesh.nodes.items()), len(mesh.nodes))),
            mixed(dict(chance.sample(list(mesh.regions.items()), len(mesh.regions))), element),
            mixed(mesh.curves, edge),
            mixed(mesh.points, tuple),
        )

    def entities(self):
        """Gmsh's number for each cell. As in a drawing, cells share one if they are in the same groups; but each
        point has its own, unless it is of a node set."""
        numbers = {}
        for groups in (self.points, self.curves, self.regions):
            memberships, seen = {}, {}
            for name, cells in groups.items():
                for cell in cells:
                    memberships.setdefault(frozenset(cell), []).append(name)
            for cell, names in memberships.items():
                is_drawn_point = len(cell) == 1 and not names[0].startswith("node_set")
                numbers[cell] = seen.setdefault(cell if is_drawn_point else tuple(names), len(seen) + 1)
        return numbers

    def text(self, views):
        """In format 2.2. Each view is a function of x and y."""
        entities, names, cells = self.entities(), [], []
        for dimension, groups in enumerate((self.points, self.curves, self.regions)):
            for name, members in groups.items():
                if members:
                    names.append(f'{dimension} {len(names) + 1} "{name}"')
                for cell in members:
                    row = len(cells) + 1, GMSH_TYPE[dimension, len(cell)], 2, len(names), entities[frozenset(cell)]
                    cells.append(" ".join(map(str, row + cell)))
        nodes = [f"{tag} {x!r} {y!r} 0" for tag, (x, y) in self.nodes.items()]
        lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat"]
        for title, rows in (("PhysicalNames", names), ("Nodes", nodes), ("Elements", cells)):
            lines += [f"${title}", len(rows), *rows, f"$End{title}"]
        for name, view in views.items():
            lines += ["$NodeData", 1, f'"{name}"', 1, 0, 3, 0, 1, len(nodes)]
            lines += [f"{tag} {view(*at)!r}" for tag, at in self.nodes.items()] + ["$EndNodeData"]
        return "\n".join(map(str, lines)) + "\n"
