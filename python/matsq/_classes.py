"""The conjugacy classes over GF(2)."""

import json
from dataclasses import dataclass, field, fields

from . import _core
from ._errors import InputError, whole
from ._progress import Listener, ProgressOption

Rows = list[list[int]]

# Python refuses to convert between an int and much more than this many decimal digits.
_MOST_DIGITS = 600


@dataclass(frozen=True)
class ConjugacyClass:
    """One class of `matsq classes`."""

    elementary_divisors: str
    matrix: Rows
    """A representative."""
    partitions: dict[str, tuple[int, ...]]
    """For each irreducible polynomial, the sizes of its Jordan blocks."""
    invertible: bool
    centraliser_order: int
    class_size: int
    root_count: int
    """The number of square roots of each member."""
    samples: list[Rows] = field(repr=False)

    def __repr__(self) -> str:
        shown = [each.name for each in fields(self) if each.repr]
        values = ", ".join(f"{name}={safe_repr(getattr(self, name))}" for name in shown)
        return f"ConjugacyClass({values})"


def classes(
    n: int,
    *,
    invertible: bool = False,
    samples: int | None = None,
    seed: int = 1,
    pick: int | None = None,
    progress: ProgressOption = False,
) -> list[ConjugacyClass]:
    """The classes of n x n matrices, n <= 16, simplest first, with `samples` random members.

    With `pick`, it returns only that many hard classes, and n can be up to 1024. Each class then
    has one random member by default.
    """
    if pick == 0:
        raise InputError("pick must be at least 1")
    if samples is None:
        samples = 0 if pick is None else 1
    with Listener(progress) as listener:
        text = _core.classes(
            whole("n", n),
            bool(invertible),
            whole("samples", samples, 64),
            whole("seed", seed, 64),
            0 if pick is None else whole("pick", pick, 64),
            listener,
        )
    return [
        ConjugacyClass(
            elementary_divisors=listed["elementary_divisors"],
            matrix=_from_digits(listed["matrix"]),
            partitions={part["polynomial"]: tuple(part["partition"]) for part in listed["class"]},
            invertible=listed["invertible"],
            centraliser_order=from_decimal(listed["centraliser_order"]),
            class_size=from_decimal(listed["class_size"]),
            root_count=from_decimal(listed["root_count"]),
            samples=[_from_digits(sample) for sample in listed.get("samples", [])],
        )
        for listed in json.loads(text)["classes"]
    ]


def safe_repr(value: object) -> str:
    """As repr, but an integer that is too long for decimal text is in hexadecimal."""
    if isinstance(value, int) and abs(value) >= 10**_MOST_DIGITS:
        return hex(value)
    return repr(value)


def from_decimal(digits: str) -> int:
    """As int, which refuses text of more than some thousands of digits."""
    if len(digits) <= _MOST_DIGITS:
        return int(digits)
    low_digits = len(digits) // 2
    scale: int = 10**low_digits
    return from_decimal(digits[:-low_digits]) * scale + from_decimal(digits[-low_digits:])


def _from_digits(rows: list[str]) -> Rows:
    values = bytes.maketrans(b"01", b"\0\1")
    return [list(row.encode().translate(values)) for row in rows]
