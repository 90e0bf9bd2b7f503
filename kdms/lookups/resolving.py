"""Each line of a list as one screen, several or none. What is not sure is offered, and never taken."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import StrEnum
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.actors import Actor
from facilities.models import Auditorium, Claim
from flm_export.merging.matching.screens import match_screen
from flmcore.batches import batched
from kdms.lookups.directory import Cinema, Directory, Fit, Named
from kdms.lookups.lines import Line
from kdms.lookups.memory import Memory, remember_codes
from kdms.models.booking import books

_MOST_CINEMAS = 10
_BATCH = 5000


class Outcome(StrEnum):
    ONE = "one"
    SEVERAL = "several"
    NONE = "none"


@dataclass(frozen=True)
class Candidate:
    auditorium: UUID
    name: str
    cinema: Cinema


@dataclass(frozen=True)
class Resolution:
    match: Outcome
    reason: str
    candidates: Sequence[Candidate] = ()  # with none, those that a person may have meant
    is_near: bool = False

    @property
    def auditorium(self) -> UUID | None:
        return self.candidates[0].auditorium if self.match is Outcome.ONE else None


@dataclass(frozen=True)
class _Where:
    """Which cinema a line means."""

    match: Outcome
    reason: str
    cinemas: Sequence[Cinema] = ()
    is_near: bool = False
    teaches_code: bool = False


def resolve(lines: Sequence[Line], actor: Actor, *, learn: bool = False) -> list[Resolution]:
    """In order, and in a few queries. To `learn` is to remember each new code that stands beside a sure name."""
    directory, memory = Directory(actor), Memory(actor)
    places = [Line(line.cinema, line.city, "", line.code) for line in lines]
    by_id = _by_id({line.code for line in lines} - {""}, directory)
    found = {each: _cinema(each, directory, memory, by_id[each.code]) for each in set(places)}
    if learn and books(actor):
        remember_codes(
            actor, ((line.code, at.cinemas[0].pk) for line, at in found.items() if at.teaches_code)
        )
    rooms = _rooms({cinema for where in found.values() for cinema in where.cinemas[:_MOST_CINEMAS]})
    return [_screen(line, found[place], rooms, memory) for line, place in zip(lines, places, strict=True)]


def _by_id(codes: Collection[str], directory: Directory) -> dict[str, list[Cinema]]:
    """As `facilities.lookup.with_id`, for many: an ID answers only for whoever had it first."""
    claims = defaultdict(list)
    for keys in batched(set(map(Claim.key_of, codes)), _BATCH):
        rows = Claim.objects.filter(key__in=keys, standing__in=Claim.ANSWERING).order_by("facility")
        for key, spelling, facility in rows.values_list("key", "identifier", "facility"):
            if facility in directory.by_pk:  # or another distributor's private spelling would hide ours
                claims[key].append((spelling, facility))
    found: dict[str, list[Cinema]] = defaultdict(list)
    for code in codes:
        alike = claims[Claim.key_of(code)]
        meant = [pk for spelling, pk in alike if spelling == code] or [pk for _spelling, pk in alike]
        found[code] = [directory.by_pk[pk] for pk in dict.fromkeys(meant)]
    return found


def _cinema(line: Line, directory: Directory, memory: Memory, by_id: Sequence[Cinema]) -> _Where:
    named = directory.named(line.cinema, line.city) if line.cinema else Named()
    corrected, coded = memory.corrected(line), memory.coded(line)
    if remembered := corrected or coded:
        if remembered not in directory.by_pk:
            reason = _("The cinema that this meant before is closed, merged or no longer shared with you.")
            return _Where(Outcome.NONE, reason, named.cinemas)
        cinema = directory.by_pk[remembered]
        if corrected:
            return _Where(Outcome.ONE, _("You corrected this cinema before."), [cinema])
        return _by_code(line, [cinema], named, _("Your code stands for this cinema."))
    # Beside a name, a plain number that is also some exhibitor's ID is only a coincidence.
    if by_id and (":" in line.code or not line.cinema or not set(by_id).isdisjoint(named.cinemas)):
        return _by_code(line, by_id, named, _("The code is one of the cinema’s IDs."))
    return _by_name(line, named)


def _by_code(line: Line, cinemas: Sequence[Cinema], named: Named, reason: str) -> _Where:
    agreed = [each for each in cinemas if each in named.cinemas]
    if len(cinemas) > 1 and len(agreed) != 1:
        return _Where(Outcome.SEVERAL, _("Several cinemas have this ID."), cinemas)
    if named.cinemas and not agreed:
        reason = _("The code stands for %(coded)s, and the name for %(named)s.")
        names = {"coded": cinemas[0], "named": named.cinemas[0]}
        return _Where(Outcome.SEVERAL, reason % names, [*cinemas, *named.cinemas])
    cinema = (agreed or cinemas)[0]
    is_elsewhere = bool(line.city and cinema.city and not cinema.is_in(line.city))
    if not agreed and (line.cinema or is_elsewhere):
        # It may have been renamed, or the code given to a cinema that is not shared.
        reason = _("The code stands for %(cinema)s, which the rest of the line does not fit.")
        return _Where(Outcome.NONE, reason % {"cinema": cinema}, [cinema])
    return _Where(Outcome.ONE, reason, [cinema], is_near=is_elsewhere)


def _by_name(line: Line, named: Named) -> _Where:
    if len(named.cinemas) > 1:
        reason = _("%(count)d cinemas have this name, or one like it.") % {"count": len(named.cinemas)}
        return _Where(Outcome.SEVERAL, reason, named.cinemas)
    if not line.cinema:
        reason = _("This code is not known yet.") if line.code else _("The line names no cinema.")
        return _Where(Outcome.NONE, reason)
    if not named.cinemas:
        reason = _("No cinema that you can see is called so. If it is on this hub, ask it to share.")
        return _Where(Outcome.NONE, reason)
    names = {"cinema": named.cinemas[0]}
    if named.fit is Fit.PERHAPS:
        return _Where(Outcome.NONE, _("No cinema fits. The nearest is %(cinema)s.") % names, named.cinemas)
    if named.fit is Fit.NEAR:
        return _Where(Outcome.ONE, _("Only %(cinema)s is like it.") % names, named.cinemas, is_near=True)
    return _Where(Outcome.ONE, _("The name is the same."), named.cinemas, teaches_code=bool(line.code))


def _rooms(cinemas: Collection[Cinema]) -> dict[Cinema, dict[str, Candidate]]:
    by_pk = {cinema.pk: cinema for cinema in cinemas}
    rooms: dict[Cinema, dict[str, Candidate]] = defaultdict(dict)
    for batch in batched(by_pk, _BATCH):
        rows = Auditorium.objects.filter(facility__in=batch, retired_at=None)
        for facility, pk, name in rows.values_list("facility", "pk", "name"):
            rooms[by_pk[facility]][name] = Candidate(pk, name, by_pk[facility])
    return rooms


def _screen(
    line: Line, where: _Where, rooms: dict[Cinema, dict[str, Candidate]], memory: Memory
) -> Resolution:
    def fitting(cinema: Cinema) -> list[Candidate]:
        own = rooms[cinema]
        if corrected := memory.screen(cinema.pk, line, own):
            return [room for room in own.values() if room.auditorium == corrected]
        return [own[name] for name in (match_screen(line.screen, own).candidates if line.screen else own)]

    if where.match is not Outcome.ONE:
        cinemas = where.cinemas[:_MOST_CINEMAS]
        offered = [room for each in cinemas for room in fitting(each) or rooms[each].values()]
        return Resolution(where.match, where.reason, offered)
    [cinema] = where.cinemas
    found, names = fitting(cinema), {"cinema": cinema, "screen": line.screen}
    if len(found) == 1:
        return Resolution(Outcome.ONE, where.reason, found, where.is_near)
    if found:
        reason = _("Several screens of %(cinema)s are called “%(screen)s”.")
        reason = reason if line.screen else _("%(cinema)s has several screens, and the line names none.")
        return Resolution(Outcome.SEVERAL, reason % names, found)
    reason = _("%(cinema)s has no screen “%(screen)s”.") if line.screen else _("%(cinema)s has no screens.")
    return Resolution(Outcome.NONE, reason % names, list(rooms[cinema].values()))
