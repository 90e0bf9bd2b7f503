"""The hub's side of a site agent's work: what it is to read, and what it has read."""

from dataclasses import replace
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from devices.agent.messages import MOST_DEVICES, Order, Orders, Report
from devices.drivers.reading_json import from_json
from devices.models import Agent, Omb
from devices.models.omb import AT_ONCE, is_polled
from devices.polling.claims import OWNER, target_of
from devices.polling.history import record
from devices.polling.learning import learn
from devices.polling.wire import Result, Target
from flmcore.findings import Refused

# Noting every call would make each a write.
_SEEN_PRECISION = timedelta(minutes=1)


def orders_for(agent: Agent, version: str) -> Orders:
    """Answered at once, so that a waiting agent holds no thread of the web server."""
    now = timezone.now()
    if not agent.last_seen_at or now - agent.last_seen_at > _SEEN_PRECISION or version != agent.version:
        Agent.objects.filter(pk=agent.pk).update(last_seen_at=now, version=version)
    ombs = list(_served_by(agent).defer("offer").order_by("pk")[:MOST_DEVICES])
    for omb in ombs:
        if omb.next_poll_at == AT_ONCE:
            omb.claimed_at = now
            Omb.objects.filter(pk=omb.pk, agent=agent).update(claimed_at=now, next_poll_at=now)
    return Orders(now.timestamp(), agent.last_report, tuple(map(_order, ombs)))


@transaction.atomic
def take_report(agent: Agent, report: Report) -> bool:
    """Store it as one of the hub's own polls. False for one that is repeated, overtaken or of another address."""
    # This also keeps two reports of one agent from being stored at once.
    if not Agent.objects.filter(pk=agent.pk, last_report__lt=report.number).update(last_report=report.number):
        return False
    for omb in _served_by(agent).filter(device__id=report.device).select_related("last_poll", OWNER):
        if _order(omb).address_stamp == report.address_stamp:
            return bool(record(learn([_result(target_of(omb), omb, report)])))
    return False


def _served_by(agent: Agent) -> QuerySet[Omb]:
    return Omb.objects.filter(is_polled(), agent=agent, device__facility__organisation=agent.organisation_id)


def _order(omb: Omb) -> Order:
    return Order(
        device=str(omb.pk),
        protocol=omb.protocol,
        host=omb.host,
        port=omb.port,
        interval_minutes=omb.interval_minutes,
        address_stamp=omb.addressed_at.isoformat(),
        request_stamp=omb.claimed_at.isoformat() if omb.claimed_at else "",
    )


def _result(target: Target, omb: Omb, report: Report) -> Result:
    # Whatever the agent says, it read this after the poll before it, and before now.
    now, earliest = timezone.now(), omb.last_poll.at if omb.last_poll else omb.addressed_at
    age = min(max(now.timestamp() - report.at, 0), (now - earliest).total_seconds())
    at = now - timedelta(seconds=age)
    if report.reading is None:
        return Result(target, at, None, report.error_code, report.error)
    try:
        reading = from_json(report.reading)
    except (
        Refused
    ) as refusal:  # a failed poll, so that somebody sees it and the reports behind it get through
        message = f"The site agent’s report cannot be read. Give it the hub’s version. {refusal}"
        return Result(target, at, None, "omb-bad-reply", message)
    return Result(target, at, replace(reading, at=at, protocol=omb.protocol))
