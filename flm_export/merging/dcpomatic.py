"""DCP-o-matic's cinemas as parts of facilities. It knows few things, so its list removes nothing.

A screen there is a suite here: its recipient is the SM, and its trusted devices stand beside it.
"""

import io
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from devices.pki.certificates import Certificate
from devices.pki.chains import Chain, pick_recipient
from devices.pki.files import read_certificates
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial
from flm_export.formats.dcpomatic.records import BAD_OFFSET, Cinema, Screen, screen_name, split_screen_name
from flm_export.formats.document import Auditorium, Device, Facility, Place
from flm_export.formats.kdm import ASSUME_TRUST
from flm_export.formats.lists import kdm_emails, with_kdm_emails
from flm_export.formats.st430_16.places import quoted
from flm_export.merging.keys import Keys
from flm_export.merging.matching import Clue, match
from flm_export.merging.matching.cinemas import Cinemas, checked_id
from flm_export.merging.matching.holders import match_trusted, types_for
from flm_export.merging.matching.likeness import Issuer, Sketch
from flm_export.merging.matching.screens import match_screen
from flm_export.merging.matching.units import holds, key_marks, leaf_ders, telling_serial
from flm_export.merging.proposals import Doubt, Leftover, Part
from flm_export.merging.records import Identifiers, Merged, described, furnished
from flmcore.findings import Finding, Refused, error, info, warning
from flmcore.names import name_key
from flmcore.text import printable
from flmcore.values import is_email_address, is_thumbprint

# What a trusted device is at the least.
_SECURE_BLOCK = "SPB"
_MOST_ENTRIES = 2_000


def dcpomatic_parts(
    cinemas: Sequence[Cinema], findings: Sequence[Finding], file: str, known: Cinemas
) -> Iterator[Part | Doubt | Leftover]:
    """A part for each cinema. Left over is any that cannot be told from another."""
    counts = Counter(cinema.origin[0] or name_key(cinema.name) for cinema in cinemas)
    listed = []
    for number, cinema in enumerate(cinemas, 1):
        given, name, where = cinema.origin[0], printable(cinema.name), f"Cinema {number}"
        try:
            if not (given or name):
                raise Refused(error("facility-unidentified", "The cinema has no name. Give it one.", where))
            if counts[given or name_key(cinema.name)] > 1:
                message = f"The list has {quoted(given or name)} more than once. Rename or remove the others."
                raise Refused(error("facility-ambiguous", message, where))
            listed.append((cinema, _sketch(cinema, name, checked_id(given, where) if given else "")))
        except Refused as refusal:
            yield Leftover(file, (*refusal.findings, *findings))
    for (cinema, sketch), found in zip(listed, known.find([sketch for _, sketch in listed]), strict=True):
        remarks = (*found.findings, *findings)
        if found.question:
            yield Doubt(file, sketch.name, found.question, remarks)
        else:
            merge, exported = partial(_merge, cinema), cinema.origin[1]
            yield Part(file, found.identifier, merge, remarks, sketch.name, exported, alias=found.alias)


def _sketch(cinema: Cinema, name: str, identifier: str) -> Sketch:
    sketch = Sketch(name, identifier, Issuer.PERSON if identifier else Issuer.HUB)
    for screen in cinema.screens[:_MOST_ENTRIES]:
        with suppress(Refused):  # merging reports it
            chains = read_certificates(io.BytesIO(screen.recipient.encode(errors="replace"))).chains
            for leaf in filter(None, (chain.leaf for chain in chains)):
                sketch.keys.add(leaf.public_key_thumbprint)
                sketch.serials.update(filter(None, [telling_serial(describe_device(leaf).serial)]))
    return sketch


def _merge(cinema: Cinema, facility: Facility, keys: Keys) -> Merged:
    facility, findings = _merge_screens(facility, cinema.screens, keys)
    for address in cinema.emails:
        if not is_email_address(address):
            message = f"{quoted(address)} is not an e-mail address that an FLM can carry, and was left out."
            findings.append(warning("value-left-out", message))
    if addresses := list(filter(is_email_address, cinema.emails)):
        facility = with_kdm_emails(facility, [*kdm_emails(facility), *addresses])
    if cinema.has_own_notes:
        findings.append(info("notes-left-out", "Notes were left out, since distributors would see them."))
    if cinema.utc_offset == BAD_OFFSET:
        findings.append(warning("value-left-out", "The UTC offset is none that exists, and was left out."))
    elif cinema.utc_offset and facility.time_zone is None:  # 0 is what it holds where nobody has set one
        hours, minutes = divmod(abs(cinema.utc_offset), 60)
        facility = replace(
            facility, utc_offset=f"{'-' if cinema.utc_offset < 0 else '+'}{hours:02}:{minutes:02}"
        )
    if facility.time_zone is None:
        findings.append(warning("time-zone-missing", "The list knows no time zones. Set the cinema's."))
    return facility, findings


