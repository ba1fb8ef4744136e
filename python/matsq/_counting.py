"""Enumeration."""

import functools
import inspect
import json
import os
from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, ParamSpec, TypeVar

from . import _core
from ._errors import InputError, MachineError, whole, whole_or_none
from ._progress import Listener, ProgressOption

# For type checkers only. The library's table decides, and a test holds these to it.
Method = Literal["gray", "sliced", "orbits", "direct", "graphs"]
Backend = Literal["auto", "cpu", "cuda", "opencl"]
Order = Literal["corner", "plain"]
Ring = Literal["field", "boolean", "integer"]


@dataclass(frozen=True)
class Count:
    """The result of a count. For other powers, the field `squares` counts those powers."""

    n: int
    q: int
    power: int
    matrices: int
    squares: int
    invertible_squares: int | None
    """This is None for the Boolean and the integer ring."""
    digest: str | None
    method: str
    backend: str
    devices: tuple[str, ...]
    seconds: float
    json: str = field(repr=False)
    """The result as the command prints it with --json, and as `matsq merge` reads it."""
    ring: str = field(default="field", kw_only=True)
    rejected: int | None = field(default=None, kw_only=True)
    """For the other rings, the number of matrices whose square has an entry above 1."""


@dataclass(frozen=True)
class Verdict(Count):
    """A count, compared with the formula or with a second method. It is true if they agreed."""

    formula_squares: int | None
    formula_invertible_squares: int | None
    agreed: bool
    other_method: Count | None = None

    def __bool__(self) -> bool:
        return self.agreed


@dataclass(frozen=True)
class _Request:
    """The arguments that `count` and `verify` share."""

    n: int
    _: KW_ONLY
    q: int = 2
    power: int | None = None
    ring: Ring = "field"
    method: Method | None = None
    order: Order | None = None
    backend: Backend = "auto"
    threads: int | None = None
    devices: Iterable[int] = ()
    memory: int | None = None
    checkpoint: str | os.PathLike[str] | None = None
    progress: ProgressOption = None


@dataclass(frozen=True, kw_only=True)
class _ShardRequest(_Request):
    shard: tuple[int, int] = (0, 1)


_P = ParamSpec("_P")
_Given = TypeVar("_Given")
_Result = TypeVar("_Result")


def _with_arguments_of(
    request: Callable[_P, _Given],
) -> Callable[[Callable[[_Given], _Result]], Callable[_P, _Result]]:
    """Gives a function of one request the request's own arguments, for callers, help and mypy."""

    def decorate(function: Callable[[_Given], _Result]) -> Callable[_P, _Result]:
        result = inspect.signature(function).return_annotation
        signature = inspect.signature(request).replace(return_annotation=result)

        @functools.wraps(function)
        def call(*args: _P.args, **kwargs: _P.kwargs) -> _Result:
            signature.bind(*args, **kwargs)  # whose TypeError names no private class
            return function(request(*args, **kwargs))

        vars(call)["__signature__"] = signature
        return call

    return decorate


@_with_arguments_of(_ShardRequest)
def count(request: _ShardRequest) -> Count:
    """Counts the n x n matrices over GF(q) that are powers, by visiting matrices.

    `power` is the characteristic unless it is given. `memory` is in bytes, and `shard` is
    (index, parts). The other arguments are the options of `matsq count`.
    """
    return _to_count(_enumerate(request, request.shard, with_formula=False))


@_with_arguments_of(_Request)
def verify(request: _Request) -> Verdict:
    """Counts as `count` does, and compares with the formula. A mismatch raises no exception.

    With ring="boolean" or "integer" it compares the methods direct and graphs.
    """
    text = _enumerate(request, (0, 1), with_formula=True)
    result = json.loads(text)
    other = result.get("other_method")
    return Verdict(
        **vars(_to_count(text)),
        formula_squares=_int_or_none(result.get("formula_squares")),
        formula_invertible_squares=_int_or_none(result.get("formula_invertible_squares")),
        agreed=result["agreed"],
        other_method=_to_count(json.dumps(other)) if other else None,
    )


@_with_arguments_of(_ShardRequest)
def squares(request: _ShardRequest) -> bytearray:
    """The set of squares as bytes: bit B % 8 of byte B // 8 is set if matrix number B is a square.

    Entry (i, j) of a matrix is bit i * n + j of its number B. The whole set takes 4 MiB at n = 5,
    and 8 GiB at n = 6. The arguments are those of `count`.
    """
    arguments = _arguments_of(request, request.shard)
    size = 8 * _core.bitset_size(arguments)
    if size > os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"):
        raise MachineError(f"the set takes {size} bytes, which this machine lacks: take a shard")
    words = bytearray(size)
    with Listener(request.progress) as listener:
        _core.fill_bitset(arguments, words, listener)
    return words


def _enumerate(request: _Request, shard: tuple[int, int], with_formula: bool) -> str:
    with Listener(request.progress) as listener:
        return _core.enumerate(_arguments_of(request, shard), with_formula, listener)


def _arguments_of(request: _Request, shard: tuple[int, int]) -> dict[str, object]:
    if request.checkpoint == "":
        raise InputError("checkpoint needs a file name, or None")
    index, parts = shard
    usual = vars(type(request)(0)) | {"n": None, "progress": request.progress}
    given = [f"{key}={value!r}" for key, value in vars(request).items() if value is not usual[key]]
    return vars(request) | {
        "arguments": given,
        "n": whole("n", request.n),
        "q": whole("q", request.q, 64),
        "power": whole_or_none("power", request.power, 64),
        "threads": whole_or_none("threads", request.threads),
        "devices": [whole("a device", device) for device in request.devices],
        "memory": whole_or_none("memory", request.memory, 64),
        "index": whole("the shard", index, 64),
        "parts": whole("the number of shards", parts, 64),
        "checkpoint": "" if request.checkpoint is None else os.fspath(request.checkpoint),
    }


def _to_count(text: str) -> Count:
    result = json.loads(text)
    return Count(
        n=result["n"],
        q=result.get("q", 2),
        power=result.get("power", 2),
        matrices=int(result["matrices"]),
        squares=int(result["squares"]),
        invertible_squares=_int_or_none(result.get("invertible_squares")),
        digest=result["digest"],
        method=result["method"],
        backend=result["backend"],
        devices=tuple(result["devices"]),
        seconds=result["seconds"],
        json=text,
        ring=result.get("ring", "field"),
        rejected=_int_or_none(result.get("rejected")),
    )


def _int_or_none(digits: str | None) -> int | None:
    return None if digits is None else int(digits)
