"""Standard facilities as FLM files: 8 screens, each with an SM and a projector that have their own leaf."""

import base64
import hashlib
import random
import uuid
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import padding

from devices.pki.issuing import Authority, Identity, random_public_key
from flm_export.formats import document as doc
from flm_export.formats.st430_16 import write_flm
from flmcore.values import AUDIO_FORMAT_SCOPE

SCREENS = 8
# The largest circuit has about 10,000 screens.
CIRCUIT_SIZE = 1250

_ISSUED = datetime(2026, 1, 1, tzinfo=UTC)
_BLANK_SERIAL = "X" * 9
_PLACES = (
    ("DE", "Europe/Berlin"),
    ("US", "America/Chicago"),
    ("IN", "Asia/Kolkata"),
    ("BR", "America/Sao_Paulo"),
)


class Mint:
    """Leaves for random moduli, made by patching one leaf's bytes: building each anew takes five times as long."""

    def __init__(self, authority: Authority, roles: str, days: int) -> None:
        self._authority = authority
        key, end = random_public_key(), datetime.now(UTC) + timedelta(days=days)
        [self._model, *_] = authority.certify(
            key, f"{roles}.MODEL-{_BLANK_SERIAL}", not_after=end
        ).certificates
        self._modulus = key.public_numbers().n.to_bytes(256)
        self._key_bits = key.public_bytes(serialization.Encoding.DER, serialization.PublicFormat.PKCS1)

    def chain(self, serial: str, rng: random.Random) -> tuple[bytes, ...]:
        model, number = self._model, int(self._model.serial_number)
        modulus = (rng.getrandbits(2048) | 1 << 2047 | 1).to_bytes(256)
        digest = hashlib.sha1(self._key_bits.replace(self._modulus, modulus)).digest()
        body = model.signed_bytes
        for old, new in (
            (self._modulus, modulus),
            (model.public_key_thumbprint.encode(), base64.b64encode(digest)),
            (model.key_identifier, digest),
            (_BLANK_SERIAL.encode(), serial.encode()),
            (number.to_bytes(8)[2:], rng.randbytes(6)),
        ):
            body = body.replace(old, new)
        signature = self._authority.key.sign(body, padding.PKCS1v15(), hashes.SHA256())
        leaf = model.der.replace(model.signed_bytes, body).replace(model.signature, signature)
        return (leaf, *self._authority.chain.ders)


class Corpus:
    """Facility number n is always the same, but for the dates and the authority of its certificates."""

    def __init__(self, folder: Path, screens: int = SCREENS) -> None:
        self.folder, self._screens = folder, screens
        authority = _authority(folder / "authority.pem")
        # Expiry is spread over two years, so that the home page has a chart to draw.
        self._mints = {
            kind: [Mint(authority, roles, days) for days in range(20, 720, 60)]
            for kind, roles in (("SM", "SM SPB MDI MDA FMI FMA"), ("PR", "PR SPB"))
        }

    def circuit(self, index: int) -> Path:
        """The folder of one exhibitor's files."""
        return self.files(f"circuit-{index}", range(index * CIRCUIT_SIZE, (index + 1) * CIRCUIT_SIZE))

    def files(self, name: str, numbers: range) -> Path:
        """A folder with these facilities' files, written if it is not there."""
        folder = self.folder / name
        if not folder.exists():
            draft = folder.with_suffix(".draft")
            draft.mkdir(exist_ok=True)
            for number in numbers:
                (draft / f"{number:06}.xml").write_bytes(flm(self.facility(number)))
            draft.rename(folder)
        return folder

    def facility(self, number: int) -> doc.Facility:
        rng = random.Random(number)
        country, zone = _PLACES[number % len(_PLACES)]
        return doc.Facility(
            identifier=facility_id(number),
            alternate_ids=(doc.AlternateID(identifier=f"urn:booking:{number}"),),
            name=f"Cinema {number}",
            circuit=f"Circuit {number // CIRCUIT_SIZE}",
            time_zone=zone,
            contacts=(doc.Contact(name="Booth", email="booth@example.com", phone1="+44 20 7946 0000"),),
            addresses=(
                doc.Address(kind="physical", street="1 High Street", city=f"Town {number}", country=country),
            ),
            delivery_methods=(
                doc.DeliveryMethod(purpose="kdm", emails=(doc.EmailDelivery(address="k@example.com"),)),
            ),
            auditoriums=tuple(
                self._auditorium(number, screen, rng) for screen in range(1, self._screens + 1)
            ),
        )

    def _auditorium(self, number: int, screen: int, rng: random.Random) -> doc.Auditorium:
        devices = tuple(self._device(kind, serial(number, screen, kind), rng) for kind in self._mints)
        return doc.Auditorium(
            name=str(screen),
            seating_capacity=rng.randrange(60, 400),
            aspect_ratio="2.39",
            audio_formats=tuple(
                doc.AudioFormat(name=name, name_scope=AUDIO_FORMAT_SCOPE) for name in ("51", "71")
            ),
            has_closed_captions=True,
            suites=(doc.Suite(devices=devices),),
        )

    def _device(self, kind: str, serial: str, rng: random.Random) -> doc.Device:
        return doc.Device(
            type=kind,
            identifier=uuid.UUID(int=rng.getrandbits(128), version=4).urn,
            serial=serial,
            manufacturer="Acme",
            model="MODEL",
            install_date="2020-05-01",
            resolution="4K" if kind == "PR" else None,
            components=(doc.Component(kind="Firmware", description="Main firmware", version="4.2.1"),),
            key_infos=(doc.KeyInfo(certificates=rng.choice(self._mints[kind]).chain(serial, rng)),),
        )


def facility_id(number: int) -> str:
    return f"urn:x-facilityID:bench.example:{number}"


def serial(number: int, screen: int, kind: str) -> str:
    return f"{number:06}{screen}{kind}"


def flm(facility: doc.Facility, days_later: int = 0) -> bytes:
    issued = _ISSUED + timedelta(days=days_later)
    return write_flm(doc.Document(facility=facility, message_id=uuid.uuid4().urn, issue_date=issued))


def _authority(path: Path) -> Authority:
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        authority = Authority.create("media-blocks.certificate-authority.bench.example")
        path.write_bytes(Identity(authority.key, authority.chain).to_pem())
    identity = Identity.from_pem(path.read_bytes())
    return Authority(identity.key, identity.chain)
