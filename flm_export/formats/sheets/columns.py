"""The columns: what each is called, what it shows of a record, and what a cell of it changes."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

from flm_export.formats.document import Address, AudioFormat, Auditorium, Component, Contact, Device, Facility
from flm_export.formats.lists import kdm_emails, with_kdm_emails
from flm_export.formats.sheets import cells
from flm_export.formats.sheets.cells import BadCell
from flmcore import values
from flmcore.text import fold

# What the Suite column says of a device that is in none.
NO_SUITE, WHOLE_CINEMA, UNASSIGNED = "none", "cinema", "unassigned"

_TYPE_NAMES = {
    "SM": "media block, security manager, IMB, IMS, ICMP, integrated media block, integrated media server, OMB",
    "PR": "projector",
    "PLY": "server, playback server, player",
    "SMS": "screen management system",
    "TMS": "theatre management system, theater management system",
    "TAS": "automation",
    "SPB": "secure processing block",
    "LD": "link decryptor",
    "NET": "network, network device, switch",
    "PWR": "power, power control, UPS",
}
_SCOPED_TYPE = re.compile(r"(.*?) ?<([^<>]+)>", re.DOTALL)
_AUDIO_NAMES = {"51": "5.1", "71": "7.1", "61": "6.1", "SDS": "7.1 SDS", "M": "Mono"}
_RATIOS = {"1.85": "flat", "2.39": "scope", "1.66": "", "1.37": "academy", "Other": "other"}
_NO_ADDRESS = Address(kind="physical", country="")


class Level(Enum):
    ROW = auto()  # says which record the row is about, or how old the row is
    CINEMA = auto()
    SCREEN = auto()
    DEVICE = auto()


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    other_titles: str  # with commas between
    level: Level = Level.ROW
    show: Callable[[Any], str] = str
    # The record with the cell's text in it; empty text clears. Raises BadCell.
    put: Callable[[Any, str], Any] = lambda record, _text: record
    takes_dates: bool = False


def _word_key(text: str) -> str:
    return re.sub(r"[\W_]+", "", fold(text[:100]))


def _field(name: str, read: Callable[[str], object] = str, empty: object = None) -> tuple[Any, Any]:
    """How to show and to change one field. Its scope or language went with the old value."""

    def show(record: Any) -> str:
        return str(getattr(record, name) or "")

    def put(record: Any, text: str) -> Any:
        value = read(text) if text else empty
        if value == getattr(record, name):
            return record
        attributes = {f"{name}_scope": None, f"{name}_language": "en"}
        return replace(record, **{name: value}, **{k: v for k, v in attributes.items() if hasattr(record, k)})

    return show, put


def _date(name: str) -> tuple[Any, Any]:
    def put(record: Any, text: str) -> Any:
        return replace(record, **{name: cells.day(text, getattr(record, name)) if text else None})

    return _field(name)[0], put


def _part(
    list_name: str, blank: Any, is_it: Callable[[Any], bool], field: tuple[Any, Any]
) -> tuple[Any, Any]:
    """A field of the first fitting member of a list. The member is there for as long as it says something."""
    show_field, put_field = field

    def show(record: Any) -> str:
        return str(show_field(next(filter(is_it, getattr(record, list_name)), blank)))

    def put(record: Any, text: str) -> Any:
        members = list(getattr(record, list_name))
        index = next((n for n, member in enumerate(members) if is_it(member)), None)
        changed = put_field(blank if index is None else members.pop(index), text)
        if changed != blank:
            members.insert(index or 0, changed)
        return replace(record, **{list_name: tuple(members)})

    return show, put


def _address(name: str, read: Callable[[str], str] = str, empty: str | None = "") -> tuple[Any, Any]:
    return _part("addresses", _NO_ADDRESS, lambda each: each.kind == "physical", _field(name, read, empty))


def _contact(name: str, read: Callable[[str], str] = str, empty: str | None = None) -> tuple[Any, Any]:
    return _part("contacts", Contact(), lambda _each: True, _field(name, read, empty))


def _version(kind: str) -> tuple[Any, Any]:
    blank = Component(kind=kind, description=kind)
    return _part("components", blank, lambda each: each.kind == kind, _field("version", empty=""))


def _put_emails(facility: Facility, text: str) -> Facility:
    return with_kdm_emails(facility, cells.emails(text))


def _width(usual_unit: str | None) -> tuple[Any, Any]:
    def show(auditorium: Auditorium) -> str:
        return cells.write_length(auditorium.screen_width, auditorium.screen_width_units)

    def put(auditorium: Auditorium, text: str) -> Auditorium:
        width, units = cells.length(text, usual_unit) if text else (None, None)
        return replace(auditorium, screen_width=width, screen_width_units=units)

    return show, put


def _ratio(text: str) -> str:
    spelling = fold(text).replace(",", ".").replace(" ", "").removesuffix(":1")
    for ratio, name in _RATIOS.items():
        if spelling in (ratio, name):
            return ratio
    raise BadCell(f"is none of {', '.join(_RATIOS)}.")


def _resolution(text: str) -> str:
    if (resolution := text.upper().replace(" ", "")) not in ("2K", "4K"):
        raise BadCell("is neither 2K nor 4K.")
    return resolution


def _audio_name(audio: AudioFormat) -> str:
    is_standard = audio.name_scope == values.AUDIO_FORMAT_SCOPE
    return _AUDIO_NAMES.get(audio.name, audio.name) if is_standard else audio.name


def _show_audio(auditorium: Auditorium) -> str:
    return "; ".join(map(_audio_name, auditorium.audio_formats))


def _put_audio(auditorium: Auditorium, text: str) -> Auditorium:
    standard = (AudioFormat(name=name, name_scope=values.AUDIO_FORMAT_SCOPE) for name in _AUDIO_NAMES)
    known = {_word_key(_audio_name(each)): each for each in (*standard, *auditorium.audio_formats)}
    names = filter(None, map(str.strip, re.split(r";|,(?!1\b)", text)))
    formats = (known.get(_word_key(name)) or AudioFormat(name=name) for name in names)
    return replace(auditorium, audio_formats=tuple(dict.fromkeys(formats)))


_show_3d, _put_3d_name = _field("digital_3d_configuration")


def _put_3d(auditorium: Auditorium, text: str) -> Auditorium:
    if text and auditorium.digital_3d_active is None:
        auditorium = replace(auditorium, digital_3d_active=True)
    named: Auditorium = _put_3d_name(auditorium, text)
    return named


_TYPES = {
    _word_key(name): code
    for code in values.DEVICE_TYPES
    for name in (code, *_TYPE_NAMES.get(code, code).split(","))
}


def device_type(text: str) -> tuple[str, str | None]:
    """The type and its scope, which a type from another list has behind it in angle brackets."""
    text = values.collapse(cells.key(text))
    if (scoped := _SCOPED_TYPE.fullmatch(text)) and values.conforms(scoped[2], "anyURI"):
        return scoped[1], scoped[2]
    standard = _TYPES.get(_word_key(text))
    return (standard, None) if standard else (text, values.FREE_TYPE_SCOPE)


def _show_type(device: Device) -> str:
    is_plain = device.type_scope is None or device_type(device.type[:100]) == (device.type, device.type_scope)
    return device.type if is_plain else f"{device.type} <{device.type_scope}>"


def _put_type(device: Device, text: str) -> Device:
    if not text:
        raise BadCell("cannot be a device's type.")
    name, scope = device_type(text)
    return replace(device, type=name, type_scope=scope)


def _put_active(device: Device, text: str) -> Device:
    return replace(device, is_active=cells.boolean(text)) if text else device


FACILITY_ID = Column("Facility ID", "FLM ID")
CINEMA = Column(
    "Cinema",
    "facility, facility name, cinema name, theatre, theater, theatre name, theater name, site, site name, venue",
    Level.CINEMA,
    *_field("name", empty=""),
)
POSTAL_CODE = Column(
    "Postal code", "postcode, ZIP, ZIP code", Level.CINEMA, *_address("postal_code", cells.code, None)
)
TIME_ZONE = Column("Time zone", "TZ, facility time zone", Level.CINEMA, *_field("time_zone", cells.time_zone))
CITY = Column("City", "town", Level.CINEMA, *_address("city"))
PROVINCE = Column("Province", "state, county", Level.CINEMA, *_address("province"))
COUNTRY = Column("Country", "country code", Level.CINEMA, *_address("country", cells.country))
SCREEN = Column(
    "Screen",
    "auditorium, auditorium name, auditorium number, auditorium no, auditorium number or name, aud, "
    "screen name, screen number, screen no, hall, room",
)
SUITE = Column("Suite", "suite number, suite no")
TYPE = Column("Device type", "type, device, equipment, equipment type", Level.DEVICE, _show_type, _put_type)
MAKER = Column("Manufacturer", "maker, make, brand, vendor", Level.DEVICE, *_field("manufacturer", empty=""))
SERIAL = Column(
    "Serial",
    "serial number, serial no, serial nr, S/N, device serial",
    Level.DEVICE,
    *_field("serial", cells.code),
)
DEVICE_ID = Column("Device ID", "device identifier, device UUID")
EXPORTED = Column("Exported", "")
READINESS = Column("Readiness", "")  # the hub's verdict on the screen, which an import passes over

# In the order in which they are written.
COLUMNS = (
    CINEMA,
    SCREEN,
    SUITE,
    TYPE,
    MAKER,
    Column("Model", "model number, model no, model name", Level.DEVICE, *_field("model", empty="")),
    SERIAL,
    Column(
        "In service", "active, is active", Level.DEVICE, lambda d: "yes" if d.is_active else "no", _put_active
    ),
    Column("Resolution", "", Level.DEVICE, *_field("resolution", _resolution)),
    Column("Software version", "software", Level.DEVICE, *_version("Software")),
    Column("Firmware version", "firmware", Level.DEVICE, *_version("Firmware")),
    Column(
        "Installed",
        "install date, installation date, date installed",
        Level.DEVICE,
        *_date("install_date"),
        True,
    ),
    Column("Integrator", "installer", Level.DEVICE, *_field("integrator")),
    Column(
        "Seats", "seating capacity, capacity", Level.SCREEN, *_field("seating_capacity", cells.whole_number)
    ),
    Column("Screen width", "width", Level.SCREEN, *_width(None)),
    Column(
        "Aspect ratio", "screen aspect ratio, screen shape", Level.SCREEN, *_field("aspect_ratio", _ratio)
    ),
    Column("Audio formats", "audio format, audio, sound", Level.SCREEN, _show_audio, _put_audio),
    Column("3D system", "3D configuration", Level.SCREEN, _show_3d, _put_3d),
    Column("Large format", "", Level.SCREEN, *_field("large_format")),
    Column("Circuit", "chain", Level.CINEMA, *_field("circuit", empty="")),
    TIME_ZONE,
    Column("Street", "address, street address, address 1", Level.CINEMA, *_address("street")),
    CITY,
    PROVINCE,
    POSTAL_CODE,
    COUNTRY,
    Column("KDM e-mails", "KDM e-mail", Level.CINEMA, lambda f: "; ".join(kdm_emails(f)), _put_emails),
    Column("Contact", "contact name", Level.CINEMA, *_contact("name", empty="")),
    Column("Contact e-mail", "", Level.CINEMA, *_contact("email", cells.email)),
    Column("Contact phone", "phone, telephone", Level.CINEMA, *_contact("phone1")),
    FACILITY_ID,
    DEVICE_ID,
    EXPORTED,
    READINESS,
)
_READ_ONLY = (
    Column("Screen width (m)", "width (m)", Level.SCREEN, *_width("meter")),
    Column("Screen width (ft)", "width (ft)", Level.SCREEN, *_width("foot")),
)
_BY_TITLE = {
    _word_key(title): column
    for column in (*COLUMNS, *_READ_ONLY)
    for title in (column.title, *column.other_titles.split(","))
    if title
}


def column_titled(title: str) -> Column | None:
    """Whatever its case, spacing and punctuation."""
    return _BY_TITLE.get(_word_key(title))
