"""Calls into the library that call back into Python, and what the callbacks leave to be raised."""
import contextvars
import math
import threading
import warnings
from collections.abc import Callable
from typing import Any

from . import _library as c
from ._errors import AiryWarning, Error


def _run_interruptibly(work: Callable[[], None], cancel: Callable[[], None]) -> None:
    """Python raises KeyboardInterrupt in the main thread. There it would wait for the library, or strike a callback
    outside its try block, where ctypes drops it and returns a wrong value. So the main thread only waits."""
    if threading.current_thread() is not threading.main_thread():
        work()
        return
    done = threading.Event()

    def work_and_tell() -> None:
        try:
            work()
        finally:
            done.set()

    worker = threading.Thread(target=contextvars.copy_context().run, args=(work_and_tell,), name="airy", daemon=True)
    try:
        worker.start()
        while not done.wait(0.1):  # a signal that another thread takes does not end a wait
            pass
    except BaseException:
        cancel()
        if worker.is_alive():
            done.wait()  # a second Ctrl-C leaves it behind
        raise


class Callbacks:
    """Those of one case. An exception cannot cross the library, so it is kept, and the work is cancelled."""

    def __init__(self, case: c.Handle, progress: Callable[[str], object] | None) -> None:
        # The closures share these, and not self, so that no cycle delays the freeing of a large case.
        raised: list[BaseException] = []
        heard: list[str] = []

        def stop(cause: BaseException) -> None:
            raised.append(cause)
            c.library.airy_case_cancel(case)

        def listen(kind: int, message: bytes, _context: object) -> None:
            try:
                if kind == c.WARNING:
                    heard.append(c.decode(message))
                elif progress and not raised:
                    progress(c.decode(message))
            except BaseException as cause:
                stop(cause)

        self._raised = raised
        self._heard = heard
        self._stop = stop
        self._kept: list[Any] = [c.Listener(listen)]
        c.library.airy_case_set_listener(case, self._kept[0], None)

    def wrap(self, function: Callable[[float, float], Any], place: str) -> Any:
        raised = self._raised
        stop = self._stop

        def evaluate(x: float, y: float, _context: object) -> float:
            if raised:
                return math.nan
            try:
                return c.real(function(x, y))
            except BaseException as cause:
                stop(cause)
                cause.add_note(f"in the function for {place}, which must give one number at x = {x:g}, y = {y:g}")
                return math.nan

        self._kept.append(c.Function(evaluate))
        return self._kept[-1]

    def attempt(self, function: Callable[..., int], *arguments: object, depth: int = 1) -> Error | None:
        """Gives the library's failure, and raises a callback's. depth counts airy's own frames above this one."""
        failures: list[Error | None] = []

        def work() -> None:
            try:
                failures.append(c.attempt(function, *arguments))
            except BaseException as cause:
                self._raised.append(cause)

        self._raised.clear()
        self._heard.clear()
        _run_interruptibly(work, lambda: self._stop(KeyboardInterrupt()))
        if self._raised:
            raise self._raised.pop(0)
        for message in self._heard:
            warnings.warn(message, AiryWarning, stacklevel=depth + 2)
        return failures[0]

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        error = self.attempt(function, *arguments, depth=2)
        if error:
            raise error
