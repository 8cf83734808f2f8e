"""The equations that were solved, as SciPy matrices."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _library as c
from ._arrays import Floats, copied, sparse


class Freedom(NamedTuple):
    """What an entry of q or u stands for: ux, uy or T of a node; ux, uy or rotation of a rigid body; or ezz."""

    name: str
    node: int | None
    rigid: str | None
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class System:
    """K q = f, on the unknowns that the constraints leave. The displacement of the nodes is u = T q + g.

    K, M and T are scipy.sparse.csr_matrix. M is None without densities, and for a load case of a free body.
    """

    K: Any
    M: Any
    f: Floats
    T: Any
    g: Floats
    unknowns: list[Freedom] = field(repr=False)
    u: list[Freedom] = field(repr=False)


def _matrix(given: c.Sparse) -> Any:
    if not given.start:
        return None
    start = copied(given.start, given.rows + 1)
    entries = (copied(given.value, start[-1]), copied(given.column, start[-1]), start)
    return sparse.csr_matrix(entries, shape=(given.rows, given.columns))


def _freedom(given: c.Freedom) -> Freedom:
    rigid = c.decode(given.rigid) if given.rigid else None
    return Freedom(c.decode(given.name), given.node if given.on_node else None, rigid, given.x, given.y)


def copy_system(given: c.System) -> System:
    return System(
        K=_matrix(given.K),
        M=_matrix(given.M),
        f=copied(given.f, given.T.columns),
        T=_matrix(given.T),
        g=copied(given.g, given.T.rows),
        unknowns=[_freedom(row) for row in given.of_q[: given.T.columns]],
        u=[_freedom(row) for row in given.of_u[: given.T.rows]],
    )
