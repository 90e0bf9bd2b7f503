"""What can be overridden on a mirrored cinema, and what the cinema is with that in it."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils import timezone

from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.holding import recipient_among
from feeds.models.subscription import Override
from flm_export.formats import document as doc
from flm_export.importing.stored import stored_keys
from flm_export.merging.matching.units import chains_of, holds
from flm_export.merging.records import Identifiers, described
from flm_export.merging.wording import certificate_name, unit_name

Field = Override.Field


def value_in(facility: doc.Facility, override: Override) -> str:
    """In the form of `Override.value`, but for a certificate, which is given as people read it."""
    if override.field == Field.CERTIFICATE:
        block = _block(facility, override)
        leaf = _leaf(block)
        return ", ".join(
            [*([unit_name(block)] if block else []), *([certificate_name(leaf.der)] if leaf else [])]
        )
    if override.field == Field.KDM_EMAILS:
        methods = (method for method in facility.delivery_methods if method.purpose == "kdm")
        return " ".join(sorted({email.address for method in methods for email in method.emails}))
    return getattr(facility, override.field) or ""


def mark_of(source: doc.Facility, override: Override) -> str:
    """Changes when the source has something else there. For a certificate: another unit, or none."""
    if override.field != Field.CERTIFICATE:
        return value_in(source, override)
    if not has_place(source, override):
        return "gone"
    block = _block(source, override)
    if block is None:
        return ""
    leaf = _leaf(block)
    return f"{block.is_active} {leaf.public_key_thumbprint if leaf else block.serial or block.identifier}"


def has_place(source: doc.Facility, override: Override) -> bool:
    room = _room(source, override)
    return room is not None and override.suite <= max(len(room.suites), 1)


def agrees(source: doc.Facility, override: Override) -> bool:
    if override.field != Field.CERTIFICATE:
        return value_in(source, override) == override.value
    block = _block(source, override)
    return bool(block and block.is_active) and _leaf(block) == recipient_of(override.chains)


def is_overtaken(source: doc.Facility, override: Override) -> bool:
    """A unit that the source has changed since is the later news, and a stale override would hide it."""
    return override.field == Field.CERTIFICATE and mark_of(source, override) != override.source_mark


def overridden(facility: doc.Facility, override: Override) -> doc.Facility:
    if override.field == Field.CERTIFICATE:
        return _with_block(facility, override)
    if override.field == Field.KDM_EMAILS:
        return _with_emails(facility, override.value.split())
    return replace(facility, **{override.field: override.value})  # type: ignore[arg-type]


def recipient_of(chains: Sequence[Chain]) -> Certificate | None:
    chain = recipient_among(chains, None, timezone.now())
    return chain.leaf if chain else None


def _with_emails(facility: doc.Facility, addresses: list[str]) -> doc.Facility:
    ours = doc.DeliveryMethod(
        purpose="kdm", emails=tuple(doc.EmailDelivery(address=each) for each in addresses)
    )
    others = (
        replace(each, emails=()) if each.purpose == "kdm" else each for each in facility.delivery_methods
    )
    rest = (each for each in others if each != doc.DeliveryMethod(purpose="kdm"))
    return replace(facility, delivery_methods=(ours, *rest))


def _with_block(facility: doc.Facility, override: Override) -> doc.Facility:
    room, block, leaf = _room(facility, override), _block(facility, override), recipient_of(override.chains)
    assert room and leaf
    unit = block
    if unit is None or not holds(unit, leaf):
        identifier = Identifiers(facility).new(leaf.public_key_thumbprint)
        unit = described(doc.Device(type="SM", identifier=identifier), leaf)
    index = override.suite - 1
    place = doc.Place(auditorium=room.name, suite=index)
    unit, _findings = stored_keys().with_chains(place, replace(unit, is_active=True), override.chains)
    suites = list(room.suites or [doc.Suite()])
    suites[index] = doc.Suite(devices=(unit, *(each for each in suites[index].devices if each is not block)))
    rooms = (replace(each, suites=tuple(suites)) if each is room else each for each in facility.auditoriums)
    return replace(facility, auditoriums=tuple(rooms))


def _room(facility: doc.Facility, override: Override) -> doc.Auditorium | None:
    return next((room for room in facility.auditoriums if room.name == override.auditorium), None)


def _block(facility: doc.Facility, override: Override) -> doc.Device | None:
    room = _room(facility, override)
    return (
        room.suites[override.suite - 1].security_manager
        if room and override.suite <= len(room.suites)
        else None
    )


def _leaf(block: doc.Device | None) -> Certificate | None:
    chain = recipient_among(chains_of(block), block.chosen_recipient, timezone.now()) if block else None
    return chain.leaf if chain else None
