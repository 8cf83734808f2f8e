"""airy.h, in ctypes."""
import ctypes
import operator
import os
import weakref
from ctypes import POINTER, Structure, c_char_p, c_double, c_int, c_void_p
from pathlib import Path
from typing import Any, Callable, NoReturn

from ._errors import Error, Status

FilePath = str | os.PathLike[str]

SUMMARY, JSON = range(2)
WARNING, PHASE, PASS = range(3)
NOTHING, TEXT, FUNCTION, LIST, MAP = range(5)
ASCII, COMPRESS = 1, 2
ZOOM, RANGE, FULL_RANGE, MAGNIFY, NODE_NUMBERS, ELEMENT_NUMBERS = 1, 2, 4, 8, 16, 32
ELEMENT_POINTS = 16

Function = ctypes.CFUNCTYPE(c_double, c_double, c_double, c_void_p)
Listener = ctypes.CFUNCTYPE(None, c_int, c_char_p, c_void_p)


class Failure(Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 1024)]


class Group(Structure):
    _fields_ = [("name", c_char_p), ("dimension", c_int), ("count", c_int), ("items", c_void_p)]


class Tree(Structure):
    _fields_ = [
        ("kind", c_int),
        ("count", c_int),
        ("key", c_char_p),
        ("text", c_char_p),
        ("function", Function),
        ("context", c_void_p),
        ("items", c_void_p),
    ]


class Array(Structure):
    _fields_ = [("count", ctypes.c_size_t), ("components", c_int), ("values", POINTER(c_double))]


class Sparse(Structure):
    _fields_ = [
        ("rows", c_int),
        ("columns", c_int),
        ("start", POINTER(ctypes.c_int64)),
        ("column", POINTER(c_int)),
        ("value", POINTER(c_double)),
    ]


class Freedom(Structure):
    _fields_ = [
        ("name", c_char_p),
        ("rigid", c_char_p),
        ("on_node", c_int),
        ("node", ctypes.c_uint64),
        ("x", c_double),
        ("y", c_double),
    ]


class System(Structure):
    _fields_ = [
        ("K", Sparse),
        ("M", Sparse),
        ("T", Sparse),
        ("f", POINTER(c_double)),
        ("g", POINTER(c_double)),
        ("of_q", POINTER(Freedom)),
        ("of_u", POINTER(Freedom)),
    ]


class Picture(Structure):
    _fields_ = [
        ("path", c_char_p),
        ("field", c_char_p),
        ("region", c_char_p),
        ("flags", ctypes.c_uint),
        ("window", c_double * 4),
        ("range", c_double * 2),
        ("magnification", c_double),
    ]


class Check(Structure):
    _fields_ = [
        ("name", c_char_p),
        ("note", c_char_p),
        ("comparison", c_int),
        ("passed", c_int),
        ("value", c_double),
        ("target", c_double),
        ("tolerance", c_double),
    ]


class ElementPoint(Structure):
    _fields_ = [
        ("reference", c_double * 2),
        ("position", c_double * 2),
        ("weight", c_double),
        ("volume", c_double),
        ("N", c_double * 9),
        ("B", c_double * 18 * 4),
        ("D", c_double * 4 * 4),
    ]


_ELEMENT: list[Any] = [c_char_p, c_char_p, c_int, c_void_p, c_double, c_double]

# These return a status, and take an airy_error after the arguments that are listed.
_FALLIBLE: dict[str, list[Any]] = {
    "airy_mesh_read": [c_char_p, c_void_p],
    "airy_mesh_create": [c_int, c_void_p, c_int, c_void_p, c_void_p, c_int, c_void_p, c_void_p],
    "airy_mesh_text": [c_void_p, c_int, c_void_p],
    "airy_case_create": [c_void_p],
    "airy_case_read": [c_char_p, c_void_p],
    "airy_case_set_tree": [c_void_p, c_char_p, c_void_p],
    "airy_case_set_mesh": [c_void_p, c_void_p],
    "airy_solve": [c_void_p, c_void_p],
    "airy_converge": [c_void_p, c_int, c_void_p],
    "airy_results_number": [c_void_p, c_char_p, c_void_p],
    "airy_results_field_by_tag": [c_void_p, c_int, c_char_p, c_void_p],
    "airy_results_system": [c_void_p, c_int, c_void_p],
    "airy_results_text": [c_void_p, c_int, c_void_p],
    "airy_results_write": [c_void_p, c_char_p, ctypes.c_uint, c_char_p, c_char_p],
    "airy_results_draw": [c_void_p, c_char_p, ctypes.c_uint, c_int, c_void_p],
    "airy_results_report": [c_void_p, c_char_p],
    "airy_results_write_tables": [c_void_p, c_char_p, c_char_p],
    "airy_results_check": [c_void_p, c_char_p, c_double, c_void_p, c_void_p],
    "airy_gauss_rule": [c_int, c_int, c_void_p, c_void_p],
    "airy_gauss_interval": [c_int, c_double, c_double, c_void_p, c_void_p],
    "airy_gauss_quadrilateral": [c_int, c_void_p, c_void_p, c_void_p],
    "airy_element_matrices": [*_ELEMENT, c_double, c_double, c_void_p, c_void_p],
    "airy_element_points": [*_ELEMENT, c_double, c_void_p, c_void_p],
}