def _merge_screens(facility: Facility, screens: Sequence[Screen], keys: Keys) -> Merged:
    """Raises Refused."""
    if sum(1 + len(screen.trusted_devices) for screen in screens) > _MOST_ENTRIES:
        raise Refused(error("value-too-large", f"The cinema has over {_MOST_ENTRIES:,} screens and devices."))
    cinema = _Cinema(facility, keys)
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
    def __init__(self, facility: Facility, keys: Keys) -> None:
        self.findings: list[Finding] = []
        self._facility, self._keys = facility, keys
        self._auditoriums = {auditorium.name: auditorium for auditorium in facility.auditoriums}
        self._devices: defaultdict[Place, list[Device]] = defaultdict(list)
        for place, device in facility.placed_devices():
            self._devices[place].append(device)
        self._identifiers = Identifiers(facility)
        self._removed: list[tuple[Place, Device]] = []

    def facility(self) -> Facility:
        for place, device in self._removed:
            message = f"The recipient is another unit than {device.label}, which is retired with its key."
            self.findings.append(warning("device-replaced", message, f"Auditorium {place.auditorium}"))
        placed = ((place, device) for place, devices in self._devices.items() for device in devices)
        return furnished(self._facility, self._auditoriums.values(), placed)

    def _manager(self, place: Place) -> Device | None:
        return next((device for device in self._devices[place] if device.is_security_manager), None)

    def read(self, pem: str, screen: Screen) -> Chain:
        where = f"Screen {quoted(screen.name)}"
        try:
            contents = read_certificates(io.BytesIO(pem.encode(errors="replace")))
        except Refused as refusal:
            raise refusal.within(where) from None
        self.findings += [finding.within(where) for finding in contents.findings]
        chain = pick_recipient(contents.chains, self._keys.now)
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
                if match_screen(screen.name, on_file).one is not None:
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
        if (whole := match_screen(name, on_file).one) is not None:
            return Place(auditorium=whole, suite=0) if len(self._auditoriums[whole].suites) < 2 else None
        if (split := split_screen_name(name)) and (found := match_screen(split[0], on_file).one) is not None:
            return Place(auditorium=found, suite=split[1])
        return None

    def _holding(self, leaf: Certificate, places: Sequence[Place]) -> Place | None:
        managers = ((place, self._manager(place)) for place in places)
        return match((Clue.KEY, (place for place, sm in managers if sm and holds(sm, leaf)))).first

    def make_way(self, place: Place, leaf: Certificate) -> None:
        """Take out an SM whose serial and key both show that it is another unit."""
        manager = self._manager(place)
        if (
            manager
            and manager.key_infos
            and not leaf.is_ca
            and not holds(manager, leaf)
            and names_another_serial(leaf, manager.serial)
        ):
            self._devices[place].remove(manager)
            self._removed.append((place, manager))

    def set_recipient(self, place: Place, chain: Chain) -> None:
        leaf = chain.certificates[0]
        manager = self._manager(place)
        if manager is None:
            manager = self._spare(leaf) or self._new("SM", leaf)
            self._devices[place].insert(0, manager)
        elif manager.key_infos and leaf.is_ca and not holds(manager, leaf):
            message = f"The recipient is an issuer's certificate, so {manager.label} keeps the one on file."
            self.findings.append(warning("value-left-out", message, f"Auditorium {place.auditorium}"))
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
            if holds(device, leaf):
                self._removed.remove((place, device))
                return device
        waiting = self._devices[Place(unassigned=True)]
        for device in waiting:
            if device.is_security_manager and holds(device, leaf):
                waiting.remove(device)
                return device
        return None

    def trust(self, place: Place, text: str, screen: Screen) -> None:
        devices = self._devices[place]
        if is_thumbprint(text):
            thumbprint = text.replace(" ", "")
            if thumbprint != ASSUME_TRUST and not any(thumbprint in key_marks(device) for device in devices):
                device = Device(type=_SECURE_BLOCK, known_thumbprint=thumbprint)
                devices.append(replace(device, identifier=self._identifiers.new(thumbprint)))
            return
        chain = self.read(text, screen)
        leaf = chain.certificates[0]
        types = [kind for kind in types_for(leaf) if kind != "SM"] or [_SECURE_BLOCK]
        holder = match_trusted(leaf, types, devices).first
        if holder is None:
            devices.append(holder := self._new(types[0], leaf))
        # One of a device's certificates may be listed beside another, and must not replace it.
        if not holder.key_infos:
            self._give(place, holder, chain)

    def _give(self, place: Place, device: Device, chain: Chain) -> None:
        """The list has room for one leaf only, so one that the device holds says nothing of the others."""
        if chain.ders[0] not in leaf_ders(device):
            devices = self._devices[place]
            devices[devices.index(device)], findings = self._keys.with_upload(place, device, [chain])
            self.findings += findings

    def _new(self, kind: str, leaf: Certificate) -> Device:
        device = described(
            Device(type=kind, identifier=self._identifiers.new(leaf.public_key_thumbprint)), leaf
        )
        return replace(device, model=printable(device.model).strip())
