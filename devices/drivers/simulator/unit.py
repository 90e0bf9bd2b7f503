"""One simulated server's state. Set any field while it runs."""

import re
from collections import deque
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from uuid import uuid4

from devices.drivers.access import Login
from devices.drivers.reading import HeldKdm
from devices.pki.chains import Chain
from devices.pki.issuing import Authority, random_public_key

_REMEMBERED_REQUESTS = 200


class Fault(StrEnum):
    SILENT = "silent"
    TRICKLE = "trickle"  # replies a byte at a time
    GARBAGE = "garbage"
    CLOSE_MID_REPLY = "close-mid-reply"
    OVERSIZED = "oversized"  # claims a huge length
    FAILURE = "failure"  # says no, in the protocol's own way
    WRONG_ID = "wrong-id"
    DOCTYPE = "doctype"
    WEB_PAGE = "web-page"  # with status 200
    REDIRECT = "redirect"
    LAPSED_SESSION = "lapsed-session"  # once
    CUT_CHAIN = "cut-chain"


_ANY = (Fault.SILENT, Fault.TRICKLE, Fault.GARBAGE, Fault.CLOSE_MID_REPLY, Fault.OVERSIZED, Fault.FAILURE)
_SOAP = (*_ANY, Fault.DOCTYPE, Fault.WEB_PAGE, Fault.REDIRECT)
FAULTS = {
    "dolby-soap": (*_SOAP, Fault.LAPSED_SESSION, Fault.CUT_CHAIN),
    "doremi-klv": (*_ANY, Fault.WRONG_ID),
    "gdc": (*_ANY, Fault.DOCTYPE),
    "barco": _SOAP,
    "qube": _SOAP,
}


@dataclass(eq=False, kw_only=True)
class Unit:
    protocol: str
    authority: Authority = field(repr=False)
    host: str
    port: int = 0

    product: str
    serial: str
    version: str
    login: Login = field(default_factory=lambda: Login("simulator", "simulator"))
    clock_offset: int = 0
    kdms: list[HeldKdm] = field(default_factory=list, repr=False)  # each with its IDs and its window
    sm_chain: Chain = field(init=False, repr=False)
    other_chains: dict[str, Chain] = field(init=False, repr=False)  # by title

    fault: Fault | None = None
    faulty_request: str = ""  # the only one that meets the fault, by its name in the protocol
    trickle_seconds: float = 1.0
    busy: int = 0  # so many more KLV requests are answered "busy"

    requests: deque[str] = field(default_factory=lambda: deque(maxlen=_REMEMBERED_REQUESTS), repr=False)
    # Requests that no driver may send. The unit hangs up on each.
    forbidden: deque[str] = field(default_factory=lambda: deque(maxlen=_REMEMBERED_REQUESTS), repr=False)
    sessions: set[str] = field(default_factory=set, repr=False)  # logins that have not been ended

    def __post_init__(self) -> None:
        self.swap(self.serial)

    @property
    def address(self) -> tuple[str, int]:
        return self.host, self.port

    def swap(self, serial: str) -> None:
        """As if the media block had been replaced by one with this serial, and new keys."""
        self.serial = serial
        name = f"{serial}.XP.QUBE" if self.protocol == "qube" else f"{self.product}-{serial}"
        name = re.sub("[^0-9A-Za-z.-]", "", name)
        self.sm_chain = self.authority.certify(random_public_key(), f"LE SPB MD FM SM.{name}")
        self.other_chains = {"sms": self.authority.certify(random_public_key(), f"SMS.{name}")}

    def admits(self, user: str | None, password: str | None) -> bool:
        return (user, password) == (self.login.user, self.login.password)

    def plays(self, fault: Fault, request: str) -> bool:
        return self.fault == fault and self.faulty_request in ("", request)


def made_up_kdm() -> HeldKdm:
    """Open from yesterday, for a week."""
    start = datetime.now(UTC).replace(microsecond=0) - timedelta(days=1)
    return HeldKdm(message_id=uuid4(), cpl_id=uuid4(), not_before=start, not_after=start + timedelta(days=7))
