"""Counting by conjugacy classes."""

import json
from dataclasses import dataclass, fields
from typing import Literal

from . import _core
from ._errors import whole, whole_or_none
from ._progress import Listener, ProgressOption

Family = Literal["powers", "semisimple", "separable", "cyclic", "all"]


@dataclass(frozen=True)
class Limits:
    """The asymptotic constants, as decimal digits that are cut off and not rounded."""

    alpha: str
    """The asymptotic value of a(n) / 2^(n^2)."""
    beta: str
    """The asymptotic value of b(n) / 2^(n^2)."""
    alpha_hat: str
    """The asymptotic value of a(n) / |GL(n, 2)|."""
    beta_hat: str
    """The asymptotic value of b(n) / |GL(n, 2)|."""
    alpha_prime: str
    """The asymptotic value of the number of classes of squares, over 2^n."""
    beta_prime: str
    """Likewise for invertible squares."""


def formula(
    last: int,
    *,
    q: int = 2,
    power: int | None = None,
    invertible: bool = False,
    classes: bool = False,
    family: Family = "powers",
    threads: int | None = None,
    progress: ProgressOption = None,
) -> list[int]:
    """Terms 0 to `last`: how many n x n matrices over GF(q) are powers, or in another family.

    `power` is the characteristic unless it is given. `classes` counts conjugacy classes instead.
    """
    with Listener(progress) as listener:
        return _core.formula(
            whole("last", last),
            family,
            whole("q", q, 64),
            whole_or_none("power", power, 64),
            bool(invertible),
            bool(classes),
            whole_or_none("threads", threads),
            listener,
        )


def limits(digits: int = 30, *, progress: ProgressOption = None) -> Limits:
    """The asymptotic constants of the counts, with that many digits after the point."""
    with Listener(progress) as listener:
        found = json.loads(_core.limits(whole("digits", digits), listener))
    return Limits(**{constant.name: found[constant.name] for constant in fields(Limits)})
