"""The columns: our title for each, what it shows of a record, and what a cell of it changes."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

from flm_export.formats.document import Address, AudioFormat, Auditorium, Component, Contact, Device, Facility
from flm_export.formats.lists import kdm_emails, with_kdm_emails
from flm_export.formats.sheets import cells, vocabulary
from flm_export.formats.sheets.audio import audio_formats, audio_name
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.serial_cells import serial_after
from flmcore import values
from flmcore.text import fold

# What the Suite column says of a device that is in none.
NO_SUITE, WHOLE_CINEMA, UNASSIGNED = "none", "cinema", "unassigned"

# Not a type but a word for one of two: SM where the screen has no other media block, and else PLY.
SERVER = "Server"

_SCOPED_TYPE = re.compile(r"(.*?) ?<([^<>]+)>", re.DOTALL)
_PARTS = re.compile(r"[^/()（）+&]+")  # noqa: RUF001
_PLAIN_SCREEN = re.compile(r"2d(?:only)?|only2d|nur2d|solo2d|no3d|non3d|standard|regular|normal|普通厅?|通常")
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
    level: Level = Level.ROW
    show: Callable[[Any], str] = str
    # The record with the cell's text in it; empty text clears. Raises BadCell.
    put: Callable[[Any, str], Any] = lambda record, _text: record


def _field(name: str, read: Callable[[str], object] = str, empty: object = None) -> tuple[Any, Any]:
    """How to show and to change one field. Its scope or language went with the old value."""

    def show(record: Any) -> str:
        return str(getattr(record, name) or "")

    def put(record: Any, text: str) -> Any:
        value = read(text) if text else empty
        if value == getattr(record, name) or ("?" in text and cells.lost_letters(text, show(record))):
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
    found = set(re.findall(r"(?<![0-9])[24]K", text.upper().replace(" ", "")))
    if len(found) != 1:
        raise BadCell("is neither 2K nor 4K.")
    return str(found.pop())


def _show_audio(auditorium: Auditorium) -> str:
    return "; ".join(map(audio_name, auditorium.audio_formats))


def _put_audio(auditorium: Auditorium, text: str) -> Auditorium:
    if vocabulary.means(text, "yes") or vocabulary.means(text, "no"):
        return auditorium
    return replace(auditorium, audio_formats=audio_formats(text, auditorium.audio_formats))


def _put_atmos(auditorium: Auditorium, text: str) -> Auditorium:
    if not text:
        return auditorium
    others = tuple(each for each in auditorium.audio_formats if fold(each.name) != "atmos")
    if vocabulary.means(text, "no"):
        return replace(auditorium, audio_formats=others)
    if others != auditorium.audio_formats:
        return auditorium
    return replace(auditorium, audio_formats=(*others, AudioFormat(name="Atmos")))


def _denies(text: str) -> bool:
    first = "".join(text.split()[:1])  # as in "not fitted" and "ohne 3D"
    if len(first) > 1 and vocabulary.means(first, "no"):
        return True
    return vocabulary.means(text, "no") or _PLAIN_SCREEN.fullmatch(vocabulary.key(text)) is not None


_show_3d, _put_3d_name = _field("digital_3d_configuration")
_show_large, _put_large_name = _field("large_format")


def _put_3d(auditorium: Auditorium, text: str) -> Auditorium:
    if _denies(text):
        # The screen's type and luminance stand inside the 3D system, which must stay for their sake.
        has_details = (
            auditorium.digital_3d_install_date or auditorium.screen_type or auditorium.screen_luminance
        )
        unnamed: Auditorium = _put_3d_name(auditorium, "")
        return replace(unnamed, digital_3d_active=False if has_details else None)
    if vocabulary.means(text, "yes") or vocabulary.key(text) in ("3d", "2d3d"):
        return replace(auditorium, digital_3d_active=True)
    if text and auditorium.digital_3d_active is None:
        auditorium = replace(auditorium, digital_3d_active=True)
    named: Auditorium = _put_3d_name(auditorium, text)
    return named


def _put_large(auditorium: Auditorium, text: str) -> Auditorium:
    if _denies(text):
        auditorium, text = replace(auditorium, large_format_install_date=None), ""
    elif vocabulary.means(text, "yes"):
        text = auditorium.large_format or "PLF"
    named: Auditorium = _put_large_name(auditorium, text)
    return named


def _put_serial(device: Device, text: str) -> Device:
    if text and device.serial not in (None, text) and vocabulary.key(text) == vocabulary.key(device.model):
        raise BadCell("is the unit's model. Write its serial, or clear the cell.")
    return replace(device, serial=serial_after(device.serial, text) if text else None)


def device_named(text: str) -> str | None:
    """The type, SERVER, or our name for a device that has no type in ST 433."""
    key, names = vocabulary.key(text), vocabulary.named("devices")
    if key.upper() in values.DEVICE_TYPES:
        return key.upper()
    if name := names.get(key):
        return name
    # Two names of one thing, as in "Server (IMS)".
    parts = {
        names.get(vocabulary.unqualified(part))
        for part in _PARTS.findall(text[:100])
        if vocabulary.unqualified(part)
    }
    return "SM" if parts == {"SM", SERVER} else parts.pop() if len(parts) == 1 else None


def device_type(text: str) -> tuple[str, str | None]:
    """The type and its scope, which a type from another list has behind it in angle brackets."""
    text = values.collapse(cells.key(text))
    if (scoped := _SCOPED_TYPE.fullmatch(text)) and values.conforms(scoped[2], "anyURI"):
        return scoped[1], scoped[2]
    name = device_named(text)
    standard = "PLY" if name == SERVER else name
    return (standard, None) if standard in values.DEVICE_TYPES else (text, values.FREE_TYPE_SCOPE)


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


FACILITY_ID = Column("Facility ID")
SITE_NUMBER = Column("Site number")  # the circuit's own, which other circuits may have too
CINEMA = Column("Cinema", Level.CINEMA, *_field("name", empty=""))
CIRCUIT = Column("Circuit", Level.CINEMA, *_field("circuit", empty=""))
TIME_ZONE = Column("Time zone", Level.CINEMA, *_field("time_zone", cells.time_zone))
CITY = Column("City", Level.CINEMA, *_address("city"))
PROVINCE = Column("Province", Level.CINEMA, *_address("province"))
POSTAL_CODE = Column("Postal code", Level.CINEMA, *_address("postal_code", cells.code, None))
COUNTRY = Column("Country", Level.CINEMA, *_address("country", cells.country))
KDM_EMAILS = Column("KDM e-mails", Level.CINEMA, lambda f: "; ".join(kdm_emails(f)), _put_emails)
SCREEN = Column("Screen")
SEATS = Column("Seats", Level.SCREEN, *_field("seating_capacity", cells.whole_number))
WIDTH = Column("Screen width", Level.SCREEN, *_width(None))
WIDTH_IN_METRES = Column("Screen width (m)", Level.SCREEN, *_width("meter"))
WIDTH_IN_FEET = Column("Screen width (ft)", Level.SCREEN, *_width("foot"))
ATMOS = Column("Atmos", Level.SCREEN, lambda _auditorium: "", _put_atmos)
SUITE = Column("Suite")
TYPE = Column("Device type", Level.DEVICE, _show_type, _put_type)
MAKER = Column("Manufacturer", Level.DEVICE, *_field("manufacturer", empty=""))
MODEL = Column("Model", Level.DEVICE, *_field("model", empty=""))
SERIAL = Column("Serial", Level.DEVICE, _field("serial")[0], _put_serial)
IN_SERVICE = Column("In service", Level.DEVICE, lambda d: "yes" if d.is_active else "no", _put_active)
RESOLUTION = Column("Resolution", Level.DEVICE, *_field("resolution", _resolution))
INSTALLED = Column("Installed", Level.DEVICE, *_date("install_date"))
DEVICE_ID = Column("Device ID")
EXPORTED = Column("Exported")
READINESS = Column("Readiness")  # the hub's verdict on the screen, which an import passes over
HINT = Column("Hint")  # the template's, which an import passes over

# In the order in which they are written.
COLUMNS = (
    CINEMA,
    SCREEN,
    SUITE,
    TYPE,
    MAKER,
    MODEL,
    SERIAL,
    IN_SERVICE,
    RESOLUTION,
    Column("Software version", Level.DEVICE, *_version("Software")),
    Column("Firmware version", Level.DEVICE, *_version("Firmware")),
    INSTALLED,
    Column("Integrator", Level.DEVICE, *_field("integrator")),
    SEATS,
    WIDTH,
    Column("Aspect ratio", Level.SCREEN, *_field("aspect_ratio", _ratio)),
    Column("Audio formats", Level.SCREEN, _show_audio, _put_audio),
    Column("3D system", Level.SCREEN, _show_3d, _put_3d),
    Column("Large format", Level.SCREEN, _show_large, _put_large),
    CIRCUIT,
    TIME_ZONE,
    Column("Street", Level.CINEMA, *_address("street")),
    CITY,
    PROVINCE,
    POSTAL_CODE,
    COUNTRY,
    KDM_EMAILS,
    Column("Contact", Level.CINEMA, *_contact("name", empty="")),
    Column("Contact e-mail", Level.CINEMA, *_contact("email", cells.email)),
    Column("Contact phone", Level.CINEMA, *_contact("phone1")),
    FACILITY_ID,
    DEVICE_ID,
    EXPORTED,
    READINESS,
)
# With those that are read and never written.
BY_TITLE = {
    column.title: column for column in (*COLUMNS, SITE_NUMBER, WIDTH_IN_METRES, WIDTH_IN_FEET, ATMOS, HINT)
}
