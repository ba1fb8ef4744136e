"""The exceptions, one for each of the command's exit statuses."""

import operator
from typing import SupportsIndex


class Error(Exception):
    """The base of all that matsq raises."""


class InputError(Error, ValueError):
    """An argument or a file is at fault."""


class MismatchError(Error):
    """A self-check found a wrong result."""


class MachineError(Error, RuntimeError):
    """There is no device or no memory, or CUDA or a file failed."""


def whole(name: str, value: SupportsIndex, bits: int = 31) -> int:
    """An argument as the native code takes it. NumPy's and Sage's integers will do."""
    number = operator.index(value)
    if not 0 <= number < 1 << bits:
        raise InputError(f"{name} is out of range: {number}")
    return number


def whole_or_none(name: str, value: SupportsIndex | None, bits: int = 31) -> int | None:
    return None if value is None else whole(name, value, bits)
