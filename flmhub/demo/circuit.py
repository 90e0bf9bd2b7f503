"""Five cinemas with generated certificates: mostly ready screens, and a few with typical troubles."""

import random
import uuid
from dataclasses import dataclass, field, replace
from datetime import timedelta
from enum import Enum, auto

from django.utils import timezone

from accounts.actors import Actor
from accounts.models import Organisation
from devices.pki.chains import Chain
from devices.pki.issuing import Authority, random_public_key
from flm_export.formats import document as doc
from flm_export.importing.apply import apply_proposal
from flm_export.importing.flms import propose
from flm_export.importing.outcome import Options
from flmcore.findings import Refused
from flmcore.text import slug
from flmcore.values import AUDIO_FORMAT_SCOPE


class Trouble(Enum):
    EXPIRED = auto()
    EXPIRING = auto()
    NO_CERTIFICATE = auto()
    LEAF_ALONE = auto()
    AWAY_FOR_REPAIR = auto()
    ANOTHER_SERIAL = auto()


@dataclass(frozen=True)
class Cinema:
    name: str
    street: str
    city: str
    country: str
    time_zone: str
    screens: int
    troubles: dict[int, Trouble] = field(default_factory=dict)


CINEMAS = (
    Cinema(
        "Lantern Harbourside",
        "12 Quay Parade",
        "Bristol",
        "GB",
        "Europe/London",
        8,
        {5: Trouble.EXPIRED, 7: Trouble.EXPIRING},
    ),
    Cinema(
        "Lantern Élysée",
        "48 rue des Lucioles",
        "Lyon",
        "FR",
        "Europe/Paris",
        5,
        {3: Trouble.EXPIRING, 4: Trouble.ANOTHER_SERIAL},
    ),
    Cinema(
        "Lantern Lichtspiele", "Am Kranhaus 3", "Köln", "DE", "Europe/Berlin", 4, {4: Trouble.NO_CERTIFICATE}
    ),
    Cinema("Lantern Canal Street", "7 Lockside", "Dublin", "IE", "Europe/Dublin", 3, {2: Trouble.LEAF_ALONE}),
    Cinema(
        "Lantern Parklands",
        "210 Wattle Terrace",
        "Adelaide",
        "AU",
        "Australia/Adelaide",
        6,
        {6: Trouble.AWAY_FOR_REPAIR},
    ),
)
_MEDIA_BLOCKS = (("Dolby", "IMS3000"), ("Barco", "ICMP-X"), ("GDC", "SR-1000"))
_PROJECTORS = (("Barco", "SP4K-25", "4K"), ("Christie", "CP2315", "2K"), ("NEC", "NC1202L", "2K"))
_DAYS_LEFT: dict[Trouble | None, tuple[int, int]] = {Trouble.EXPIRED: (-40, -10), Trouble.EXPIRING: (15, 80)}


def create_circuit(exhibitor: Organisation, authority: Authority, actor: Actor) -> None:
    builder = _Builder(exhibitor.name, authority)
    options = Options(actor=actor, organisation=exhibitor, reason="First inventory")
    for cinema in CINEMAS:
        reading = doc.Reading(document=doc.Document(facility=builder.facility(cinema)))
        outcome = apply_proposal(propose(reading, cinema.name), options)
        if not outcome.ok:
            raise Refused(*outcome.findings)


class _Builder:
    def __init__(self, circuit: str, authority: Authority) -> None:
        self._circuit = circuit
        self._random = random.Random(430)
        self._authority = authority

    def facility(self, cinema: Cinema) -> doc.Facility:
        domain = f"{slug(cinema.city)}.lantern.example"
        return doc.Facility(
            identifier=f"urn:x-facilityID:lantern.example:{slug(cinema.city)}",
            name=cinema.name,
            circuit=self._circuit,
            time_zone=cinema.time_zone,
            contacts=(doc.Contact(name="Projection booth", type="Projectionist", email=f"booth@{domain}"),),
            addresses=(
                doc.Address(kind="physical", street=cinema.street, city=cinema.city, country=cinema.country),
            ),
            delivery_methods=(
                doc.DeliveryMethod(purpose="kdm", emails=(doc.EmailDelivery(address=f"keys@{domain}"),)),
                doc.DeliveryMethod(
                    purpose="dcp", physical_media=(doc.PhysicalDelivery(media_type="CRU drive"),)
                ),
            ),
            devices=(self._device("TMS", "Lantern", "Booth server"),),
            auditoriums=tuple(
                self._auditorium(n, cinema.troubles.get(n)) for n in range(1, cinema.screens + 1)
            ),
        )

    def _auditorium(self, number: int, trouble: Trouble | None) -> doc.Auditorium:
        maker, model, resolution = _PROJECTORS[0] if number <= 2 else self._random.choice(_PROJECTORS[1:])
        projector = replace(
            self._certified(self._device("PR", maker, model), "PR SPB", None), resolution=resolution
        )
        block = self._certified(
            self._device("SM", *self._random.choice(_MEDIA_BLOCKS)), "SM SPB MDI MDA", trouble
        )
        sound = [doc.AudioFormat(name=name, name_scope=AUDIO_FORMAT_SCOPE) for name in ("51", "71")]
        return doc.Auditorium(
            name=str(number),
            seating_capacity=max(48, 380 // number + self._random.randrange(30)),
            screen_width=max(6, 18 - 2 * number),
            screen_width_units="meter",
            aspect_ratio="2.39" if number % 3 else "1.85",
            masking="Side",
            audio_formats=(*sound, doc.AudioFormat(name="Atmos"))
            if number == 1
            else tuple(sound[: 1 + number % 2]),
            digital_3d_active=True if number <= 2 else None,
            digital_3d_configuration="RealD" if number <= 2 else None,
            has_closed_captions=number <= 3,
            has_narration=number % 2 == 1,
            has_hearing_assistance=True,
            suites=(doc.Suite(devices=(block, projector)),),
            non_security_devices=(self._device("TAS", "Lantern", "Lights and curtain"),)
            if number == 1
            else (),
        )

    def _device(self, type: str, manufacturer: str, model: str) -> doc.Device:
        serial = str(self._random.randrange(300_000, 400_000))
        return doc.Device(
            type=type, identifier=uuid.uuid4().urn, manufacturer=manufacturer, model=model, serial=serial
        )

    def _certified(self, device: doc.Device, roles: str, trouble: Trouble | None) -> doc.Device:
        if trouble is Trouble.NO_CERTIFICATE:
            return device
        now = timezone.now()
        days = self._random.randint(*_DAYS_LEFT.get(trouble, (100, 1500)))
        # A lone leaf of an authority that is on file would be completed.
        authority = (
            Authority.create("other-maker.demo.example") if trouble is Trouble.LEAF_ALONE else self._authority
        )
        chain = authority.certify(
            random_public_key(),
            f"{roles}.{device.model}-{device.serial}.DEMO",
            not_before=now - timedelta(days=2000),
            not_after=now + timedelta(days=days),
        )
        if trouble is Trouble.LEAF_ALONE:
            chain = Chain(chain.ders[:1])
        key_infos = (doc.KeyInfo(certificates=chain.ders),)
        if trouble is Trouble.ANOTHER_SERIAL:  # its last digit was lost in typing
            device = replace(device, serial=(device.serial or "")[:-1])
        return replace(device, key_infos=key_infos, is_active=trouble is not Trouble.AWAY_FOR_REPAIR)
