"""A unit's way between screens, shelves and the repair shop.

Out of service it is a retired device with a `custody`, and so in no FLM. It has one row in each cinema that it has
been in, and these share an `origin`. Call what changes anything inside `moving`.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices import booth
from devices.certificates import current_certificates, replace_certificates
from devices.models import Device, DeviceCertificate
from devices.models.movement import Movement
from devices.pki.chains import Chain
from devices.pki.serials import serial_key
from devices.pki.units import Unit
from devices.polling.succession import hand_on_address
from facilities.changes import Change, Source, changing, facilities_changed, open_change, touch
from facilities.models import Auditorium, Facility, Suite
from flmcore.findings import Finding
from flmcore.text import mask_passwords, printable
from plumbing.prepared import prepared

Custody, To = Device.Custody, Movement.To
Place = Suite | Auditorium | Facility

_ASIDE = (Custody.SHELF, Custody.REPAIR)
_KEY = "certificate__public_key_thumbprint"


@contextmanager
def moving(facilities: Iterable[Facility], actor: Actor, source: Source, reason: str = "") -> Iterator[None]:
    """One change of each. Locks are taken in one order, so that two opposite moves cannot wait for each other."""
    with ExitStack() as stack:
        cinemas = sorted(set(facilities), key=lambda each: each.pk)
        for facility in cinemas:
            stack.enter_context(changing(facility, actor, source, reason))
        if len(cinemas) > 1:
            owners = Facility.objects.filter(pk__in=[each.pk for each in cinemas]).values("organisation")
            if owners.distinct().count() > 1:
                raise ValidationError(_("A unit moves only between one exhibitor’s cinemas."))
        yield


def spares(actor: Actor) -> QuerySet[Device]:
    """Those on a shelf or away for repair, less any that an import has since shown to be in use elsewhere."""
    aside = Device.objects.visible_to(actor).filter(custody__in=(Custody.SHELF, Custody.REPAIR))
    return aside.exclude(_is_in_use()).select_related("facility", "auditorium")


def _is_in_use() -> Exists:
    """Devices whose key is in one of their exhibitor's FLMs."""
    keys = DeviceCertificate.objects.filter(device=OuterRef(OuterRef("pk")), retired_at=None)
    in_use = DeviceCertificate.objects.filter(
        **{f"{_KEY}__in": keys.exclude(**{_KEY: ""}).values(_KEY)},
        retired_at=None,
        device__retired_at=None,
        device__facility__archived_at=None,
        device__facility__organisation=OuterRef("facility__organisation"),
    )
    return Exists(in_use)


def known_unit(chains: Sequence[Chain], facility: Facility, actor: Actor) -> Device | None:
    """The spare, or this cinema's retired device, that has one of these keys. Filing it anew would double it."""
    keys = [leaf.public_key_thumbprint for leaf in Unit(tuple(chains)).leaves]
    holders = DeviceCertificate.objects.filter(**{f"{_KEY}__in": keys}, retired_at=None).values("device")
    own = Device.objects.editable_by(actor).filter(
        ~_is_in_use(), pk__in=holders, facility__organisation=facility.organisation_id
    )
    retired = own.filter(facility=facility, custody="").exclude(retired_at=None).order_by("-retired_at")
    return own.filter(custody__in=(Custody.SHELF, Custody.REPAIR)).first() or retired.first()


def add_spare(unit: Unit, facility: Facility) -> Device:
    """Onto the shelf, with no revision."""
    keys = [leaf.public_key_thumbprint for leaf in unit.leaves]
    on_file = Device.objects.filter(
        facility__organisation=facility.organisation_id,
        retired_at=None,
        facility__archived_at=None,
        certificates__in=DeviceCertificate.objects.filter(**{f"{_KEY}__in": keys}, retired_at=None),
    )
    if on_file.exists():
        raise ValidationError(_("%(unit)s is in use. Take it out on its own page.") % {"unit": unit})
    device = known_unit(unit.chains, facility, open_change(facility).actor)
    if device is None:
        device = booth.device_of(unit.leaf)
        device.facility = facility
        device.save()
        replace_certificates(device, unit.chains)
    with changing(device.facility, open_change(facility).actor, open_change(facility).source):
        return take_out(device, To.SHELF, facility)


