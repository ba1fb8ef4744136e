from ._progress import Listener

version: str
methods: list[str]
backends: list[str]
rings: list[str]

def enumerate(arguments: dict[str, object], with_formula: bool, listener: Listener, /) -> str: ...
def formula(
    last: int,
    family: str,
    q: int,
    power: int | None,
    invertible: bool,
    classes: bool,
    threads: int | None,
    listener: Listener,
    /,
) -> list[int]: ...
def stress(
    seconds: float, backend: str, devices: list[int], threads: int | None, listener: Listener, /
) -> str: ...
def root(size: int, entries: bytes, power: int, listener: Listener, /) -> str | None: ...
def count_roots(size: int, entries: bytes, power: int, listener: Listener, /) -> int: ...
def limits(digits: int, listener: Listener, /) -> str: ...
