"""Meshes from arrays, from meshio and from files."""
from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any

from . import _library as c
from ._arrays import ArrayLike, Indices, indices, np, plane_points

DIMENSIONS = {"points": 0, "edges": 1, "cells": 2}

# meshio orders the nodes of these as Gmsh does.
MESHIO_KINDS = {
    "vertex": "points",
    "line": "edges",
    "line3": "edges",
    "triangle": "cells",
    "triangle6": "cells",
    "quad": "cells",
    "quad8": "cells",
    "quad9": "cells",
}

Groups = Mapping[str, ArrayLike | Mapping[str, ArrayLike]]


def _flatten_cells(cells: Iterable[ArrayLike]) -> tuple[Indices, Indices]:
    """The number of nodes of each cell, and all their nodes."""
    given = [cells] if isinstance(cells, np.ndarray) and cells.ndim == 2 else cells
    blocks = [np.atleast_2d(indices("cells", block)) for block in given]
    if not blocks or any(block.ndim != 2 or block.shape[1] < 3 for block in blocks):
        c.refuse("cells", "give a row of 3, 4, 6, 8 or 9 point indices for each cell")
    sizes = np.repeat([block.shape[1] for block in blocks], [len(block) for block in blocks])
    return sizes.astype(np.intc), np.concatenate([block.ravel() for block in blocks])


def _group_parts(name: str, given: ArrayLike | Mapping[str, ArrayLike]) -> list[tuple[int, Indices]]:
    """The dimension and items of each part. A flat list could be points or cells, so it must say which."""
    place = f"groups.{name}"
    parts = []
    for kind, members in given.items() if isinstance(given, Mapping) else [("edges", given)]:
        if kind not in DIMENSIONS:
            c.refuse(place, f'unknown key "{kind}"; write points, edges or cells')
        items = indices(place, members)
        widths = (2, 3) if kind == "edges" else (1,)
        if not (items.ndim == 2 and items.shape[1] in widths or items.ndim == 1 and kind != "edges"):
            c.refuse(place, 'give edges as rows of two points, or else {"points": [...]} or {"cells": [...]}')
        parts.append((DIMENSIONS[kind], np.ascontiguousarray(items[:, :2]) if kind == "edges" else items))
    return parts


def _meshio_sets(mesh: Any) -> Iterable[tuple[str, int, Any]]:
    """The name, block and members there of each set of cells. Gmsh's groups are in cell_data."""
    physical = mesh.cell_data.get("gmsh:physical", [])
    names = {(int(tag[0]), int(tag[1])): name for name, tag in mesh.field_data.items() if np.shape(tag) == (2,)}
    for number, tags in enumerate(physical):
        dimension = DIMENSIONS[MESHIO_KINDS[mesh.cells[number].type]]
        for tag in np.unique(tags[tags > 0]):
            yield names.get((int(tag), dimension), str(tag)), number, np.flatnonzero(tags == tag)
    for name, of_blocks in mesh.cell_sets.items():
        for number, members in enumerate([] if name.startswith("gmsh:") else of_blocks):
            if members is not None and len(members):
                yield name, number, np.asarray(members, dtype=np.int64)


class Mesh:
    """A mesh, which any number of cases may share.

    points has a row of x and y for each. cells has a row of point indices for each, from 0 and in Gmsh's order; or it
    is a list of such arrays. groups maps a name to its edges, as rows of two points, or to {"points": [...]} or
    {"cells": [...]}. The indices are the tags in messages and results.
    """

    def __init__(self, points: ArrayLike, cells: Iterable[ArrayLike], groups: Groups | None = None) -> None:
        xy = plane_points("points", points)
        sizes, nodes = _flatten_cells(cells)
        parts = [(str(name), *part) for name, given in (groups or {}).items() for part in _group_parts(name, given)]
        table = (c.Group * len(parts))()
        for row, (name, dimension, items) in enumerate(parts):
            table[row] = c.Group(c.encode(name), dimension, len(items), items.ctypes.data)
        self._handle = c.Handle(c.library.airy_mesh_destroy)
        arrays = (len(xy), xy.ctypes.data, len(sizes), sizes.ctypes.data, nodes.ctypes.data)
        c.call(c.library.airy_mesh_create, *arrays, len(table), table, self._handle.address)

    @classmethod
    def read(cls, path: c.FilePath) -> Mesh:
        """Reads a .msh file, or meshes a drawing once, with its own parameters."""
        mesh = cls.__new__(cls)
        mesh._handle = c.Handle(c.library.airy_mesh_destroy)
        c.call(c.library.airy_mesh_read, c.encode(path), mesh._handle.address)
        return mesh

    @classmethod
    def from_meshio(cls, mesh: Any) -> Mesh:
        """Takes its physical groups, cell sets and point sets as groups."""
        cells: list[Any] = []
        first_cell = []  # of each block
        for block in mesh.cells:
            if block.type not in MESHIO_KINDS:
                c.refuse("mesh", f"it has {block.type} cells; Airy takes triangles and quads of order 1 and 2")
            first_cell.append(sum(len(earlier) for earlier in cells))
            if MESHIO_KINDS[block.type] == "cells":
                cells.append(block.data)

        pieces: dict[str, dict[str, list[Any]]] = {name: {"points": [own]} for name, own in mesh.point_sets.items()}
        for name, number, members in _meshio_sets(mesh):
            block = mesh.cells[number]
            kind = MESHIO_KINDS[block.type]
            if kind == "cells":
                items = first_cell[number] + members
            else:
                items = block.data[members, :2] if kind == "edges" else block.data[members, 0]
            pieces.setdefault(name, {}).setdefault(kind, []).append(items)
        groups = {
            name: {kind: np.unique(np.concatenate(lists), axis=0) for kind, lists in kinds.items()}
            for name, kinds in pieces.items()
        }
        return cls(mesh.points, cells, groups)

    @property
    def info(self) -> dict[str, Any]:
        """As "airy info --json" describes it."""
        described: dict[str, Any] = json.loads(c.text_of(c.library.airy_mesh_text, self._handle, c.JSON))["mesh"]
        return described

    def __str__(self) -> str:
        return c.text_of(c.library.airy_mesh_text, self._handle, c.SUMMARY)
