"""A screen in DCP-o-matic is a suite here: its recipient is the SM, and its trusted devices stand beside it."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils import timezone

from devices.pki.certificates import Certificate
from devices.pki.chains import Chain, pick_recipient
from devices.pki.files import read_certificates
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial, serial_key, serials_in
from flm_export.formats.dcpomatic.records import Screen, screen_name, split_screen_name
from flm_export.formats.document import Auditorium, Device, Facility, Place
from flm_export.formats.kdm import ASSUME_TRUST
from flm_export.formats.lists import auditorium_named, furnished, new_identifier
from flm_export.formats.st430_16.places import quoted
from flm_export.importing.keys import chains_of, key_marks, types_for, with_upload
from flmcore.findings import Finding, Refused, error, info, warning
from flmcore.text import printable
from flmcore.values import is_thumbprint

# What a trusted device is at the least.
_SECURE_BLOCK = "SPB"
_MOST_ENTRIES = 2_000


def merge_screens(facility: Facility, screens: Sequence[Screen]) -> tuple[Facility, list[Finding]]:
    """Raises Refused."""
    if sum(1 + len(screen.trusted_devices) for screen in screens) > _MOST_ENTRIES:
        raise Refused(error("value-too-large", f"The cinema has over {_MOST_ENTRIES:,} screens and devices."))
    cinema = _Cinema(facility)
    recipients = [cinema.read(screen.recipient, screen) if screen.recipient else None for screen in screens]
    places = list(cinema.places_of(screens, recipients))
    # All that make way go first, so that two blocks can trade places.
    for place, chain in zip(places, recipients, strict=True):
        if chain:
            cinema.make_way(place, chain.certificates[0])
    for screen, place, chain in zip(screens, places, recipients, strict=True):
        if chain:
            cinema.set_recipient(place, chain)
        for text in screen.trusted_devices:
            cinema.trust(place, text, screen)
    return cinema.facility(), cinema.findings


class _Cinema:
    def __init__(self, facility: Facility) -> None:
        self.findings: list[Finding] = []
        self._facility = facility
        self._auditoriums = {auditorium.name: auditorium for auditorium in facility.auditoriums}
        self._devices: dict[Place, list[Device]] = {}
        for place, device in facility.placed_devices():
            self._at(place).append(device)
        self._identifiers = {device.identifier for _, device in facility.placed_devices()}
        self._removed: list[tuple[Place, Device]] = []

    def facility(self) -> Facility:
        for place, device in self._removed:
            message = f"The recipient is another unit than {device.label}, which is retired with its key."
            self.findings.append(warning("device-replaced", message, f"Auditorium {place.auditorium}"))
        placed = ((place, device) for place, devices in self._devices.items() for device in devices)
        return furnished(self._facility, self._auditoriums.values(), placed)

    def _at(self, place: Place) -> list[Device]:
        return self._devices.setdefault(place, [])

    def _manager(self, place: Place) -> Device | None:
        return next((device for device in self._at(place) if device.is_security_manager), None)

    def read(self, pem: str, screen: Screen) -> Chain:
        where = f"Screen {quoted(screen.name)}"
        try:
            contents = read_certificates(io.BytesIO(pem.encode(errors="replace")))
        except Refused as refusal:
            raise refusal.within(where) from None
        self.findings += [finding.within(where) for finding in contents.findings]
        chain = pick_recipient(contents.chains, timezone.now())
        if chain is None or chain.leaf is None:
            raise Refused(error("certificate-unreadable", "The certificate is cut short or damaged.", where))
        return chain

    def places_of(self, screens: Sequence[Screen], recipients: Sequence[Chain | None]) -> Iterator[Place]:
        """By name; or by its key, if the screen goes by another name here."""
        suites = {
            screen_name(auditorium.name, index, len(auditorium.suites)).strip(): Place(
                auditorium=auditorium.name, suite=index
            )
            for auditorium in self._facility.auditoriums
            for index in range(len(auditorium.suites))
        }
        on_file = set(self._auditoriums)
        named = [suites.get(screen.name) or self._named(screen.name, on_file) for screen in screens]
        unnamed = [place for place in suites.values() if place not in named]
        taken = set()
        for screen, place, chain in zip(screens, named, recipients, strict=True):
            where = f"Screen {quoted(screen.name)}"
            if place is None and chain and (place := self._holding(chain.certificates[0], unnamed)):
                unnamed.remove(place)
                message = f"This is auditorium {quoted(place.auditorium or '')} here, which has its key."
                self.findings.append(info("screen-found-by-key", message, where))
            if place is None:
                if auditorium_named(screen.name, on_file) is not None:
                    message = 'The auditorium has several suites. End the name with "(suite 1)" or the like.'
                    raise Refused(error("device-ambiguous", message, where))
                name, suite = split_screen_name(printable(screen.name)) or (printable(screen.name), 0)
                place = Place(auditorium=name, suite=suite)
                self._auditoriums.setdefault(name, Auditorium(name=name))
            if place in taken:
                raise Refused(error("auditorium-name-repeated", "Give each screen its own name.", where))
            taken.add(place)
            yield place

    def _named(self, name: str, on_file: set[str]) -> Place | None:
        if (whole := auditorium_named(name, on_file)) is not None:
            return Place(auditorium=whole, suite=0) if len(self._auditoriums[whole].suites) < 2 else None
        if (split := split_screen_name(name)) and (found := auditorium_named(split[0], on_file)) is not None:
            return Place(auditorium=found, suite=split[1])
        return None

    def _holding(self, leaf: Certificate, places: Sequence[Place]) -> Place | None:
        managers = ((place, self._manager(place)) for place in places)
        return next((place for place, sm in managers if sm and key_marks(sm) & leaf.thumbprints), None)

    def make_way(self, place: Place, leaf: Certificate) -> None:
        """Take out an SM whose serial and key both show that it is another unit."""
        manager = self._manager(place)
        if (
            manager
            and manager.key_infos
            and not key_marks(manager) & leaf.thumbprints
            and names_another_serial(leaf, manager.serial)
        ):
            self._at(place).remove(manager)
            self._removed.append((place, manager))

    def set_recipient(self, place: Place, chain: Chain) -> None:
        leaf = chain.certificates[0]
        manager = self._manager(place)
        if manager is None:
            manager = self._spare(leaf) or self._new("SM", leaf)
            self._at(place).insert(0, manager)
        elif not manager.key_infos and names_another_serial(leaf, manager.serial):
            message = (
                f"The recipient names another serial than {manager.label}. Check that it is this unit's."
            )
            self.findings.append(
                warning("serial-not-in-certificate", message, f"Auditorium {place.auditorium}")
            )
        self._give(place, manager, chain)

    def _spare(self, leaf: Certificate) -> Device | None:
        for place, device in self._removed:
            if key_marks(device) & leaf.thumbprints:
                self._removed.remove((place, device))
                return device
        waiting = self._at(Place(unassigned=True))
        for device in waiting:
            if device.is_security_manager and key_marks(device) & leaf.thumbprints:
                waiting.remove(device)
                return device
        return None

    def trust(self, place: Place, text: str, screen: Screen) -> None:
        devices = self._at(place)
        if is_thumbprint(text):
            thumbprint = text.replace(" ", "")
            if thumbprint != ASSUME_TRUST and not any(thumbprint in key_marks(device) for device in devices):
                device = Device(type=_SECURE_BLOCK, known_thumbprint=thumbprint)
                devices.append(replace(device, identifier=self._identifier(thumbprint)))
            return
        chain = self.read(text, screen)
        leaf = chain.certificates[0]
        types = [kind for kind in types_for(leaf) if kind != "SM"] or [_SECURE_BLOCK]
        keyed = (device for device in devices if key_marks(device) & leaf.thumbprints)
        numbered = (d for d in devices if d.type in types and serial_key(d.serial) in serials_in(leaf))
        holder = next(keyed, None) or next((device for device in numbered if not device.key_infos), None)
        if holder is None:
            devices.append(holder := self._new(types[0], leaf))
        # One of a device's certificates may be listed beside another, and must not replace it.
        if not holder.key_infos:
            self._give(place, holder, chain)

    def _give(self, place: Place, device: Device, chain: Chain) -> None:
        """The list has room for one leaf only, so one that the device holds says nothing of the others."""
        if all(held.ders[0] != chain.ders[0] for held in chains_of(device)):
            devices = self._at(place)
            devices[devices.index(device)], findings = with_upload(place, device, [chain])
            self.findings += findings

    def _new(self, kind: str, leaf: Certificate) -> Device:
        hints = describe_device(leaf)
        return Device(
            type=kind,
            identifier=self._identifier(leaf.public_key_thumbprint),
            manufacturer=hints.manufacturer,
            model=printable(hints.model).strip(),
            serial=hints.serial or None,
        )

    def _identifier(self, thumbprint: str) -> str:
        identifier = new_identifier(self._facility, self._identifiers, thumbprint)
        self._identifiers.add(identifier)
        return identifier
