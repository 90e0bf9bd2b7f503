"""A distributor's corrections and own codes, which count for it alone."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable
from uuid import UUID

from accounts.actors import Actor
from facilities.models import Auditorium
from flm_export.merging.matching.screens import match_screen
from flmcore.names import cinema_key, name_key, screen_key
from kdms.lookups.lines import Line
from kdms.models import Alias

Kind = Alias.Kind


class Memory:
    def __init__(self, actor: Actor) -> None:
        rows = Alias.objects.visible_to(actor).filter(organisation=actor.organisation_id)
        self._meanings = {
            key: auditorium or facility
            for key, facility, auditorium in rows.order_by().values_list("key", "facility", "auditorium")
        }

    def corrected(self, line: Line) -> UUID | None:
        return self._meanings.get(_cinema_key(line))

    def coded(self, line: Line) -> UUID | None:
        return self._meanings.get(_code_key(line.code)) if line.code else None

    def screen(self, facility: UUID, line: Line, names: Collection[str]) -> UUID | None:
        """`names` are those of the cinema's screens."""
        return self._meanings.get(_screen_key(facility, line, names)) if self._meanings else None


def remember_correction(actor: Actor, line: Line, room: Auditorium) -> None:
    """The line means this screen, whatever it was taken for before."""
    meant = {"organisation_id": actor.organisation_id, "facility_id": room.facility_id}
    aliases = []
    if line.cinema:
        text = str(Line(line.cinema, line.city, "", line.code))
        aliases.append(Alias(kind=Kind.CINEMA, key=_cinema_key(line), text=text, **meant))
    if line.code:
        aliases.append(Alias(kind=Kind.CODE, key=_code_key(line.code), text=line.code, **meant))
    rooms = Auditorium.objects.filter(facility=room.facility_id, retired_at=None)
    names = list(rooms.values_list("name", flat=True))
    screen = _screen_key(room.facility_id, line, names)
    Alias.objects.editable_by(actor).filter(key=screen).delete()
    # A name that finds its screen anyway is not pinned to it, since the cinema may renumber.
    if line.screen and list(match_screen(line.screen, names).candidates) != [room.name]:
        aliases.append(Alias(kind=Kind.SCREEN, key=screen, text=str(line), auditorium=room, **meant))
    Alias.objects.bulk_create(
        aliases,
        update_conflicts=True,
        unique_fields=["organisation", "key"],
        update_fields=["text", "facility", "auditorium"],
    )


def remember_codes(actor: Actor, codes: Iterable[tuple[str, UUID]]) -> None:
    """Only new ones, and none that stands beside two cinemas."""
    meanings: dict[str, dict[UUID, str]] = defaultdict(dict)
    for code, facility in set(codes):
        meanings[_code_key(code)][facility] = code
    aliases = (
        Alias(organisation_id=actor.organisation_id, kind=Kind.CODE, key=key, text=code, facility_id=facility)
        for key, meant in meanings.items()
        for facility, code in meant.items()
        if len(meant) == 1
    )
    Alias.objects.bulk_create(aliases, ignore_conflicts=True)


def _cinema_key(line: Line) -> str:
    # With the code and the articles, or correcting one of two namesakes would take the other along.
    return _digest(Kind.CINEMA, name_key(line.cinema), cinema_key(line.city), name_key(line.code))


def _code_key(code: str) -> str:
    # A spreadsheet drops the zeros before a number.
    key = name_key(code)
    return _digest(Kind.CODE, key.lstrip("0") if key.isdecimal() else key)


def _screen_key(facility: UUID, line: Line, names: Collection[str]) -> str:
    key = screen_key(line.screen)
    has_twins = sum(screen_key(name) == key for name in names) > 1  # Cinema 1 and Theatre 1
    return _digest(Kind.SCREEN, facility.hex, name_key(line.screen) if has_twins else key)


def _digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:32]