def take_out(device: Device, to: str, shelf: Facility | None = None) -> Device:
    """To a shelf, to repair or for good. Gives the unit's row, which on another cinema's shelf is another."""
    _require_latest(device)
    device.retire()
    device.custody = "" if to == To.RETIRED else to
    Device.objects.filter(pk=device.pk).update(custody=device.custody)
    if to == To.SHELF and shelf and shelf != device.facility:
        device = _carry(device, shelf)
    _note(device, to, device.facility if to == To.SHELF else device.auditorium or device.facility)
    return device


def put_in(
    device: Device,
    place: Place,
    replaces: Device | None = None,
    old_goes_to: str = To.RETIRED,
    chains: Sequence[Chain] = (),
) -> tuple[Device, list[Finding]]:
    """Put a new, spare, repaired or retired unit in service, with these certificates if it has new ones."""
    facility, is_returning = place.owning_facility(), device.retired_at is not None
    if not device._state.adding:
        _require_latest(device)
        if not is_returning and (device.suite_id or device.facility != facility):
            raise ValidationError(_("%(device)s is in use. Take it out first.") % {"device": device})
        if is_returning and Device.objects.filter(_is_in_use(), pk=device.pk).exists():
            raise ValidationError(
                _("%(device)s is in use under another record. Take that out first.") % {"device": device}
            )
    if replaces:
        _require_another_unit(device, chains, replaces)
        take_out(replaces, old_goes_to)
    if not device._state.adding and device.facility != facility:
        device = _carry(device, facility)
    # Its own address is of no use where it did not stand, or where another has stood since.
    has_moved = is_returning and (place_of(device) != place or hasattr(replaces, "omb"))
    if isinstance(place, Suite) and place._state.adding:
        place.save()
    device.put(None if replaces and replaces.is_unassigned else place)
    device.custody, device.retired_at, device.is_active = "", None, True
    device.save()
    hand_on_address(device, replaces, open_change(facility).actor, has_moved=has_moved)
    findings = replace_certificates(device, chains) if chains else []
    _note(device, To.SERVICE, device.auditorium or facility)
    return device, findings


def send_to(device: Device, facility: Facility) -> Device:
    """From its place here to wait unassigned in the other cinema, in whose FLM it then is."""
    device.retire()
    arrival = _carry(device, facility)
    arrival.put(None)
    arrival.custody, arrival.retired_at = "", None
    arrival.save()
    hand_on_address(arrival, None, open_change(facility).actor, has_moved=True)
    _note(arrival, To.SERVICE, facility)
    return arrival


def place_of(device: Device) -> Place:
    return device.suite or device.auditorium or device.facility


def whereabouts(device: Device) -> str:
    """In words, for the exhibitor."""
    cinema = {"cinema": device.facility}
    if device.custody == Custody.SHELF:
        return _("on the shelf of %(cinema)s") % cinema
    if device.custody == Custody.REPAIR:
        return _("away for repair, from %(cinema)s") % cinema
    if device.retired_at:
        return _("gone to another cinema") if device.custody else _("retired")
    if device.is_unassigned:
        return _("waiting to be placed in %(cinema)s") % cinema
    return _("in %(place)s") % {
        "place": ", ".join(map(str, filter(None, (device.facility, device.auditorium))))
    }


def _require_latest(device: Device) -> None:
    """It was read before the lock was taken, or is a row that the unit has left behind."""
    stored = Device.objects.filter(pk=device.pk, retired_at=device.retired_at, custody=device.custody)
    if not stored.filter(suite=device.suite_id).exists():
        raise ValidationError(_("Somebody has just moved %(device)s. Look again.") % {"device": device})
    if device.retired_at and (there := device.elsewhere()):
        message = _("%(device)s has gone to another cinema, and is on file there.")
        raise ValidationError(message % {"device": there})


