"""Noting which certificates are wanted. A worker fetches them."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.fetches.accounts import repository_for
from devices.models import Device, DeviceCertificate, Fetch
from devices.models.device import is_security_manager
from devices.models.omb import AT_ONCE
from devices.pki.checks import EXPIRY_WARNING
from devices.repositories import MAKERS, maker_named
from devices.repositories.fetching import checked_serial
from flmcore.findings import Refused, error

_ANEW = (
    "state",
    "maker",
    "serial",
    "asked_at",
    "due_at",
    "claim",
    "attempts",
    "findings",
    "path",
    "chain_pem",
)


@dataclass
class Asked:
    count: int = 0
    left_out: Counter[str] = field(default_factory=Counter)  # devices, by the reason


def fetchable(actor: Actor) -> QuerySet[Device]:
    """The devices that take KDMs, which alone the makers file, and that the actor may change."""
    takes_keys = is_security_manager() | Q(Exists(_recipients().filter(is_for_audio=True)))
    return Device.objects.editable_by(actor).filter(takes_keys, retired_at=None, facility__archived_at=None)


def wanting(actor: Actor) -> QuerySet[Device]:
    """Those that lack a certificate or whose own is expiring, unless one is on its way or on offer."""
    lasting = _recipients().filter(valid_until__gt=timezone.now() + EXPIRY_WARNING)
    waiting = Fetch.objects.filter(
        device=OuterRef("pk"), serial=OuterRef("serial"), state__in=(Fetch.State.DUE, Fetch.State.OFFERED)
    )
    return fetchable(actor).filter(~Exists(lasting), ~Exists(waiting))


def ask_for_one(device: Device, actor: Actor) -> Fetch:
    """It goes before the others, and what was declined before is offered again."""
    if not Device.objects.editable_by(actor).filter(pk=device.pk).exists():
        raise PermissionDenied(_("You may not change this facility."))
    if not fetchable(actor).filter(pk=device.pk).exists():
        message = _("Certificates are fetched only for media blocks and audio processors that are in use.")
        raise Refused(error("repository-cannot-ask", message))
    fetch = _fetch_for(device)
    repository_for(device.facility.organisation_id, fetch.maker)
    fetch.due_at = AT_ONCE
    _store([fetch], *_ANEW, "declined_thumbprint")
    return fetch


@transaction.atomic
def ask_for_all(actor: Actor) -> Asked:
    @cache
    def obstacle(organisation_id: UUID, maker: str) -> str:
        try:
            repository_for(organisation_id, maker)
        except Refused as refusal:
            return str(refusal)
        return ""

    fetches, left_out = [], Counter[str]()
    for device in wanting(actor).select_related("facility").order_by("pk").iterator():
        try:
            fetch = _fetch_for(device)
        except Refused:
            left_out[
                _("The maker publishes none, or the maker or serial on file is missing or malformed.")
            ] += 1
            continue
        if reason := obstacle(device.facility.organisation_id, fetch.maker):
            left_out[reason] += 1
        else:
            fetches.append(fetch)
    _store(fetches, *_ANEW)
    return Asked(len(fetches), left_out)


def _recipients() -> QuerySet[DeviceCertificate]:
    return DeviceCertificate.objects.filter(device=OuterRef("pk"), is_recipient=True, retired_at=None)


def _fetch_for(device: Device) -> Fetch:
    maker = maker_named(device.manufacturer or "")
    if not (maker and device.serial):
        message = _("Give the device its serial, and one of these as its maker: %s.")
        raise Refused(error("repository-cannot-ask", message % ", ".join(m.label for m in MAKERS.values())))
    checked_serial(maker, device.serial)
    return Fetch(device=device, maker=maker.name, serial=device.serial, due_at=timezone.now())


def _store(fetches: list[Fetch], *fields: str) -> None:
    Fetch.objects.bulk_create(
        fetches, batch_size=500, update_conflicts=True, unique_fields=["device"], update_fields=fields
    )
