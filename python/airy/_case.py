"""From a file or a dict to results."""
import ctypes
import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from . import _library as c
from ._callbacks import Callbacks
from ._mesh import Mesh
from ._results import Results

CaseLike = c.FilePath | Mapping[str, Any]
Progress = Callable[[str], object] | None
DEEPEST = 32  # as in a case file; it also ends a dict that holds itself


def _text(value: object, place: str) -> c.FilePath:
    """As a case file would spell it. repr keeps every digit."""
    if isinstance(value, (str, os.PathLike)):
        return value
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    c.refuse(place, f"a {type(value).__name__} cannot be in a case; give a number, text, function, list or dict")


def _is_mesh(value: object) -> bool:
    return isinstance(value, Mesh) or hasattr(value, "cell_sets")


class Case:
    def __init__(self, source: CaseLike, progress: Progress) -> None:
        self.handle = c.Handle(c.library.airy_case_destroy)
        if isinstance(source, Mapping):
            c.call(c.library.airy_case_create, self.handle.address)
        elif isinstance(source, (str, os.PathLike)):
            c.call(c.library.airy_case_read, c.encode(source), self.handle.address)
        else:
            c.refuse("case", f"it is a {type(source).__name__}; give the path of a case file, or a dict of its keys")
        self.callbacks = Callbacks(self.handle, progress)

    def _convert(self, value: Any, place: str, kept: list[object], depth: int = 0) -> c.Tree:
        """kept gets the arrays that the result points into."""
        if depth > DEEPEST:
            c.refuse(place, f"nesting is over the limit of {DEEPEST} levels; does the case hold itself?")
        if value is None:
            return c.Tree(c.NOTHING)
        if callable(value):
            return c.Tree(c.FUNCTION, function=self.callbacks.wrap(value, place))
        if hasattr(value, "tolist"):  # NumPy's arrays and scalars
            value = value.tolist()
        if isinstance(value, (str, bytes)) or not isinstance(value, (Mapping, Sequence)):
            return c.Tree(c.TEXT, text=c.encode(_text(value, place)))

        items = (c.Tree * len(value))()
        kept.append(items)
        for row, (key, item) in enumerate(value.items() if isinstance(value, Mapping) else enumerate(value)):
            converted = self._convert(item, f"{place}.{key}" if place else str(key), kept, depth + 1)
            converted.key = c.encode(str(key))
            items[row] = converted
        return c.Tree(c.MAP if isinstance(value, Mapping) else c.LIST, len(items), items=ctypes.addressof(items))

    def set(self, path: str, value: object) -> None:
        kept: list[object] = []
        converted = self._convert(value, path, kept)
        c.call(c.library.airy_case_set_tree, self.handle, c.encode(path), ctypes.byref(converted))

    def set_mesh(self, mesh: object) -> None:
        if not _is_mesh(mesh):
            self.set("mesh", mesh)
            return
        own = mesh if isinstance(mesh, Mesh) else Mesh.from_meshio(mesh)
        c.call(c.library.airy_case_set_mesh, self.handle, own._handle)

    def run(self, function: Callable[..., int], threads: int, *arguments: object) -> Results:
        handle = c.Handle(c.library.airy_results_destroy)
        c.library.airy_case_set_threads(self.handle, c.whole("threads", threads, 0, 1024))
        error = self.callbacks.attempt(function, self.handle, *arguments, handle.address, depth=2)
        if error:
            error.results = Results(handle, self.callbacks) if handle else None
            raise error
        return Results(handle, self.callbacks)


def _open(
    source: CaseLike, parameters: Mapping[str, Any] | None, overrides: Mapping[str, Any] | None, progress: Progress
) -> Case:
    case = Case(source, progress)
    changes = dict(overrides or {})
    if isinstance(source, Mapping):
        case.set("", {key: value for key, value in source.items() if key != "mesh"})
        if "mesh" in source:
            changes.setdefault("mesh", source["mesh"])
    if "mesh" in changes:
        case.set_mesh(changes.pop("mesh"))
    for path, value in changes.items():
        case.set(path, value)
    for name, value in (parameters or {}).items():
        case.set(f"parameters.{name}", value)
    return case


def solve(
    case: CaseLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Results:
    """Solves a case file, or a dict with its keys, and writes no file.

    overrides maps dotted paths, such as "material.E", to values that replace the case's. progress is called with the
    name of each phase, and a line for each pass of refinement. With 0 threads, Airy chooses.
    """
    return _open(case, parameters, overrides, progress).run(c.library.airy_solve, threads)


def converge(
    case: CaseLike,
    parameters: Mapping[str, Any] | None = None,
    *,
    levels: int = 4,
    overrides: Mapping[str, Any] | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Results:
    """As solve, on so many meshes, each halved. The results are the finest's, with "levels" and "convergence"."""
    levels = c.whole("levels", levels, 2, 12)
    return _open(case, parameters, overrides, progress).run(c.library.airy_converge, threads, levels)
