from ._progress import Listener

version: str

def enumerate(
    n: int,
    q: int,
    power: int | None,
    method: str | None,
    backend: str,
    threads: int | None,
    devices: list[int],
    memory: int | None,
    shard: tuple[int, int],
    checkpoint: str,
    with_formula: bool,
    listener: Listener,
    /,
) -> str: ...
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
def root(size: int, entries: bytes, power: int, listener: Listener, /) -> str | None: ...
def count_roots(size: int, entries: bytes, power: int, listener: Listener, /) -> int: ...
def limits(digits: int, listener: Listener, /) -> str: ...
