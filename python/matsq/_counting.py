"""Enumeration."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from . import _core
from ._errors import whole, whole_or_none
from ._progress import Listener, ProgressOption

Method = Literal["gray", "sliced", "orbits", "direct"]
Backend = Literal["auto", "cpu", "cuda"]


@dataclass(frozen=True)
class Count:
    """What enumeration found. For other powers than squares the fields keep their names."""

    n: int
    q: int
    power: int
    matrices: int
    squares: int
    invertible_squares: int
    digest: str | None
    method: str
    backend: str
    devices: tuple[str, ...]
    seconds: float
    json: str = field(repr=False)
    """The result as the command prints it with --json, and as `matsq merge` reads it."""


@dataclass(frozen=True)
class Verdict(Count):
    """A whole count beside the formula. It is true if they agreed."""

    formula_squares: int
    formula_invertible_squares: int
    agreed: bool

    def __bool__(self) -> bool:
        return self.agreed


def count(
    n: int,
    *,
    q: int = 2,
    power: int | None = None,
    method: Method | None = None,
    backend: Backend = "auto",
    threads: int | None = None,
    devices: Iterable[int] = (),
    memory: int | None = None,
    shard: tuple[int, int] = (0, 1),
    checkpoint: str | os.PathLike[str] = "",
    progress: ProgressOption = None,
) -> Count:
    """Counts the n x n matrices over GF(q) that are powers, by visiting matrices.

    `power` is the characteristic unless it is given. `memory` is in bytes, and `shard` is
    (index, parts). The other arguments are the options of `matsq count`.
    """
    machine = _Machine(backend, threads, devices, memory)
    return _to_count(_enumerate(n, q, power, method, machine, shard, checkpoint, progress, False))


def verify(
    n: int,
    *,
    q: int = 2,
    power: int | None = None,
    method: Method | None = None,
    backend: Backend = "auto",
    threads: int | None = None,
    devices: Iterable[int] = (),
    memory: int | None = None,
    checkpoint: str | os.PathLike[str] = "",
    progress: ProgressOption = None,
) -> Verdict:
    """Counts as `count` does, and compares with the formula. Disagreement raises nothing."""
    machine = _Machine(backend, threads, devices, memory)
    text = _enumerate(n, q, power, method, machine, (0, 1), checkpoint, progress, True)
    result = json.loads(text)
    return Verdict(
        **vars(_to_count(text)),
        formula_squares=int(result["formula_squares"]),
        formula_invertible_squares=int(result["formula_invertible_squares"]),
        agreed=result["agreed"],
    )


@dataclass(frozen=True)
class _Machine:
    backend: Backend
    threads: int | None
    devices: Iterable[int]
    memory: int | None


def _enumerate(
    n: int,
    q: int,
    power: int | None,
    method: Method | None,
    machine: _Machine,
    shard: tuple[int, int],
    checkpoint: str | os.PathLike[str],
    progress: ProgressOption,
    with_formula: bool,
) -> str:
    index, parts = shard
    with Listener(progress) as listener:
        return _core.enumerate(
            whole("n", n),
            whole("q", q, 64),
            whole_or_none("power", power, 64),
            method,
            machine.backend,
            whole_or_none("threads", machine.threads),
            [whole("a device", device) for device in machine.devices],
            whole_or_none("memory", machine.memory, 64),
            (whole("the shard", index, 64), whole("the number of shards", parts, 64)),
            os.fspath(checkpoint),
            with_formula,
            listener,
        )


def _to_count(text: str) -> Count:
    result = json.loads(text)
    return Count(
        n=result["n"],
        q=result.get("q", 2),
        power=result.get("power", 2),
        matrices=int(result["matrices"]),
        squares=int(result["squares"]),
        invertible_squares=int(result["invertible_squares"]),
        digest=result["digest"],
        method=result["method"],
        backend=result["backend"],
        devices=tuple(result["devices"]),
        seconds=result["seconds"],
        json=text,
    )
