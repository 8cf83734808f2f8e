"""Numbers, arrays, matrices, pictures and files from a solved case."""
from __future__ import annotations

import ctypes
import json
import tempfile
import threading
from pathlib import Path
from typing import Any, NamedTuple, Sequence

from . import _library as c
from ._arrays import copied, np
from ._callbacks import Callbacks
from ._errors import Status
from ._picture import Numbers, Picture, Range, request
from ._system import System, copy_system

WHOLE_FIELDS = {"connectivity", "element_tag", "material", "node_tag"}
COMPARISONS = ("equals", "below", "above")


class Check(NamedTuple):
    """The verdict on one expectation. note says why there is no value, if there is none."""

    name: str
    passed: bool
    value: float
    comparison: str
    target: float
    tolerance: float
    note: str | None


class Results:
    """What airy.solve gives. print() shows the summary."""

    def __init__(self, handle: c.Handle, callbacks: Callbacks) -> None:
        self._handle = handle
        self._callbacks = callbacks
        self._lock = threading.Lock()  # the library takes one thread at a time

        # The library keeps what it gives out, so nothing is asked for twice.
        self._fields: dict[tuple[int, str], c.Array] = {}
        self._systems: dict[int, c.System] = {}

        self.names: list[str] = []  # of the load cases or stages, and then the modes
        while name := c.library.airy_results_name(handle, len(self.names)):
            self.names.append(c.decode(name))

    def __getitem__(self, path: str) -> float:
        """The number at a dotted path of the JSON, such as "probes.tip.uy" or "frequencies.0"."""
        if not isinstance(path, str):
            raise TypeError('results are read by path, as in results["max_von_mises"]; results.json has them all')
        number = ctypes.c_double()
        with self._lock:
            c.call(c.library.airy_results_number, self._handle, c.encode(path), ctypes.byref(number))
        return number.value

    def __contains__(self, path: str) -> bool:
        number = ctypes.c_double()
        with self._lock:
            return not c.attempt(c.library.airy_results_number, self._handle, c.encode(path), ctypes.byref(number))

    def _text(self, form: int) -> str:
        with self._lock:
            return c.text_of(c.library.airy_results_text, self._handle, form)

    def __repr__(self) -> str:
        return self._text(c.SUMMARY)

    @property
    def json(self) -> dict[str, Any]:
        """All that "airy solve --json" prints."""
        record: dict[str, Any] = json.loads(self._text(c.JSON))
        return record

    def _solution(self, case: str | None) -> int:
        if case is None and len(self.names) == 1:
            return 0
        if case is None or case not in self.names:
            cause = "there are several" if case is None else f"there is no {case!r}"
            c.refuse("case", f"{cause}; give case= one of {', '.join(map(repr, self.names))}")
        return self.names.index(case)

    def field(self, name: str, case: str | None = None) -> np.ndarray[Any, Any]:
        """An array by its name in VTK or a probe, or "position" or "connectivity", with a row for each point or cell.

        Rows are in order of tag. After them come the further points of nodes where stress jumps, and the bars.
        """
        solution = self._solution(case)
        with self._lock:
            if (solution, name) not in self._fields:
                made = c.Array()
                c.call(c.library.airy_results_field_by_tag, self._handle, solution, c.encode(name), ctypes.byref(made))
                self._fields[solution, name] = made
        array = self._fields[solution, name]
        values: np.ndarray[Any, Any] = copied(array.values, array.count * array.components)
        if array.components > 1:
            values = values.reshape(array.count, array.components)
        return values.astype(np.int64) if name in WHOLE_FIELDS else values

    def system(self, case: str | None = None) -> System:
        """K, M and f of a load case, stage or mode, on the mesh that gave the results."""
        solution = self._solution(case)
        with self._lock:
            if solution not in self._systems:
                made = c.System()
                self._callbacks.call(c.library.airy_results_system, self._handle, solution, ctypes.byref(made))
                self._systems[solution] = made
        return copy_system(self._systems[solution])

    def plot(
        self,
        field: str | None = None,
        *,
        zoom: Sequence[float] | None = None,
        region: str | None = None,
        range: Range | None = None,
        magnify: float | None = None,
        numbers: Numbers | None = None,
    ) -> Picture:
        """Draws a field for a notebook to show, as "airy solve --plot" does with the options of those names."""
        with tempfile.TemporaryDirectory(prefix="airy-") as folder:
            path = Path(folder, "picture.png")
            self.write_plot(path, field, zoom=zoom, region=region, range=range, magnify=magnify, numbers=numbers)
            return Picture(path.read_bytes())

    def write_plot(
        self,
        path: c.FilePath,
        field: str | None = None,
        *,
        zoom: Sequence[float] | None = None,
        region: str | None = None,
        range: Range | None = None,
        magnify: float | None = None,
        numbers: Numbers | None = None,
    ) -> None:
        """The same, to a .png or .svg."""
        picture = request(path, field, zoom, region, range, magnify, numbers)
        with self._lock:
            self._callbacks.call(c.library.airy_results_draw, self._handle, None, 0, 1, ctypes.byref(picture))

    def write_report(self, path: c.FilePath) -> None:
        """Writes the .html page of "airy solve --report"."""
        with self._lock:
            self._callbacks.call(c.library.airy_results_report, self._handle, c.encode(path))

    def write(self, path: c.FilePath, *, ascii: bool = False, compress: bool = False) -> None:
        """Writes a .vtu, and the files that "airy solve -o" names after it."""
        if ascii and compress:
            c.refuse("write", "ascii and compress exclude each other; choose one")
        flags = c.ASCII * ascii | c.COMPRESS * compress
        with self._lock:
            self._callbacks.call(c.library.airy_results_write, self._handle, c.encode(path), flags, None, None)

    def write_tables(self, *, nodes: c.FilePath | None = None, matrices: c.FilePath | None = None) -> None:
        """Writes what --nodes and --matrices do."""
        with self._lock:
            self._callbacks.call(c.library.airy_results_write_tables, self._handle, c.encode(nodes), c.encode(matrices))

    def check(self, baseline: c.FilePath | None = None, rtol: float = 1e-6) -> list[Check]:
        """Tests the case's expect list, and the agreement with any saved JSON. A miss raises nothing."""
        rows = ctypes.POINTER(c.Check)()
        count = ctypes.c_int()
        outputs = (ctypes.byref(rows), ctypes.byref(count))
        with self._lock:
            error = c.attempt(c.library.airy_results_check, self._handle, c.encode(baseline), c.real(rtol), *outputs)
        if error and error.status != Status.UNMET:
            raise error
        return [_check(rows[i]) for i in range(count.value)]


def _check(row: c.Check) -> Check:
    note = c.decode(row.note) if row.note else None
    comparison = COMPARISONS[row.comparison]
    return Check(c.decode(row.name), bool(row.passed), row.value, comparison, row.target, row.tolerance, note)
