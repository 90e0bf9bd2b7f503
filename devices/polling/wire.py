"""The part of a poll that waits for the network. It runs in many threads, and never touches the database."""

import logging
from dataclasses import dataclass, field
from datetime import datetime
from typing import Self
from uuid import UUID

from django.utils import timezone

from devices.drivers import READ_LIMITS, ReadFailed, Reading, read
from devices.omb.tls import Context
from devices.polling.logins import unseal

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Target:
    """All that a poll rests on. If any of it has changed when the answer comes, the answer is dropped."""

    device_id: UUID
    claim: UUID | None
    host: str
    port: int
    protocol: str
    sealed_login: str = field(repr=False)
    agent_id: UUID | None
    networks: str


@dataclass(frozen=True)
class Result:
    target: Target
    at: datetime
    reading: Reading | None = None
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
    address = target.host, target.port
    try:
        login = unseal(target.sealed_login, target.protocol, address)
        reading = read(
            target.protocol,
            address,
            login,
            networks=target.networks.split(),
            context=context,
            limits=READ_LIMITS,
        )
    except ReadFailed as fault:
        return Result.failure(target, fault.code, fault.message)
    except Exception:
        return Result.of_our_fault(target)
    return Result(target, timezone.now(), reading)
