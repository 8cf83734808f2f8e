"""A picture that a notebook shows."""
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Picture:
    png: bytes = field(repr=False)

    def _repr_png_(self) -> bytes:
        return self.png
