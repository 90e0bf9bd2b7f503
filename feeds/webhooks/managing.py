"""What people and programs do with a webhook, each with a trail."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor, limit_of
from accounts.models import AuditEntry, Organisation
from accounts.writers import writers
from feeds.models.webhook import Delivery, EventType, Webhook
from feeds.subscriptions.addresses import parse_url
from feeds.webhooks.news import TEST, News, queue
from feeds.webhooks.signing import has_readable_secret, renew_secret
from feeds.webhooks.watching import start_watching
from flmcore.findings import Refused
from flmcore.networks import permitted_addresses

MOST_WEBHOOKS = 10  # to an organisation
OVERLAP = timedelta(hours=24)


def keeps_webhooks(actor: Actor) -> bool:
    """A webhook tells of every cinema, so it is not for whoever is limited to some."""
    return writers(actor) and limit_of(actor) is None


def checked_url(text: str, organisation: Organisation) -> str:
    """Raises ValidationError. Call it outside a transaction, since it looks the name up."""
    try:
        url = parse_url(text.strip())
        if url.userinfo:
            raise ValidationError(
                _("Leave the user name and password out. The signature proves that a request is the hub’s.")
            )
        permitted_addresses(url.raw_host.decode(), organisation.feed_networks.split(), public=True)
    except Refused as refusal:
        # The name may not be set up yet. Each attempt asks the guard again.
        if refusal.findings[0].code != "host-unknown":
            raise ValidationError(refusal.findings[0].message) from None
    return str(url)


@transaction.atomic
def add_webhook(webhook: Webhook, actor: Actor) -> str:
    """Gives the secret, which is never shown again. It hears of all that changes from now on."""
    owner = Organisation.objects.visible_to(actor).filter(pk=webhook.organisation_id)
    if not (keeps_webhooks(actor) and owner.select_for_update(no_key=True)):
        raise PermissionDenied
    if Webhook.objects.filter(organisation=webhook.organisation_id).count() >= MOST_WEBHOOKS:
        message = _("An organisation may have %(most)d webhooks. Delete one first.")
        raise ValidationError(message, params={"most": MOST_WEBHOOKS})
    secret = renew_secret(webhook)
    _save(webhook, actor, "Added")
    return secret


@transaction.atomic
def change_webhook(webhook: Webhook, actor: Actor, **changes: object) -> Webhook:
    """With a new address, or switched on again, all that waits is due at once."""
    webhook = _lock(webhook, actor)
    url, was_active = webhook.url, webhook.is_active
    for name, value in changes.items():
        setattr(webhook, name, value)
    if webhook.url != url or (webhook.is_active and not was_active):
        now = timezone.now()
        webhook.stopped_because, webhook.failing_since, webhook.paused_until = "", None, now
        webhook.deliveries.filter(state=Delivery.State.WAITING, due_at__gt=now).update(due_at=now, failures=0)
    _save(webhook, actor, "Changed")
    return webhook


def _save(webhook: Webhook, actor: Actor, verb: str) -> None:
    webhook.events = [name for name in EventType.values if name in webhook.events or not webhook.events]
    webhook.full_clean()
    webhook.save()
    webhook.deliveries.filter(state=Delivery.State.WAITING).exclude(type__in=[*webhook.events, TEST]).delete()
    facts = ", ".join(webhook.events) + ("" if webhook.is_active else "; switched off")
    _record(actor, webhook, f"{verb} the webhook {webhook} ({facts})")
    start_watching(webhook)


@transaction.atomic
def rotate_secret(webhook: Webhook, actor: Actor, *, overlap: bool = True) -> str:
    """With `overlap` the former secret signs too for a day, so that the receiver can be changed at leisure."""
    webhook = _lock(webhook, actor)
    overlap = overlap and has_readable_secret(webhook)
    webhook.sealed_former_secret = webhook.sealed_secret if overlap else ""
    webhook.former_secret_until = timezone.now() + OVERLAP if overlap else None
    secret = renew_secret(webhook)
    webhook.save()
    _record(actor, webhook, f"Rotated the secret of the webhook {webhook}")
    return secret


@transaction.atomic
def send_test(webhook: Webhook, actor: Actor) -> Delivery:
    webhook = _lock(webhook, actor)
    waiting = webhook.deliveries.filter(state=Delivery.State.WAITING, type=TEST).first()
    return waiting or queue(webhook, [News(TEST, {"webhook": webhook.pk})])[0]


@transaction.atomic
def resend(webhook: Webhook, deliveries: QuerySet[Delivery], actor: Actor) -> int:
    """Make these due now, with their IDs and bodies as they were. Gives how many."""
    webhook, now = _lock(webhook, actor), timezone.now()
    if not webhook.is_active:
        raise ValidationError(_("The webhook is switched off. Switch it on first."))
    Webhook.objects.filter(pk=webhook.pk).update(paused_until=now)
    return deliveries.filter(webhook=webhook).update(state=Delivery.State.WAITING, due_at=now, failures=0)


@transaction.atomic
def delete_webhook(webhook: Webhook, actor: Actor) -> None:
    webhook = _lock(webhook, actor)
    _record(actor, webhook, f"Deleted the webhook {webhook}")
    webhook.watches.all().delete()  # first, so that a worker which is queueing news has finished
    webhook.delete()


def _lock(webhook: Webhook, actor: Actor) -> Webhook:
    stored = Webhook.objects.editable_by(actor).select_for_update(no_key=True).filter(pk=webhook.pk).first()
    if stored is None:
        raise PermissionDenied
    return stored


def _record(actor: Actor, webhook: Webhook, action: str) -> None:
    AuditEntry.record(actor, webhook.organisation_id, action)
