"""One key in several suites. A unit stands in one place, so at most one of them is right.

Within an organisation all are in doubt until a person confirms one. Between organisations the earlier holder stands,
or anybody could cast doubt on a screen by filing its public certificate. Only rows that the asker sees count,
though a limit to some cinemas hides only where the other is: the booth must not see green where its owner sees doubt.
A distributor's private mirrors are weighed only against each other.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from accounts.actors import Actor, limit_of
from devices.models import DeviceCertificate
from devices.models.device import is_security_manager
from flmcore.findings import Finding, warning

_KEY, _OWNER = "certificate__public_key_thumbprint", "device__facility__organisation"
_PRIVATE = "device__facility__is_private"
_NAMED = 3


def suite_recipients() -> QuerySet[DeviceCertificate]:
    """The certificate of each suite's active SM."""
    of_active_sm = is_security_manager("device__") & Q(device__is_active=True, device__suite__isnull=False)
    return DeviceCertificate.objects.filter(of_active_sm, is_recipient=True, retired_at=None)


def audio_recipients() -> QuerySet[DeviceCertificate]:
    """The certificate of each active audio processor that stands beside a suite's SM."""
    beside = ~is_security_manager("device__") & Q(device__is_active=True, device__suite__isnull=False)
    return DeviceCertificate.objects.filter(beside, is_for_audio=True, is_recipient=True, retired_at=None)


def in_service() -> QuerySet[DeviceCertificate]:
    """The recipients that have a claim to their key."""
    rows = suite_recipients().filter(device__facility__archived_at=None, is_overruled=False)
    return rows.exclude(**{_KEY: ""})


def yields_to_another(actor: Actor) -> Exists:
    """Recipients whose key stands in another suite with as good a claim."""
    is_own = Q(**{_OWNER: OuterRef(_OWNER)})
    is_unanswered = Q(claimed_at__gte=Coalesce(OuterRef("confirmation__at"), "claimed_at"))
    is_earlier = Q(added_at__lte=OuterRef("added_at"))
    return Exists(_others(actor).filter((is_own & is_unanswered) | (~is_own & is_earlier)))


def is_claimed_later(actor: Actor) -> Exists:
    """Recipients whose key another organisation has filed since."""
    return Exists(_others(actor).filter(~Q(**{_OWNER: OuterRef(_OWNER)}), added_at__gt=OuterRef("added_at")))


def _others(actor: Actor) -> QuerySet[DeviceCertificate]:
    counted = (
        DeviceCertificate.seen_by(actor) if limit_of(actor) is None else Q(**{_OWNER: actor.organisation_id})
    )
    # As a plain condition, SQLite would start from the wall, and walk the whole circuit for each recipient.
    is_counted = Exists(DeviceCertificate.objects.filter(counted, pk=OuterRef("pk")))
    rows = in_service().filter(is_counted, **{_KEY: OuterRef(_KEY)})
    both_open = Q(**{_PRIVATE: False}) & Q(**{_PRIVATE: OuterRef(_PRIVATE)})
    return rows.filter(both_open | Q(**{_OWNER: OuterRef(_OWNER)})).exclude(pk=OuterRef("pk"))


def _are_rivals(row: DeviceCertificate, other: DeviceCertificate) -> bool:
    one, two = row.device.facility, other.device.facility
    return row != other and (
        one.organisation_id == two.organisation_id or not (one.is_private or two.is_private)
    )


def others_holding(rows: Sequence[DeviceCertificate], actor: Actor) -> dict[int, list[DeviceCertificate]]:
    """For each of these, the other recipients with its key that the actor sees, earliest first."""
    keys = {row.certificate.public_key_thumbprint for row in rows}
    by_key = _by_key(in_service().filter(DeviceCertificate.seen_by(actor), **{f"{_KEY}__in": keys}))
    return {
        row.pk: [other for other in by_key[row.certificate.public_key_thumbprint] if _are_rivals(row, other)]
        for row in rows
    }


def name_others(
    rows: Sequence[DeviceCertificate], actor: Actor
) -> Iterator[tuple[DeviceCertificate, Finding]]:
    others = others_holding(rows, actor)
    message = _(
        "The same key is in service in %(others)s. "
        "If the unit was moved, retire it where it no longer is. If it is here, confirm that."
    )
    for row in rows:
        yield row, warning("key-in-another-suite", message % {"others": _places(row, others[row.pk])})


def name_claimants(
    rows: Sequence[DeviceCertificate], actor: Actor
) -> Iterator[tuple[DeviceCertificate, Finding]]:
    others = others_holding(rows, actor)
    message = _("The same key was filed later for %(others)s. The operator settles whose it is.")
    for row in rows:
        later = [other for other in others[row.pk] if other.added_at > row.added_at]
        yield row, warning("key-claimed-by-another", message % {"others": _places(row, later)})


def key_contests() -> list[list[DeviceCertificate]]:
    """For the operator: the holders of each key that several organisations have in service, earliest first."""
    rows = in_service().filter(**{_PRIVATE: False})
    owners = rows.order_by().values(_KEY).annotate(owners=Count(_OWNER, distinct=True))
    contested = owners.filter(owners__gt=1).values(_KEY)
    return list(_by_key(rows.filter(**{f"{_KEY}__in": contested})).values())


def _by_key(rows: QuerySet[DeviceCertificate]) -> dict[str, list[DeviceCertificate]]:
    found = defaultdict(list)
    for row in rows.select_related("certificate", "device__auditorium", _OWNER).order_by("added_at", "pk"):
        found[row.certificate.public_key_thumbprint].append(row)
    return found


def _places(row: DeviceCertificate, others: Sequence[DeviceCertificate]) -> str:
    def place(other: DeviceCertificate) -> str:
        facility, room = other.device.facility, other.device.auditorium
        name = _("%(facility)s, auditorium %(name)s") % {"facility": facility, "name": room and room.name}
        is_own = facility.organisation_id == row.device.facility.organisation_id
        return name if is_own else f"{name} ({facility.organisation})"

    return "; ".join(map(place, others[:_NAMED])) or _("another of your organisation’s cinemas")
