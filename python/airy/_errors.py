"""How failures and warnings reach Python."""
from __future__ import annotations

import enum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Results


class Status(enum.IntEnum):
    """The exit codes of the airy program."""

    OK = 0
    UNMET = 1
    BAD_INPUT = 2
    UNSOLVABLE = 3
    NO_RESOURCES = 4
    CANCELLED = 5


class Error(Exception):
    """A failure, with its place, cause and remedy. If a tolerance was UNMET, results is the best attempt."""

    def __init__(self, message: str, status: int = Status.BAD_INPUT, results: Results | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.status = Status(status)
        self.results = results

    def __reduce__(self) -> tuple[type[Error], tuple[str, int]]:
        """Results cannot leave their process, but the failure of a pool's worker must."""
        return Error, (self.message, int(self.status))


class AiryWarning(UserWarning):
    """Something doubtful in a model that was solved."""
