"""The Gauss rules, and one element's matrices."""
from __future__ import annotations

import ctypes
from dataclasses import dataclass

from . import _library as c
from ._arrays import ArrayLike, Floats, np, plane_points

MOST_POINTS = 128
COMPONENTS = ("xx", "yy", "zz", "xy")


def _room(n: int, dimensions: int) -> tuple[Floats, Floats]:
    count = c.whole("n", n, 1, MOST_POINTS) ** c.whole("dimensions", dimensions, 1, 3)
    return np.empty((count, dimensions) if dimensions > 1 else (count,)), np.empty(count)


def gauss_rule(n: int, dimensions: int = 1) -> tuple[Floats, Floats]:
    """The points and weights of the Gauss-Legendre rule on [-1, 1], with n in each dimension."""
    points, weights = _room(n, dimensions)
    c.call(c.library.airy_gauss_rule, n, dimensions, points.ctypes.data, weights.ctypes.data)
    return points, weights


def gauss_interval(n: int, start: float, end: float) -> tuple[Floats, Floats]:
    """The n-point rule, mapped onto an interval."""
    points, weights = _room(n, 1)
    c.call(c.library.airy_gauss_interval, n, c.real(start), c.real(end), points.ctypes.data, weights.ctypes.data)
    return points, weights


def gauss_quadrilateral(n: int, corners: ArrayLike) -> tuple[Floats, Floats]:
    """The n by n rule, mapped onto four anticlockwise corners. The weights include det J."""
    xy = plane_points("corners", corners)
    if len(xy) != 4:
        c.refuse("corners", f"there are {len(xy)}; give four")
    points, weights = _room(n, 2)
    c.call(c.library.airy_gauss_quadrilateral, n, xy.ctypes.data, points.ctypes.data, weights.ctypes.data)
    return points, weights


@dataclass(frozen=True, eq=False)
class Element:
    """On the unknowns u1 v1 u2 v2..., K is the sum over the Gauss points p of volumes[p] * B[p].T @ D @ B[p]."""

    components: tuple[str, ...]  # the rows of B and D, with engineering shear; zz only where B has it
    reference: Floats  # the points, on the reference element
    weights: Floats  # there
    positions: Floats  # the points, in the plane
    volumes: Floats  # weight times det J times the thickness, or the circumference
    N: Floats  # [point, node]
    B: Floats  # [point, component, unknown]
    D: Floats
    K: Floats
    M: Floats


def element(
    nodes: ArrayLike,
    E: float,
    nu: float,
    *,
    model: str = "plane_strain",
    element: str = "full",
    thickness: float = 1,
    density: float = 1,
) -> Element:
    """An isotropic element with 3, 4, 6, 8 or 9 anticlockwise nodes. model and element are as in a case file."""
    xy = plane_points("nodes", nodes)
    E, nu, thickness, density = map(c.real, (E, nu, thickness, density))
    for name, value in ("E", E), ("thickness", thickness):
        if not 0 < value < np.inf:
            c.refuse(name, f"it is {value}, and must be positive")
    if not 0 <= density < np.inf:
        c.refuse("density", f"it is {density}, and must be zero or positive")
    shared = (c.encode(model), c.encode(element), len(xy), xy.ctypes.data, E, nu)
    room = (c.ElementPoint * c.ELEMENT_POINTS)()
    count = ctypes.c_int()
    c.call(c.library.airy_element_points, *shared, thickness, room, ctypes.byref(count))

    size = 2 * len(xy)
    K = np.empty((size, size))
    M = np.empty((size, size))
    c.call(c.library.airy_element_matrices, *shared, density, thickness, K.ctypes.data, M.ctypes.data)

    points = room[: count.value]
    B = np.array([point.B for point in points])[:, :, :size]
    rows = [0, 1, 2, 3] if B[:, 2].any() else [0, 1, 3]
    return Element(
        components=tuple(COMPONENTS[row] for row in rows),
        reference=np.array([point.reference for point in points]),
        weights=np.array([point.weight for point in points]),
        positions=np.array([point.position for point in points]),
        volumes=np.array([point.volume for point in points]),
        N=np.array([point.N[: len(xy)] for point in points]),
        B=B[:, rows],
        D=np.array(points[0].D)[np.ix_(rows, rows)],
        K=K,
        M=M,
    )
