"""Which delivery is due, who may attempt it, and what its outcome means.

A webhook has one attempt under way at a time, so a slow receiver ties up one thread however much waits for it.
The claim lapses by itself if its worker dies, and the delivery is then still due.
"""

import random
import uuid
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from accounts.actors import Service
from accounts.models import AuditEntry
from accounts.writers import service_for
from feeds.models.webhook import Delivery, Webhook
from feeds.webhooks.news import TEST
from feeds.webhooks.posting import Outcome, post
from feeds.webhooks.signing import has_readable_secret, signed_headers

State = Delivery.State

LEASE = timedelta(seconds=60)
RETRIES = (
    *(timedelta(seconds=seconds) for seconds in (5, 15, 60, 300, 1800)),
    *(timedelta(hours=hours) for hours in (2, 5, 10, 14, 20, 24, 24, 24, 24)),
)
STOP_AFTER = timedelta(days=5)
KEPT_FOR = timedelta(days=30)

_SHORTEST_REST, _LONGEST_REST = timedelta(seconds=5), timedelta(minutes=5)
_LOGGED_ATTEMPTS = 30


@dataclass(frozen=True)
class Attempt:
    webhook: Webhook  # with the claim
    delivery: Delivery
    at: datetime

    def make(self) -> Outcome:
        """Needs no database, so any thread may."""
        if not has_readable_secret(self.webhook):
            return Outcome(None, "The hub’s secret key has changed, so it cannot sign. Rotate the secret.")
        headers = signed_headers(self.webhook, self.delivery, self.at)
        networks = self.webhook.organisation.feed_networks.split()
        return post(self.webhook.url, headers, self.delivery.body.encode(), networks)


def due_webhooks() -> QuerySet[Webhook]:
    """A test goes out even while the webhook is switched off or at rest."""
    now = timezone.now()
    due = _due(now).filter(webhook=OuterRef("pk"))
    is_open = Q(is_active=True, paused_until__lte=now)
    return Webhook.objects.filter(
        (is_open & Exists(due)) | (~is_open & Exists(due.filter(type=TEST))), claimed_until__lte=now
    )


def _due(now: datetime) -> QuerySet[Delivery]:
    return Delivery.objects.filter(state=State.WAITING, due_at__lte=now)


@transaction.atomic
def begin(webhook_id: UUID) -> Attempt | None:
    """Claim the webhook for its longest due delivery. None if another worker has, or nothing is left to send."""
    now, claim = timezone.now(), uuid.uuid4()
    if not due_webhooks().filter(pk=webhook_id).update(claim=claim, claimed_until=now + LEASE):
        return None
    webhook = Webhook.objects.select_related("organisation").get(pk=webhook_id)
    due = _due(now).filter(webhook=webhook).order_by("due_at", "id")
    if not webhook.is_active or webhook.paused_until > now:
        due = due.filter(type=TEST)
    seen = Delivery.objects.visible_to(service_for(webhook.organisation, "webhooks"))
    delivery = due.first()
    if delivery and seen.filter(pk=delivery.pk).exists():
        return Attempt(webhook, delivery, now)
    # The share was revoked while these waited.
    due.exclude(Exists(seen.filter(pk=OuterRef("pk")))).delete()
    Webhook.objects.filter(pk=webhook_id).update(claim=None, claimed_until=now)
    return None


@transaction.atomic
def finish(attempt: Attempt, outcome: Outcome) -> None:
    now, claim = timezone.now(), attempt.webhook.claim
    row = Webhook.objects.filter(pk=attempt.webhook.pk)
    if not row.filter(claim=claim).update(claim=None, claimed_until=now):
        return  # deleted, or taken for dead and tried again by another worker
    webhook = row.get()
    # A person may have changed either since. What the old address said is no news of the new one.
    is_moved = webhook.url != attempt.webhook.url
    if delivery := Delivery.objects.filter(pk=attempt.delivery.pk).first():
        entry = {"at": attempt.at.isoformat(), "status": outcome.status, "message": outcome.message}
        delivery.attempts = [*delivery.attempts, entry][-_LOGGED_ATTEMPTS:]
        if not is_moved:
            _move_on(delivery, outcome, now)
        delivery.save(update_fields=["attempts", "state", "due_at", "failures"])
    if is_moved:
        return
    if outcome.is_success:
        row.filter(stopped_because="").update(failing_since=None, paused_until=now)
    elif attempt.delivery.type != TEST:
        _note_failure(webhook, outcome, now)


def _move_on(delivery: Delivery, outcome: Outcome, now: datetime) -> None:
    if outcome.is_success:
        delivery.state, delivery.due_at = State.DELIVERED, None
    elif delivery.type == TEST or delivery.failures >= len(RETRIES):
        delivery.state, delivery.due_at = State.FAILED, None
    else:
        delivery.due_at = now + RETRIES[delivery.failures] * random.uniform(1, 1.2)
        delivery.failures += 1


def _note_failure(webhook: Webhook, outcome: Outcome, now: datetime) -> None:
    waiting = webhook.deliveries.filter(state=State.WAITING)
    # If what failed then has been dropped since, the receiver was not tried in between.
    if not (webhook.failing_since and waiting.filter(created_at__lte=webhook.failing_since).exists()):
        webhook.failing_since = now
    lasted = now - webhook.failing_since
    if outcome.needs_rest:
        webhook.paused_until = now + (outcome.retry_after or max(_SHORTEST_REST, min(lasted, _LONGEST_REST)))
    if webhook.is_active and (outcome.status == 410 or lasted >= STOP_AFTER):
        cause = Webhook.Stop.GONE if outcome.status == 410 else Webhook.Stop.FAILING
        webhook.is_active, webhook.stopped_because = False, cause
        action = f"Switched off the webhook {webhook}. {cause.label}"
        AuditEntry.record(Service("the hub"), webhook.organisation_id, action)
    webhook.save(update_fields=["failing_since", "paused_until", "is_active", "stopped_because"])


def forget_old_deliveries() -> None:
    old = Delivery.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    old.exclude(state=State.WAITING).delete()
