"""The hub's time, kept on the agent, whose own clock may be anything."""

import time

# Within this, the difference is only how long the hub's answer took.
_AGREEING_SECONDS = 5


class HubClock:
    """After a restart it goes on from the last time known. That errs early, so no reading passes for newer."""

    def __init__(self, last_known: float) -> None:
        self.set(last_known)
        self._is_sure = False

    def set(self, hub_time: float) -> None:
        self._ahead, self._is_sure = hub_time - time.monotonic(), True

    def now(self) -> float:
        return time.monotonic() + self._ahead

    def correct(self, offset: int | None) -> int | None:
        """A device's clock minus the hub's, given the device's minus this machine's."""
        if offset is None or not self._is_sure:
            return None
        own = round(time.time() - self.now())
        return offset + (own if abs(own) > _AGREEING_SECONDS else 0)