def _require_another_unit(device: Device, chains: Sequence[Chain], old: Device) -> None:
    if old.retired_at or device == old:
        raise ValidationError(_("%(device)s is not in service here. Look again.") % {"device": old})
    held = () if chains or device._state.adding else [row.chain for row in current_certificates(device)]
    old_keys = {row.certificate.public_key_thumbprint for row in current_certificates(old)}
    if any(chain.leaf and chain.leaf.public_key_thumbprint in old_keys for chain in (*chains, *held)):
        raise ValidationError(
            _("This certificate belongs to the unit that is being taken out. Use the new unit’s file.")
        )


def _carry(device: Device, facility: Facility) -> Device:
    """Onto that cinema's shelf, in the row that it had there before if it has one."""
    if facility.archived_at:
        raise ValidationError(_("%(cinema)s is archived. Restore it first.") % {"cinema": facility})
    earlier = device.rows().filter(facility=facility).exclude(retired_at=None).first()
    arrival = booth.copy_to(
        device, facility, earlier, is_unassigned=False, retired_at=timezone.now(), custody=Custody.SHELF
    )
    Device.objects.filter(pk=device.pk).update(custody=Custody.GONE)
    return arrival


@receiver(facilities_changed)
def _look_for_spares(changes: Sequence[Change], **kwargs: Any) -> None:
    if _spares_in(cinemas=[change.facility_id for change in changes]):
        for change in changes:
            _take_from_the_shelf(change)


def _take_from_the_shelf(change: Change) -> None:
    """An import, or a device added by hand, may show a spare in use. Its history goes on in that row.

    The serial must agree too, so that a certificate uploaded to the wrong device costs no spare.
    """
    twins = _spares_in(cinemas=[change.facility_id])
    for spare, key in {(row.device, row.certificate.public_key_thumbprint) for row in twins}:
        since = Q(added_at__gt=spare.retired_at) | Q(claimed_at__gt=spare.retired_at)
        row = (
            _keys_in([change.facility_id])
            .filter(since, device__facility__organisation=spare.facility.organisation_id, **{_KEY: key})
            .first()
        )
        if row is None or serial_key(row.device.serial) != serial_key(spare.serial):
            continue
        device, custody = row.device, "" if spare.facility_id == change.facility_id else Custody.GONE
        if (
            Device.objects.editable_by(change.actor)
            .filter(custody__in=_ASIDE, pk=spare.pk)
            .update(custody=custody)
        ):
            touch(Facility.objects.filter(pk=spare.facility_id))
            device.origin = spare.origin or spare.pk
            Device.objects.filter(pk=device.pk).update(origin=device.origin)
            _note(device, To.SERVICE, device.auditorium or device.facility, change)


@prepared
def _spares_in(*, cinemas: Sequence[UUID]) -> QuerySet[DeviceCertificate]:
    """The certificates of units that are set aside, whose keys are also in use in these cinemas."""
    held = DeviceCertificate.objects.filter(retired_at=None, device__custody__in=_ASIDE)
    return held.filter(**{f"{_KEY}__in": _keys_in(cinemas).values(_KEY)})


def _keys_in(cinemas: Sequence[UUID]) -> QuerySet[DeviceCertificate]:
    held = DeviceCertificate.objects.filter(
        retired_at=None, device__facility__in=cinemas, device__retired_at=None
    )
    return held.exclude(**{_KEY: ""})


def _note(device: Device, to: str, place: Auditorium | Facility, change: Change | None = None) -> None:
    facility, change = device.facility, change or open_change(device.facility)
    Movement.objects.create(
        organisation_id=facility.organisation_id,
        device=device,
        unit=device.origin or device.pk,
        to=to,
        place=str(facility) if place == facility else f"{facility}, {place}",
        author=str(change.actor),
        reason=printable(mask_passwords(change.reason)),
    )
