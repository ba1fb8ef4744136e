"""Loading devices with checked work."""

import json
from collections.abc import Iterable
from dataclasses import dataclass

from . import _core
from ._counting import Backend
from ._errors import whole, whole_or_none
from ._progress import Listener, ProgressOption


@dataclass(frozen=True)
class StressedDevice:
    """How one device fared. Rates are matrices a second."""

    device: str
    work: str
    passes: int
    errors: int
    first_errors: list[str]
    failure: str | None
    lowest_rate: float
    median_rate: float
    highest_rate: float
    series: list[dict[str, float]]
    pci_address: str | None = None
    driver: str | None = None


def stress(
    seconds: float = 60,
    *,
    backend: Backend = "auto",
    devices: Iterable[int] = (),
    threads: int | None = None,
    progress: ProgressOption = None,
) -> list[StressedDevice]:
    """Repeats a checked count on each device, and returns its errors and rates."""
    numbers = [whole("a device", device) for device in devices]
    with Listener(progress) as listener:
        text = _core.stress(seconds, backend, numbers, whole_or_none("threads", threads), listener)
    return [StressedDevice(**device) for device in json.loads(text)["devices"]]
