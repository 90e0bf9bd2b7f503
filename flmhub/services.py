"""Whether the scheduler and the workers are alive.

The scheduler notes each heartbeat that it sends, and a worker each that reaches it through the broker.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.crypto import salted_hmac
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
    seen_at: datetime | None = None
    key_mark: str = ""

    @property
    def has_another_key(self) -> bool:
        """Then it cannot read the logins and secrets that this process stores."""
        return self.key_mark not in ("", _key_mark())

    @property
    def is_alive(self) -> bool:
        return self.seen_at is not None and timezone.now() - self.seen_at < SILENT_AFTER


def services() -> list[Service]:
    seen = {name: rest for name, *rest in Heartbeat.objects.values_list("service", "seen_at", "key_mark")}
    return [Service(name, label, *seen.get(name, ())) for name, label in _LABELS.items()]


def note_alive(service: str) -> None:
    beat = Heartbeat(service=service, seen_at=timezone.now(), key_mark=_key_mark())
    Heartbeat.objects.bulk_create(
        [beat], update_conflicts=True, unique_fields=["service"], update_fields=["seen_at", "key_mark"]
    )


def _key_mark() -> str:
    return salted_hmac(__name__, "", algorithm="sha256").hexdigest()
