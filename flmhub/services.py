"""Whether the scheduler and the workers are alive.

The scheduler notes each heartbeat that it sends, and a worker each that reaches it through the broker.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from flmhub.models import Heartbeat

SILENT_AFTER = timedelta(minutes=3)

_LABELS = {
    "scheduler": _("Scheduler"),
    "polls": _("Worker for polls"),
    "jobs": _("Worker for imports, subscriptions and e-mail"),
}


@dataclass(frozen=True)
class Service:
    name: str
    label: object
    seen_at: datetime | None

    @property
    def is_alive(self) -> bool:
        return self.seen_at is not None and timezone.now() - self.seen_at < SILENT_AFTER


def services() -> list[Service]:
    seen = dict(Heartbeat.objects.values_list("service", "seen_at"))
    return [Service(name, label, seen.get(name)) for name, label in _LABELS.items()]


def note_alive(service: str) -> None:
    beat = Heartbeat(service=service, seen_at=timezone.now())
    Heartbeat.objects.bulk_create(
        [beat], update_conflicts=True, unique_fields=["service"], update_fields=["seen_at"]
    )
