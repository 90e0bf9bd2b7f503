"""A facility as plain data: what every reader gives, and every writer takes.

Fields are named as the models' columns are. `None` means that an element or attribute is absent, and `""`
that it is there but empty. Text has no white space around it. Dates and decimals are kept as XML Schema
spells them, since a date may carry a zone. Extensions are XML, as `flmcore.xml.write_fragments` gives it.
So are `legacy_fields`: the elements of older formats for which ST 430-16 has no place.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum, auto

from flmcore.findings import Finding
from flmcore.values import DEVICE_TYPE_SCOPE

ADDRESS_KINDS = ("physical", "shipping", "billing")


@dataclass(frozen=True, slots=True, kw_only=True)
class KeyInfo:
    certificates: tuple[bytes, ...]  # DER, untouched, readable or not; never empty
    details: str = ""  # whatever else the KeyInfo held, such as a KeyName, as XML


@dataclass(frozen=True, slots=True, kw_only=True)
class Component:
    kind: str | None = None
    kind_scope: str | None = None
    manufacturer: str | None = None
    manufacturer_scope: str | None = None
    description: str = ""
    version: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Watermark:
    manufacturer: str = ""
    manufacturer_scope: str | None = None
    kind: str | None = None
    kind_scope: str | None = None
    model: str | None = None
    version: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ForensicMark:
    algorithm: str
    mark_id: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Device:
    type: str = ""
    type_scope: str | None = None  # None stands for ST 433's own table
    identifier: str = ""
    identifier_type: str = "DeviceUID"
    serial: str | None = None
    manufacturer: str = ""
    manufacturer_scope: str | None = None
    model: str = ""
    install_date: str | None = None
    install_date_actual: bool = True
    is_active: bool = True
    integrator: str | None = None
    integrator_scope: str | None = None
    vpf_finance_entity: str | None = None
    vpf_finance_entity_scope: str | None = None
    vpf_start_date: str | None = None
    components: tuple[Component, ...] = ()
    key_infos: tuple[KeyInfo, ...] = ()
    resolution: str | None = None
    resolution_scope: str | None = None
    watermarks: tuple[Watermark, ...] = ()
    capability_extensions: str = ""
    extensions: str = ""
    # In our extension:
    chosen_recipient: str | None = None  # the certificate thumbprint of the leaf that a person picked
    known_thumbprint: str | None = None  # the certificate thumbprint of a device known by nothing else
    forensic_marks: tuple[ForensicMark, ...] = ()
    legacy_fields: str = ""

    @property
    def is_security_manager(self) -> bool:
        return self.type == "SM" and self.type_scope in (None, DEVICE_TYPE_SCOPE)

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.type or "Device", self.serial or self.model)))


@dataclass(frozen=True, slots=True, kw_only=True)
class Suite:
    devices: tuple[Device, ...] = ()

    @property
    def security_manager(self) -> Device | None:
        return next((device for device in self.devices if device.is_security_manager), None)


@dataclass(frozen=True, slots=True, kw_only=True)
class AudioFormat:
    name: str = ""
    name_scope: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Auditorium:
    name: str
    install_date: str | None = None
    screen_width: int | None = None
    screen_width_units: str | None = None
    seating_capacity: int | None = None
    suites: tuple[Suite, ...] = ()  # those with no SM travel in our extension, and keep their place
    non_security_devices: tuple[Device, ...] = ()
    supports_35mm: bool | None = None
    aspect_ratio: str | None = None
    aspect_ratio_scope: str | None = None
    masking: str | None = None
    masking_scope: str | None = None
    audio_formats: tuple[AudioFormat, ...] = ()
    large_format: str | None = None
    large_format_scope: str | None = None
    large_format_install_date: str | None = None
    digital_3d_active: bool | None = None  # None: there is no Digital3DSystem
    digital_3d_configuration: str | None = None
    digital_3d_configuration_scope: str | None = None
    digital_3d_install_date: str | None = None
    screen_type: str | None = None
    screen_type_scope: str | None = None
    screen_luminance: str | None = None
    screen_luminance_units: str | None = None
    has_closed_captions: bool = False
    closed_caption_kind: str | None = None
    closed_caption_kind_scope: str | None = None
    has_narration: bool = False
    narration_kind: str | None = None
    narration_kind_scope: str | None = None
    has_hearing_assistance: bool = False
    hearing_assistance_kind: str | None = None
    hearing_assistance_kind_scope: str | None = None
    capability_extensions: str = ""
    extensions: str = ""
    # In our extension:
    legacy_fields: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class AlternateID:
    identifier: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Contact:
    name: str = ""
    name_language: str = "en"
    country: str | None = None
    phone1: str | None = None
    phone2: str | None = None
    email: str | None = None
    type: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Address:
    kind: str
    addressee: str | None = None
    street: str = ""
    street_language: str = "en"
    street2: str | None = None
    street2_language: str = "en"
    city: str = ""
    province: str = ""
    postal_code: str | None = None
    country: str


@dataclass(frozen=True, slots=True, kw_only=True)
class EmailDelivery:
    name: str | None = None
    address: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ModemDelivery:
    phone_number: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class NetworkDelivery:
    url: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class PhysicalDelivery:
    media_type: str = ""
    detail: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class SatelliteDelivery:
    provider: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class DeliveryMethod:
    purpose: str  # "kdm" or "dcp"
    emails: tuple[EmailDelivery, ...] = ()
    modems: tuple[ModemDelivery, ...] = ()
    networks: tuple[NetworkDelivery, ...] = ()
    physical_media: tuple[PhysicalDelivery, ...] = ()
    satellites: tuple[SatelliteDelivery, ...] = ()
    tkr: bool | None = None
    extensions: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Facility:
    """All that an FLM says, but for its MessageId and IssueDate."""

    identifier: str
    alternate_ids: tuple[AlternateID, ...] = ()
    name: str = ""
    name_language: str = "en"
    time_zone: str | None = None
    circuit: str = ""
    circuit_language: str = "en"
    contacts: tuple[Contact, ...] = ()
    addresses: tuple[Address, ...] = ()  # in the order of ADDRESS_KINDS
    devices: tuple[Device, ...] = ()  # all but the first travel in our extension
    delivery_methods: tuple[DeliveryMethod, ...] = ()  # those for KDMs first
    capability_extensions: str = ""
    extensions: str = ""
    auditoriums: tuple[Auditorium, ...] = ()
    # Of the message, rather than the facility:
    annotation: str | None = None
    annotation_language: str = "en"
    schema_location: str | None = None
    message_extensions: str = ""
    # In our extension:
    unassigned_devices: tuple[Device, ...] = ()
    utc_offset: str | None = None  # as "+05:30", from formats that know no zone
    legacy_fields: str = ""

    def placed_devices(self) -> Iterator[tuple["Place", Device]]:
        """Every device, with where it stands."""
        for device in self.devices:
            yield Place(), device
        for auditorium in self.auditoriums:
            for index, suite in enumerate(auditorium.suites):
                for device in suite.devices:
                    yield Place(auditorium=auditorium.name, suite=index), device
            for device in auditorium.non_security_devices:
                yield Place(auditorium=auditorium.name), device
        for device in self.unassigned_devices:
            yield Place(unassigned=True), device


@dataclass(frozen=True, slots=True, kw_only=True)
class Place:
    """Where a device stands. With nothing set, it belongs to the facility as a whole."""

    auditorium: str | None = None
    suite: int | None = None  # an index into the auditorium's suites
    unassigned: bool = False


def map_devices(facility: Facility, change: Callable[[Place, Device], Device | None]) -> Facility:
    """The facility with `change` applied to every device, in the order of `placed_devices`. None removes one."""

    def each(devices: tuple[Device, ...], place: Place) -> tuple[Device, ...]:
        return tuple(filter(None, (change(place, device) for device in devices)))

    return replace(
        facility,
        devices=each(facility.devices, Place()),
        auditoriums=tuple(
            replace(
                auditorium,
                suites=tuple(
                    Suite(devices=each(suite.devices, Place(auditorium=auditorium.name, suite=index)))
                    for index, suite in enumerate(auditorium.suites)
                ),
                non_security_devices=each(auditorium.non_security_devices, Place(auditorium=auditorium.name)),
            )
            for auditorium in facility.auditoriums
        ),
        unassigned_devices=each(facility.unassigned_devices, Place(unassigned=True)),
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Document:
    facility: Facility
    message_id: str | None = None  # a urn:uuid
    issue_date: datetime | None = None  # with a zone


class Format(Enum):
    ST430_16 = auto()
    DRAFT = auto()
    FLMX = auto()
    ST430_7 = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    """What a reader made of a file."""

    document: Document
    findings: tuple[Finding, ...] = ()
    knows_extension: bool = False  # the file declares our namespace, so what is missing there is meant
    format: Format = Format.ST430_16
    is_partial: bool = False  # the file says that it leaves things out
    signer: tuple[bytes, ...] = ()  # the chain, leaf first, whose key made the file's signature