# The result, and the arguments.
_PLAIN: dict[str, tuple[Any, list[Any]]] = {
    "airy_version": (c_char_p, []),
    "airy_mesh_destroy": (None, [c_void_p]),
    "airy_case_set_threads": (None, [c_void_p, c_int]),
    "airy_case_set_listener": (None, [c_void_p, Listener, c_void_p]),
    "airy_case_cancel": (None, [c_void_p]),
    "airy_case_destroy": (None, [c_void_p]),
    "airy_results_name": (c_char_p, [c_void_p, c_int]),
    "airy_results_destroy": (None, [c_void_p]),
}


def _load() -> ctypes.CDLL:
    # CHOLMOD brings in OpenMP, which under OMP_PROC_BIND pins the thread that loads it to one core.
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
    try:
        loaded = ctypes.CDLL(str(Path(__file__).with_name("libairy.so")))
    except OSError as cause:
        raise ImportError(f"cannot load libairy: {cause}; build it for this machine with pip install") from cause
    finally:
        if cores and cores != os.sched_getaffinity(0):
            os.sched_setaffinity(0, cores)
    for name, arguments in _FALLIBLE.items():
        getattr(loaded, name).argtypes = [*arguments, POINTER(Failure)]
    for name, (result, arguments) in _PLAIN.items():
        getattr(loaded, name).restype = result
        getattr(loaded, name).argtypes = arguments
    return loaded


library = _load()

# The process's own, as the library's malloc is. library.free would be the C library's, even under another allocator.
_free = ctypes.CFUNCTYPE(None, c_void_p)(("free", ctypes.CDLL(None)))


def refuse(place: str, cause: str) -> NoReturn:
    raise Error(f"{place}: error: {cause}")


def attempt(function: Callable[..., int], *arguments: object) -> Error | None:
    failure = Failure()
    status = function(*arguments, ctypes.byref(failure))
    return None if status == Status.OK else Error(decode(failure.message), status)


def call(function: Callable[..., int], *arguments: object) -> None:
    error = attempt(function, *arguments)
    if error:
        raise error


def encode(text: FilePath | None) -> bytes | None:
    if text is None:
        return None
    encoded = os.fspath(text).encode("utf-8", "surrogateescape")
    if b"\0" in encoded:
        refuse(repr(text), "text cannot hold a NUL character; remove it")
    return encoded


def decode(text: bytes) -> str:
    return text.decode("utf-8", "replace")


def whole(name: str, number: int, least: int, most: int) -> int:
    """ctypes would wrap a large one round without a word."""
    if not least <= operator.index(number) <= most:
        refuse(name, f"it is {number}, and must be from {least} to {most}")
    return operator.index(number)


def real(number: Any) -> float:
    """An array of one entry will do, as SciPy's interpolators give; from NumPy 2.4, float() refuses it."""
    if hasattr(number, "tolist"):
        number = number.tolist()
    while isinstance(number, list) and len(number) == 1:
        number = number[0]
    return float(number)


class Handle:
    """Owns what a function of the library makes through its address."""

    def __init__(self, destroy: Callable[[c_void_p], None]) -> None:
        self._as_parameter_ = c_void_p()
        self.address = ctypes.byref(self._as_parameter_)
        # At exit, a solve that was abandoned may still be using it.
        weakref.finalize(self, destroy, self._as_parameter_).atexit = False

    def __bool__(self) -> bool:
        return self._as_parameter_.value is not None

    def __reduce__(self) -> NoReturn:
        raise TypeError("a mesh or results cannot be pickled; pass on numbers, arrays or results.json")


def text_of(function: Callable[..., int], handle: Handle, form: int) -> str:
    text = c_void_p()
    try:
        call(function, handle, form, ctypes.byref(text))
        return decode(ctypes.string_at(text))
    finally:
        _free(text)
