"""What a receiver is told."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.utils import timezone

from feeds.changes.pages import FacilityChange
from feeds.models.webhook import Delivery, EventType, Webhook
from plumbing.api.rendering import JSONEncoder

TEST = "webhook.test"


@dataclass(frozen=True)
class News:
    type: str
    data: dict[str, Any]
    needs_sight_of: UUID | None = None  # a facility


def news_of(type: str, facility: UUID, identifier: str, auditoriums: Iterable[str], **more: Any) -> News:
    data = {"facility_id": identifier, "facility": facility, "auditoriums": sorted(set(auditoriums)), **more}
    return News(type, data, None if type == EventType.FACILITY_REMOVED else facility)


def news_of_change(change: FacilityChange) -> Iterator[News]:
    """What the change feed says in one result."""
    cinema, rekeyed = (change.facility, change.facility_id), change.rekeyed_auditoriums
    if change.kind == "removed":
        yield news_of(EventType.FACILITY_REMOVED, *cinema, (), new_facility_id=change.new_facility_id)
        return
    events = [
        {name: each[name] for name in ("auditorium", "event", "was")} for each in change.auditorium_events
    ]
    yield news_of(
        EventType.FACILITY_UPDATED,
        *cinema,
        [*rekeyed, *(each["auditorium"] for each in events)],
        revision=change.revision,
        recipients_changed=change.recipients_changed,
        time_zone_changed=change.time_zone_changed,
        delivery_methods_changed=change.delivery_methods_changed,
        identity_contested=change.identity_contested,
        auditorium_events=events,
    )
    if rekeyed:
        yield news_of(EventType.KEYS_CHANGED, *cinema, rekeyed, revision=change.revision)


def queue(webhook: Webhook, news: Iterable[News]) -> list[Delivery]:
    now = timezone.now()
    deliveries = [
        Delivery(
            webhook=webhook,
            facility_id=each.needs_sight_of,
            type=each.type,
            body=json.dumps({"type": each.type, "timestamp": now, "data": each.data}, cls=JSONEncoder),
            created_at=now,
            due_at=now,
        )
        for each in news
    ]
    return Delivery.objects.bulk_create(deliveries, batch_size=500)
