"""The list as plain data. `recipient_file` has no field here, since it can hold passwords."""

import re
from dataclasses import dataclass
from datetime import datetime

from flm_export.formats.lists import read_moment, write_moment

# What an export of ours puts in a cinema's notes, so that it finds its way back.
_ORIGIN = re.compile(r"^FacilityID: (.+?)\r?\nExported: (\S+)", re.MULTILINE)
_SUITE_NAME = re.compile(r"(.*?) ?\(suite ([1-9][0-9]?)\)", re.DOTALL)
_SMALL_NUMBER = re.compile(r"[+-]?[0-9]{1,2}")

# An offset that was given, but is none.
BAD_OFFSET = 24 * 60
# The list cannot say that an offset is unknown, so an export of ours says it in the cinema's notes.
OFFSET_UNKNOWN = "Time zone unknown: UTC+0 is only a placeholder. Ask the cinema before making a KDM."


@dataclass(frozen=True, kw_only=True)
class Screen:
    name: str
    notes: str = ""
    recipient: str = ""  # PEM
    trusted_devices: tuple[str, ...] = ()  # each PEM, or a certificate thumbprint


@dataclass(frozen=True, kw_only=True)
class Cinema:
    name: str
    emails: tuple[str, ...] = ()
    notes: str = ""
    utc_offset: int | None = None  # in minutes
    screens: tuple[Screen, ...] = ()

    @property
    def origin(self) -> tuple[str | None, datetime | None]:
        """The FacilityID and the time of export, if this came from a hub."""
        found = _ORIGIN.search(self.notes)
        return (found[1].strip(), read_moment(found[2])) if found else (None, None)

    @property
    def has_own_notes(self) -> bool:
        if self.origin[0]:
            return bool(_ORIGIN.sub("", self.notes).replace(OFFSET_UNKNOWN, "").strip())
        return bool(self.notes) or any(screen.notes for screen in self.screens)


def split_addresses(text: str) -> tuple[str, ...]:
    """DCP-o-matic puts spaces between them, and people type commas and semicolons as well."""
    return tuple(re.findall(r"[^\s,;]+", text))


def offset_minutes(hours: str, minutes: str) -> int | None:
    """Lists converted from XML have -3:30 as (-3, 30), so the minutes take the hour's sign."""
    if not hours:
        return None
    minutes = minutes or "0"
    if not (_SMALL_NUMBER.fullmatch(hours) and _SMALL_NUMBER.fullmatch(minutes)):
        return BAD_OFFSET
    hour, minute = int(hours), int(minutes)
    if abs(hour) > 14 or abs(minute) > 59:
        return BAD_OFFSET
    return hour * 60 + (abs(minute) if hour > 0 else -abs(minute) if hour < 0 else minute)


def origin_notes(identifier: str, exported: datetime) -> str:
    return f"FacilityID: {identifier}\nExported: {write_moment(exported)}"


def screen_name(auditorium: str, suite: int, suites: int) -> str:
    """A screen there has one recipient, so an auditorium with two suites is two screens."""
    return auditorium if suites == 1 else f"{auditorium} (suite {suite + 1})"


def split_screen_name(name: str) -> tuple[str, int] | None:
    found = _SUITE_NAME.fullmatch(name)
    return (found[1], int(found[2]) - 1) if found else None
