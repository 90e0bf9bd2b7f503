"""Whether filed KDMs still fit, from the inventory as it is now and as the actor sees it.

A KDM is current while its certificate serves in a suite. It is stale once the unit is retired, replaced, out of
service, on the shelf or another exhibitor's.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, When
from django.db.models.functions import Coalesce
from django.db.models.lookups import In
from django.utils import timezone

from accounts.actors import Actor
from devices.models import DeviceCertificate
from devices.models.device import is_security_manager
from facilities.models import Facility, Suite
from facilities.walls import FacilityReaders
from kdms.models.register import FiledKdm, holders, is_held

_DIGEST, _OWNER = "certificate__recipient_digest", "device__facility__organisation"


class Fit(NamedTuple):
    """One KDM at one suite. Only one that `plays` may count as covering it."""

    id: UUID
    cpl_id: str
    not_before: datetime
    not_after: datetime
    is_current: bool  # else it is stale: the unit that it is for no longer serves in this suite
    plays: (
        bool  # current, for a certificate that takes keys, and with no error of its own, today's date aside
    )
    device: (
        UUID | None
    )  # that holds or held the certificate: the media block, or an audio processor beside it
    device_thumbprints: list[str] | None  # its device list. Interop has none
    message_id: str
    warnings: Collection[str] = ()  # the codes that the KDM check gives, of the file and of its certificate


def serves() -> Q:
    return is_held() & Q(device__is_active=True, device__suite__isnull=False)


def is_current(actor: Actor) -> Q:
    return Q(Exists(_addressees(actor).filter(serves())))


def is_known(actor: Actor) -> Q:
    """Current or stale: the actor can tell which screen the KDM is or was for."""
    return _sees_suite(actor) | Q(Exists(_addressees(actor)))


def is_stale(actor: Actor) -> Q:
    """A certificate that has left a suite leaves its row there, so only such rows' KDMs need be looked at."""
    idle = DeviceCertificate.objects.filter(FacilityReaders("device__facility")(actor)).exclude(serves())
    return _starting_from(idle) & is_known(actor) & ~is_current(actor)


def is_for(actor: Actor, facilities: Collection[Facility | UUID] | QuerySet[Facility]) -> Q:
    """Current or stale at one of these cinemas."""
    there = Q(device__facility__in=facilities)
    suites = Suite.objects.visible_to(actor).filter(auditorium__facility__in=facilities)
    held = _addressees(actor).filter(there)
    has_left = (Q(Exists(held)) | Q(suite__in=suites)) & ~is_current(actor)
    return _starting_from(DeviceCertificate.objects.filter(there)) & (
        Q(Exists(held.filter(serves()))) | has_left
    )


def stale_kdms(actor: Actor, facility: Facility | UUID | None = None) -> QuerySet[FiledKdm]:
    """Those that have not ended, and whose unit serves nowhere."""
    rows = FiledKdm.objects.visible_to(actor).filter(not_after__gt=timezone.now()).defer("packed")
    return rows.filter(is_for(actor, [facility]) & ~is_current(actor) if facility else is_stale(actor))


def fits_by_suite(
    suites: Collection[Suite | UUID] | QuerySet[Suite], cpl_ids: Collection[str] | None, actor: Actor
) -> dict[UUID, list[Fit]]:
    """Of the suites that the actor sees, the KDMs for these CPLs or any, ended ones too. In two queries."""
    held = DeviceCertificate.objects.visible_to(actor).filter(device__suite__in=suites).order_by()
    takes_keys = (
        serves() & Q(can_receive_keys=True) & (is_security_manager("device__") | Q(is_for_audio=True))
    )
    units = defaultdict(list)
    columns = (_DIGEST, "device__suite", "device", _OWNER, _holds(serves()), _holds(takes_keys))
    for digest, *unit in held.values_list(*columns, "is_recipient", "valid_from", "valid_until"):
        units[digest].append(unit)

    rows = FiledKdm.objects.visible_to(actor)
    rows = rows.filter(Q(recipient__in=held.values(_DIGEST)) | Q(suite__in=suites))
    if cpl_ids is not None:
        rows = rows.filter(cpl_id__in=[cpl_id.lower() for cpl_id in cpl_ids])
    asked = Case(When(Q(suite__in=suites) & _sees_suite(actor), then="suite"))
    fits: dict[UUID, list[Fit]] = defaultdict(list)
    facts = rows.values_list(
        *("pk", "cpl_id", "not_before", "not_after", "recipient", "exhibitor"),
        *("is_sound", "device_thumbprints", "message_id", "findings", asked),
    )
    for pk, cpl_id, opens, closes, recipient, exhibitor, is_sound, listed, urn, findings, filed_for in facts:
        fit = Fit(pk, cpl_id, opens, closes, False, False, None, listed, urn)
        best = {filed_for: fit} if filed_for else {}
        for suite, device, owner, is_serving, is_fit, is_chosen, start, end in units[recipient]:
            plays, known = is_sound and is_fit and start <= opens < closes <= end, best.get(suite, fit)
            if exhibitor in (None, owner) and (is_serving, plays) >= (known.is_current, known.plays):
                codes = [each["code"] for each in findings] + ([] if is_chosen else ["kdm-other-leaf"])
                best[suite] = Fit(pk, cpl_id, opens, closes, is_serving, plays, device, listed, urn, codes)
        for suite, verdict in best.items():
            fits[suite].append(verdict)
    return fits


def _starting_from(held: QuerySet[DeviceCertificate]) -> Q:
    """The KDMs for these. As a list of keys, or the database would go through all that the actor has filed."""
    keys = FiledKdm.objects.filter(recipient__in=held.values(_DIGEST)).values("pk")
    return Q(_InList(F("pk"), Subquery(keys)))


class _InList(In):
    def as_postgresql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        """It works an array out first, where it would turn IN into a join and test every KDM on the way."""
        key, before = self.process_lhs(compiler, connection)
        keys, after = self.process_rhs(compiler, connection)
        return f"{key} = ANY(ARRAY{keys})", [*before, *after]


def _sees_suite(actor: Actor) -> Q:
    return Q(Exists(Suite.objects.visible_to(actor).filter(pk=OuterRef("suite"))))


def _addressees(actor: Actor) -> QuerySet[DeviceCertificate]:
    return holders(actor).filter(**{_OWNER: Coalesce(OuterRef("exhibitor"), _OWNER)})


def _holds(condition: Q) -> Case:
    return Case(When(condition, then=True), default=False)
