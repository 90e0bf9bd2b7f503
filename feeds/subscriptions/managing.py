"""What people do with a subscription, each with a trail."""

import hashlib
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry
from facilities.archive import archive
from facilities.changes import Source, changing, lock
from facilities.models import Facility
from feeds.models import Mirror, Subscription, SubscriptionRun
from feeds.subscriptions.addresses import origin_of, parse_url, without_userinfo
from feeds.subscriptions.credentials import Credentials, seal

State = Mirror.State

_SETTINGS = ("name", "url", "sealed_credentials", "interval_minutes", "is_active")


def split_url(text: str) -> tuple[str, Credentials | None]:
    """A typed address, and the credentials that were typed into it. Raises Refused."""
    url = parse_url(text.strip())
    return without_userinfo(url), Credentials(url.username, url.password) if url.userinfo else None


@transaction.atomic
def save_subscription(
    subscription: Subscription, actor: Actor, credentials: Credentials | None = None, *, forget: bool = False
) -> None:
    """Add or change it, and have it run. Stored credentials stay unless new ones are given, or `forget`."""
    subscription.url, embedded = split_url(subscription.url)
    subscription.name = subscription.name or parse_url(subscription.url).host[:200]
    credentials = credentials or embedded
    stored = None if subscription._state.adding else lock_subscription(subscription, actor)
    subscription.sealed_credentials = stored.sealed_credentials if stored and not forget else ""
    if credentials:
        subscription.sealed_credentials = seal(credentials, subscription.url)
    elif stored and subscription.sealed_credentials and not _same_origin(stored.url, subscription.url):
        raise ValidationError(
            _("The address is on another server. Type the credentials for it, or remove the stored ones.")
        )
    subscription.full_clean()
    if stored is None:
        subscription.save()
    else:
        _update(stored, subscription)
    facts = f"{subscription.source}, every {subscription.interval_minutes} minutes"
    facts += "" if subscription.is_active else ", paused"
    facts += ", new credentials" if credentials else ", no credentials" if forget else ""
    _record(actor, subscription, "Changed" if stored else "Added", f" ({facts})")


def _same_origin(one: str, other: str) -> bool:
    return origin_of(parse_url(one)) == origin_of(parse_url(other))


def _update(stored: Subscription, changed: Subscription) -> None:
    now = timezone.now()
    values = {name: getattr(changed, name) for name in _SETTINGS}
    # A run that is under way has the old settings, so it loses its claim.
    values |= {"claim": None, "claimed_until": now, "etag": "", "list_due_at": now, "list_failures": 0}
    listed = stored.mirrors.filter(state=State.LISTED)
    listed.filter(failures__gt=0).update(fetch_at=now)
    if changed.url != stored.url:
        values["paused_until"] = now
        listed.update(fetch_at=now)
        _mirrored(stored).update(mirrored_from=changed.source)
    Subscription.objects.filter(pk=stored.pk).update(**values)
    stored.runs.filter(result=SubscriptionRun.Result.RUNNING).update(
        result=SubscriptionRun.Result.INTERRUPTED
    )


@transaction.atomic
def request_run(subscription: Subscription, actor: Actor) -> None:
    """Make the list and every failure due now. A pause that the source asked for still holds."""
    lock_subscription(subscription, actor)
    now = timezone.now()
    Subscription.objects.filter(pk=subscription.pk).update(is_requested=True, list_due_at=now)
    subscription.mirrors.filter(state=State.LISTED, fetch_at__gt=now).update(fetch_at=now)


def held_mirrors(subscription: Subscription) -> QuerySet[Mirror]:
    return subscription.mirrors.filter(state=State.HELD).order_by("pk")


def held_stamp(subscription: Subscription) -> str:
    """Stands for exactly the facilities that are held now."""
    return hashlib.sha256(
        repr(list(held_mirrors(subscription).values_list("pk", flat=True))).encode()
    ).hexdigest()


@transaction.atomic
def confirm_removal(subscription: Subscription, actor: Actor, stamp: str) -> int:
    """Let the next run archive what is held, if that is still what the person saw."""
    lock_subscription(subscription, actor)
    if stamp != held_stamp(subscription):
        raise ValidationError(_("The source’s list has changed since you looked. Check these again."))
    count = held_mirrors(subscription).update(state=State.LEAVING)
    _record(actor, subscription, f"Confirmed the removal of {count} cinemas from")
    return count


