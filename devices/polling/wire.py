"""The part of a poll that waits for the network. It runs in many threads, and never touches the database."""

import logging
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Self
from uuid import UUID

from django.utils import timezone

from devices.omb.errors import ConnectionRefused, OmbError, TimedOut, Unreachable
from devices.omb.survey import POLL_LIMITS, Survey, survey
from devices.omb.tls import Context
from flmcore.findings import Refused
from flmcore.networks import permitted_addresses

logger = logging.getLogger(__name__)

# Enough for a name with an IPv6 and an IPv4 address, and few enough to end well within the claim.
_ADDRESSES_TRIED = 2


@dataclass(frozen=True)
class Target:
    """All that a poll rests on. If any of it has changed when the answer comes, the answer is dropped."""

    device_id: UUID
    claim: UUID | None
    host: str
    port: int
    networks: str


@dataclass(frozen=True)
class Result:
    target: Target
    at: datetime
    survey: Survey | None = None
    error_code: str = ""
    error: str = ""

    @classmethod
    def failure(cls, target: Target, code: str, message: str) -> Self:
        return cls(target, timezone.now(), None, code, message)

    @classmethod
    def of_our_fault(cls, target: Target) -> Self:
        """Call this while handling the exception. One device's oddity must not stop the polls of the others."""
        logger.exception("Polling the device %s failed", target.device_id)
        message = "The hub failed to handle this poll. Ask the operator to look in the hub’s log."
        return cls.failure(target, "omb-hub-fault", message)


def ask(target: Target, context: Context) -> Result:
    try:
        answer = _survey(target, context)
    except OmbError as fault:
        return Result.failure(target, fault.code, fault.message)
    except Refused as refusal:
        return Result.failure(target, f"omb-{refusal.findings[0].code}", str(refusal))
    except Exception:
        return Result.of_our_fault(target)
    return Result(target, timezone.now(), answer)


def _survey(target: Target, context: Context) -> Survey:
    *others, last = permitted_addresses(target.host, target.networks.split())[:_ADDRESSES_TRIED]
    for address in others:
        with suppress(ConnectionRefused, Unreachable, TimedOut):
            return survey(address, target.port, context, POLL_LIMITS)
    return survey(last, target.port, context, POLL_LIMITS)
