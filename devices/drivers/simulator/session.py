"""What each protocol's simulator is to the server: one connection's answers, with no I/O."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from devices.drivers.simulator.unit import Unit

REQUEST_BYTES = 64 * 1024
DOCTYPE = '<!DOCTYPE reply [<!ENTITY name "value">]>'


class Forbidden(Exception):
    """A request that no driver may send."""


class Session(ABC):
    uses_tls = False
    is_over = False

    def __init__(self, unit: Unit) -> None:
        self.unit = unit

    @abstractmethod
    def feed(self, data: bytes) -> Iterator[tuple[str, bytes]]:
        """The name of each request that is now whole, with its reply."""