@transaction.atomic
def detach(mirror: Mirror, actor: Actor) -> None:
    """The subscription leaves the facility alone from now on. Its overrides become its own values."""
    lock_subscription(mirror.subscription, actor)
    assert mirror.facility_id
    _let_go(mirror.subscription, _mirrored(mirror.subscription).filter(pk=mirror.facility_id))
    Mirror.objects.filter(pk=mirror.pk).update(
        state=State.DETACHED, fetch_at=None, failures=0, findings=[], source_flm=None
    )
    mirror.overrides.all().delete()
    _record(actor, mirror.subscription, f"Detached {mirror.facility} from")


def _let_go(subscription: Subscription, facilities: QuerySet[Facility]) -> None:
    """A distributor cannot keep a cinema up to date by hand, so its copy would only go stale unseen."""
    for facility in facilities.filter(is_private=True, archived_at=None):
        with changing(facility, subscription.actor, Source.FEED, "no longer mirrored"):
            archive(facility)
    facilities.filter(is_private=False).update(mirrored_from="")


def loose_mirrors(mirrors: QuerySet[Mirror]) -> QuerySet[Mirror]:
    """Those that can be attached: detached, or listed under the FacilityID of a cinema that was here before."""
    own = Facility.objects.filter(organisation=OuterRef("subscription__organisation"))
    free = own.filter(
        ~Exists(Mirror.objects.filter(facility=OuterRef("pk"))), identifier=OuterRef("identifier")
    )
    return mirrors.filter(
        Q(Exists(own.filter(pk=OuterRef("facility"))), state=State.DETACHED)
        | Q(Exists(free), facility=None, failures__gt=0)
    )


def attachable(actor: Actor, facility_id: UUID) -> Mirror | None:
    same = Facility.objects.filter(
        pk=facility_id, organisation=OuterRef("subscription__organisation"), identifier=OuterRef("identifier")
    )
    loose = loose_mirrors(Mirror.objects.visible_to(actor))
    return loose.filter(Q(facility=facility_id) | Q(Exists(same), facility=None)).order_by("pk").first()


@transaction.atomic
def attach(mirror: Mirror, actor: Actor) -> None:
    """The next run makes the facility what the source says. Until then it counts as behind."""
    subscription, now = lock_subscription(mirror.subscription, actor), timezone.now()
    if not loose_mirrors(subscription.mirrors.filter(pk=mirror.pk)).exists():
        raise ValidationError(_("This cinema is not detached from this subscription."))
    own = subscription.organisation.facilities
    facility = mirror.facility or own.get(identifier=mirror.identifier)
    lock(facility, subscription.actor, Source.FEED)
    own.filter(pk=facility.pk).update(mirrored_from=subscription.source)
    Mirror.objects.filter(pk=mirror.pk).update(
        facility=facility, state=State.LISTED, fetch_at=now, agreed_at=None, failures=0, findings=[]
    )
    # The list is read in full, since the cinema's link may have moved, or it may have left.
    Subscription.objects.filter(pk=subscription.pk).update(etag="", is_requested=True, list_due_at=now)
    _record(actor, subscription, f"Attached {facility} to")


@transaction.atomic
def delete_subscription(subscription: Subscription, actor: Actor) -> None:
    lock_subscription(subscription, actor)
    _let_go(subscription, _mirrored(subscription))
    _record(actor, subscription, "Removed")
    subscription.delete()


def _mirrored(subscription: Subscription) -> QuerySet[Facility]:
    mirrors = subscription.mirrors.exclude(state=State.DETACHED).exclude(facility=None)
    return Facility.objects.filter(pk__in=mirrors.values("facility"))


def lock_subscription(subscription: Subscription, actor: Actor) -> Subscription:
    rows = Subscription.objects.editable_by(actor).select_for_update(no_key=True)
    if stored := rows.filter(pk=subscription.pk).first():
        return stored
    raise PermissionDenied(_("Only an owner can change a subscription."))


def _record(actor: Actor, subscription: Subscription, verb: str, details: str = "") -> None:
    AuditEntry.record(
        actor, subscription.organisation_id, f"{verb} the subscription “{subscription}”{details}"
    )
