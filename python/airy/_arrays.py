"""NumPy and SciPy, imported at first use: a case can be solved, and its numbers read, without them."""
from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from ._library import refuse


class Deferred:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # tools that inspect a module must not start the import
            raise AttributeError(name)
        try:
            return getattr(importlib.import_module(self._module), name)
        except ModuleNotFoundError as cause:
            raise ModuleNotFoundError(f"this part of airy needs {self._module}; pip install numpy scipy") from cause


if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    Floats = NDArray[np.float64]
    Indices = NDArray[np.intc]
else:
    np = Deferred("numpy")
    ArrayLike = Floats = Indices = Any

sparse = Deferred("scipy.sparse")

__all__ = ["ArrayLike", "Floats", "Indices", "copied", "indices", "np", "plane_points", "sparse"]


def copied(pointer: Any, count: int) -> Any:
    """An array of its own, which outlives the library's."""
    return np.ctypeslib.as_array(pointer, (count,)).copy() if count else np.empty(0, pointer._type_)


def plane_points(name: str, given: ArrayLike) -> Floats:
    """Rows of x and y. A third column must be constant, and is dropped."""
    try:
        points = np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError) as cause:
        refuse(name, f"{cause}; give a row of x and y for each point")
    if points.ndim != 2 or points.shape[1] not in (2, 3) or len(points) == 0:
        refuse(name, f"the shape is {points.shape}; give a row of x and y for each point")
    if not np.isfinite(points).all():
        refuse(name, "a coordinate is not finite; correct it")
    if points.shape[1] == 3 and np.ptp(points[:, 2]) > 1e-9 * np.ptp(points, axis=0).max():
        refuse(name, "z varies; give the two columns of the plane, as in points[:, [0, 2]]")
    return np.ascontiguousarray(points[:, :2])


def indices(name: str, given: ArrayLike) -> Indices:
    try:
        numbers = np.asarray(given)
    except ValueError:
        refuse(name, "its rows differ in length; give each the same number of indices")
    if numbers.size and numbers.dtype.kind not in "iu":
        refuse(name, f"it holds {numbers.dtype}; give whole numbers (for a mask, numpy.flatnonzero(mask))")
    if numbers.size and not 0 <= numbers.min() <= numbers.max() <= np.iinfo(np.intc).max:
        refuse(name, f"it has indices from {numbers.min()} to {numbers.max()}; count points and cells from 0")
    return np.ascontiguousarray(numbers, dtype=np.intc)
