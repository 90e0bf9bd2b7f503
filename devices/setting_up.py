"""A new cinema in one step: its name, its address, its units' certificates, and the screen that each is in."""

import io
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices import booth, spares
from devices.pki.chains import Chain
from devices.pki.files import CertificateFile, read_certificates
from devices.pki.names import describe_device
from devices.pki.units import Unit, units_in
from facilities.changes import Source, changing
from facilities.models import Address, Auditorium, Facility, Suite
from flmcore.findings import Finding, Refused, error, warning
from flmcore.names import name_key, screen_key
from flmcore.text import sort_key
from flmcore.zones import propose_zones, zone_findings


@dataclass(frozen=True)
class Site:
    name: str
    street: str = ""
    city: str = ""
    province: str = ""
    country: str = ""
    time_zone: str = ""
    kdm_email: str = ""


def units_of(files: Sequence[CertificateFile]) -> list[Unit]:
    """Those that take keys come first. A leaf's issuers may be in another of the files."""
    if not files:
        return []
    pem = "".join(chain.pem for file in files for chain in file.chains)
    pooled = read_certificates(io.BytesIO(pem.encode())).chains
    # Only the leaf's own issuers: an authority that issued none of them would go along with the first.
    units = units_in([Chain(tuple(each.der for each in chain.path)) for chain in pooled])
    # A log signer whose name does not show whose it is, is no unit of its own.
    units = [unit for unit in units if not unit.leaf.is_log_signer]
    if not units:
        raise Refused(error("issuers-only", _("No device’s own certificate is in these files.")))
    return sorted(units, key=lambda u: (not u.leaf.takes_keys, describe_device(u.leaf).serial or "", str(u)))


def set_up(
    facility: Facility, site: Site, screens: Mapping[Unit, str], actor: Actor, source: Source
) -> list[Finding]:
    """Fill in and save a facility that knows only its organisation. A unit with no screen goes on its shelf."""
    facility.name, facility.time_zone = " ".join(site.name.split()), site.time_zone or _only_zone(site)
    findings = zone_findings(facility.time_zone, site.country, site.province, site.city)
    others = Facility.objects.filter(organisation=facility.organisation_id, archived_at=None)
    with changing(facility, actor, source, "Set up"):
        if any(
            (name_key(name), name_key(city or "")) == (name_key(site.name), name_key(site.city))
            for name, city in others.values_list("name", "addresses__city")
        ):
            raise ValidationError({"name": _("You have a cinema of this name in this city already.")})
        facility.save()
        Address.objects.create(
            facility=facility,
            street=site.street,
            city=site.city,
            province=site.province,
            country=site.country,
        )
        if site.kdm_email:
            facility.delivery_methods.create().emails.create(address=site.kdm_email)
        by_screen = _by_screen(screens)
        for unit in by_screen.pop("", ()):
            spares.add_spare(unit, facility)
        for name in sorted(by_screen, key=sort_key):
            findings += _equip(facility.auditoriums.create(name=name), by_screen[name], actor, source)
    return findings


def _by_screen(screens: Mapping[Unit, str]) -> dict[str, list[Unit]]:
    """1, 01 and Screen 1 are one screen, under the first of these names. The shelf's name is empty."""
    names = dict.fromkeys(("spare", "shelf"), "")
    by_screen = defaultdict(list)
    for unit, typed in screens.items():
        name = " ".join(typed.split())
        by_screen[name and names.setdefault(screen_key(name), name)].append(unit)
    return by_screen


def _only_zone(site: Site) -> str:
    zones = propose_zones(site.country, site.province, site.city)
    if len(zones) != 1:
        message = _("The address does not settle the time zone. Choose one, such as %(zones)s.")
        raise ValidationError({"time_zone": message % {"zones": ", ".join(zones[:4]) or "Europe/Paris"}})
    return zones[0]


def _equip(room: Auditorium, units: Sequence[Unit], actor: Actor, source: Source) -> list[Finding]:
    """Each unit that takes keys heads a suite, and the rest join the first."""
    suites: list[Suite] = []
    findings = []
    for unit in sorted(units, key=lambda each: (not each.leaf.takes_keys, each.leaf.is_audio_processor)):
        if unit.leaf.takes_keys or not suites:
            suites.append(room.suites.create())
        device = spares.known_unit(unit.chains, room.facility, actor) or booth.device_of(unit.leaf)
        with changing(device.facility if device.retired_at else room.facility, actor, source):
            _device, said = spares.put_in(
                device, suites[-1 if unit.leaf.takes_keys else 0], chains=unit.chains
            )
        findings += said
    if sum(unit.leaf.takes_keys and not unit.leaf.is_audio_processor for unit in units) > 1:
        message = _("It has several media blocks, each in a suite of its own. If that is a slip, move one.")
        findings.append(warning("several-media-blocks", message, str(room)))
    return findings
