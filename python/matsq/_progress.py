"""Progress and notices during a long call."""

import logging
import sys
from collections.abc import Callable
from dataclasses import dataclass

_logger = logging.getLogger("matsq")
_logged: set[str] = set()


@dataclass(frozen=True)
class Progress:
    """How far a call has come."""

    task: str
    fraction_done: float
    matrices_per_second: float | None
    seconds_left: float | None

    def __str__(self) -> str:
        left = "" if self.seconds_left is None else f", {self.seconds_left:.0f} s left"
        return f"{self.task}: {self.fraction_done:.1%}{left}"


ProgressOption = bool | Callable[[Progress], object] | None


class Listener:
    """Called by the native code. Leaving it erases the progress line."""

    def __init__(self, progress: ProgressOption) -> None:
        if progress is None:
            progress = "ipykernel" in sys.modules or (
                sys.stderr is not None and sys.stderr.isatty()
            )
        self._progress = progress
        self._shown = 0

    def __enter__(self) -> "Listener":
        return self

    def __exit__(self, *_: object) -> None:
        self._erase()

    def notice(self, line: str) -> None:
        if line not in _logged:
            _logged.add(line)
            self._erase()
            _logger.warning("matsq: %s", line)

    def report(self, task: str, done: float, rate: float | None, left: float | None) -> None:
        progress = Progress(task, done, rate, left)
        if callable(self._progress):
            self._progress(progress)
        elif self._progress:
            line = str(progress).ljust(self._shown)
            self._shown = len(line)
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def _erase(self) -> None:
        if self._shown:
            print("\r" + " " * self._shown + "\r", end="", file=sys.stderr, flush=True)
        self._shown = 0
