"""A picture that a notebook shows, and the options that draw one."""
from dataclasses import dataclass, field
from typing import Literal, Sequence

from . import _library as c

Range = Sequence[float] | Literal["full"]
Numbers = Literal["nodes", "elements", "both"]

NUMBERS = {None: 0, "nodes": c.NODE_NUMBERS, "elements": c.ELEMENT_NUMBERS, "both": c.NODE_NUMBERS | c.ELEMENT_NUMBERS}


@dataclass(frozen=True)
class Picture:
    png: bytes = field(repr=False)

    def _repr_png_(self) -> bytes:
        return self.png


def _floats(option: str, values: Sequence[float] | str, count: int, form: str) -> tuple[float, ...]:
    try:
        numbers = () if isinstance(values, str) else tuple(c.real(value) for value in values)
    except (TypeError, ValueError):
        numbers = ()
    if len(numbers) != count:
        c.refuse(option, f"it is {values!r}, and must be {form}")
    return numbers


def request(
    path: c.FilePath,
    name: str | None,
    zoom: Sequence[float] | None,
    region: str | None,
    colours: Range | None,
    magnify: float | None,
    numbers: Numbers | None,
) -> c.Picture:
    if numbers not in NUMBERS:
        c.refuse("numbers", f'it is {numbers!r}, and must be "nodes", "elements" or "both"')
    picture = c.Picture(c.encode(path), c.encode(name), c.encode(region), NUMBERS[numbers])
    if zoom is not None:
        picture.flags |= c.ZOOM
        picture.window = _floats("zoom", zoom, 4, "four numbers: x0, y0, x1, y1")
    if isinstance(colours, str) and colours == "full":
        picture.flags |= c.FULL_RANGE
    elif colours is not None:
        picture.flags |= c.RANGE
        picture.range = _floats("range", colours, 2, 'two numbers, or "full"')
    if magnify is not None:
        picture.flags |= c.MAGNIFY
        (picture.magnification,) = _floats("magnify", [magnify], 1, "a number")
    return picture
