"""How long a device may take, and how much it may say."""

from collections.abc import Iterator
from dataclasses import dataclass

_LONGEST_BUSY_PAUSE = 8  # in pauses


@dataclass(frozen=True)
class Limits:
    """Times are in seconds."""

    connect: float = 5.0  # until the first sign of life, which is all that a silent address costs
    # Until a reply starts, and any silence within one. The 5 s of §6.1 leave out the network, both ways.
    reply: float = 7.0
    total: float = 300.0  # the whole connection, however the peer spaces its bytes
    busy_retries: int = 5
    pause: float = 0.5  # before the first retry, and between two polls for a result
    reply_bytes: int = 2**24 - 1  # what §6.3 can express

    def busy_pauses(self) -> Iterator[float]:
        """Before each try. Decrypting a show's KDMs keeps a media block busy for seconds."""
        yield 0
        for retry in range(self.busy_retries):
            yield self.pause * min(2**retry, _LONGEST_BUSY_PAUSE)


# Five slow replies and one spell of "busy" fit. A certificate, the largest thing asked for, has about 1 KiB.
POLL_LIMITS = Limits(total=52.0, reply_bytes=64 * 1024)
