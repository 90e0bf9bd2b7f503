"""Which of an organisation's cinemas a file means, whatever its format: one, a new one, or a question."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import count
from urllib.parse import quote

from flm_export.formats.st430_16.places import quoted
from flm_export.merging.matching import Clue, Match, match
from flm_export.merging.matching.likeness import Issuer, Likeness, Sketch, are_apart, likeness
from flm_export.merging.questions import ANOTHER, Choice, Question
from flmcore import limits, values
from flmcore.findings import Finding, Refused, error, info, warning
from flmcore.names import cinema_key, name_key

SITE_NUMBERS = "urn:x-site-number:"

_MOST_COMPARED = 300
_MOST_CHOICES = 20
# From the surest down.
_REASONS = {
    Clue.IDENTIFIER: "the file lists its FacilityID",
    Clue.SITE_NUMBER: "it has the same site number",
    Clue.KEY: "it has the same keys",
    Clue.SERIAL: "it has the same serials",
    Clue.ADDRESS: "it has the same address",
    Clue.NAME: "its name is the same, or nearly",
}


class Role(Enum):
    FACILITY_ID = auto()
    ALTERNATE = auto()
    REMINDER = auto()  # of an answer, so that the same list is not asked again


@dataclass(frozen=True)
class Alias:
    """The ID under which a file came, which the cinema that it means is to have as well."""

    identifier: str
    role: Role


@dataclass(frozen=True)
class Found:
    identifier: str  # of a cinema on file, or for a new one
    alias: Alias | None = None
    findings: tuple[Finding, ...] = ()
    question: Question | None = None  # while it stands, nothing goes in


def site_id(organisation: str, number: str) -> str:
    """A circuit's own number as an alternate ID, which no other organisation's can equal."""
    return f"{SITE_NUMBERS}{organisation}:{quote(name_key(number).lstrip('0') or '0', safe='')}"


def checked_id(text: str, where: str) -> str:
    identifier = values.collapse(text)
    is_sound = len(identifier) <= limits.KEY_CHARACTERS and values.conforms(identifier, "anyURI")
    if not (is_sound and values.names_something(identifier)):
        message = f"{quoted(text)} is no FacilityID. Correct it, or leave it out and the name is used."
        raise Refused(error("facility-id-invalid", message, where))
    return identifier


class Cinemas:
    """Those on file, and those that the files of this import have brought so far."""

    def __init__(self, organisation: str, known: Iterable[Sketch], answers: Mapping[str, str]) -> None:
        self.organisation, self._answers = organisation, answers
        self._by_id: dict[str, Sketch] = {}
        self._by_mark: defaultdict[Hashable, dict[str, Sketch]] = defaultdict(dict)
        self._aliases: dict[str, str] = {}  # a preview stores none, and yet its later files must see them
        self._asked: set[str] = set()
        self.meet(known)

    def meet(self, known: Iterable[Sketch]) -> None:
        """Take in more of those on file."""
        for sketch in sorted(known, key=lambda sketch: not sketch.is_archived):
            self._by_id |= dict.fromkeys(sketch.former_ids - self._in_use(sketch.former_ids), sketch)
            self._add(sketch)

    def find(self, listed: Sequence[Sketch]) -> list[Found]:
        """For all the cinemas of one file, which are by its word not one another."""
        matches = [self._certain(sought) for sought in listed]
        claims = defaultdict(list)
        for index, found in enumerate(matches):
            if found.one:
                claims[found.one.identifier].append(index)
        for rivals in claims.values():
            self._settle(rivals, listed, matches)
        taken = {found.one.identifier for found in matches if found.one}
        results = [self._found(sought, found, taken) for sought, found in zip(listed, matches, strict=True)]
        for sought, result in zip(listed, results, strict=True):
            self.remember(sought, result)
        return results

    def _certain(self, sought: Sketch) -> Match[Sketch]:
        if sought.identifier in self._by_id:
            return Match((self._by_id[sought.identifier],), Clue.IDENTIFIER)
        # Most lists are last month's again, and need not be compared with the whole town.
        for marks in (_sure_marks(sought), _marks(sought)):
            alike = [(each, how) for each, how in self._alike(sought, marks) if not _are_two(sought, each)]
            if found := _surest((each, how) for each, how in alike if how.is_certain):
                return found
        # It was renamed, archived or asked about since a list first brought it under this name.
        derived = (self._by_id.get(each) for each in self._derived_ids(sought) if not sought.identifier)
        earlier = (
            each
            for each in derived
            if each
            and not are_apart(sought, each)
            and (each.is_archived or cinema_key(each.name) != cinema_key(sought.name))
        )
        return match((Clue.NAME, {each.identifier: each for each in earlier}.values()))

    @staticmethod
    def _settle(rivals: list[int], listed: Sequence[Sketch], matches: list[Match[Sketch]]) -> None:
        """Where cinemas of one file that cannot be one fit the same on file, only a surer clue keeps it."""
        rank = {index: list(_REASONS).index(matches[index].reason or Clue.NAME) for index in rivals}
        for index in rivals:
            others = (n for n in rivals if n != index and rank[n] <= rank[index])
            if rank[index] and any(rank[n] or are_apart(listed[index], listed[n]) for n in others):
                matches[index] = Match()

    def _found(self, sought: Sketch, certain: Match[Sketch], taken: set[str]) -> Found:
        if sought.identifier in self._by_id:
            return Found(self._aliases.get(sought.identifier, sought.identifier))
        if certain.one and certain.reason:
            return _joined(sought, certain.one, _REASONS[certain.reason])
        key = sought.identifier or self._free_id(sought)
        alike = [pair for pair in self._alike(sought, _marks(sought)) if pair[0].identifier not in taken]
        reasons = {each.identifier: _REASONS[how.clue] for each, how in alike if not _are_two(sought, each)}
        if certain.reason:
            reasons = {each.identifier: _REASONS[certain.reason] for each in certain.candidates}
        answer = self._answers.get(key)
        if answer in reasons:
            taken.add(answer)
            found = _joined(sought, self._by_id[answer], "you said so")
            return replace(found, alias=found.alias or Alias(key, Role.REMINDER))
        if reasons and answer != ANOTHER:
            return self._ask(sought, key, reasons, is_several=certain.is_several)
        twins = [(each, how) for each, how in alike if how.is_certain and _are_two(sought, each)]
        return Found(key, findings=tuple(_may_be_double(*twin) for twin in twins[:1]))

    def _ask(self, sought: Sketch, key: str, reasons: Mapping[str, str], *, is_several: bool) -> Found:
        offered = [(self._by_id[each], reason) for each, reason in reasons.items()][:_MOST_CHOICES]
        choices = [
            Choice(each.identifier, f"The same as {each} ({_told_apart(each)}): {why}")
            for each, why in offered
        ]
        meant = f"the same cinema as {quoted(str(offered[0][0]))}"
        if len(reasons) > 1:
            meant = f"one of {len(reasons)} cinemas on file"
        text = f"Is {quoted(str(sought))} in this file {meant}, or another cinema?"
        code = "facility-ambiguous" if is_several else "facility-uncertain"
        question = Question(key, text, (*choices, Choice(ANOTHER, "Another cinema: add it")))
        return Found(key, findings=(error(code, text),), question=question)

    def _alike(self, sought: Sketch, marks: Iterable[Hashable]) -> Iterator[tuple[Sketch, Likeness]]:
        near: dict[str, Sketch] = {}
        for mark in marks:
            if len(bearers := self._by_mark.get(mark, {})) <= _MOST_COMPARED:
                near |= bearers
        for identifier in sorted(near):
            if how := likeness(sought, near[identifier]):
                yield near[identifier], how

    def _derived_ids(self, sought: Sketch) -> list[str]:
        """Only this organisation derives these. Namesakes need more than the name."""
        facts = [*map(name_key, (sought.name, sought.city, sought.street)), *sorted(sought.site_numbers)]
        return [
            values.derived_urn("listed facility", self.organisation, *facts[:end])
            for end in range(1, len(facts) + 1)
        ]

    def _free_id(self, sought: Sketch) -> str:
        derived = self._derived_ids(sought)
        spare = (values.derived_urn(derived[-1], str(number)) for number in count())
        free = next(
            each
            for ids in (derived, spare)
            for each in ids
            if each not in self._by_id and each not in self._asked
        )
        self._asked.add(free)
        return free

    def remember(self, sought: Sketch, found: Found) -> None:
        if found.question:
            return
        known = self._by_id.get(found.identifier)
        if known is None:
            if sought.name:
                self._add(replace(sought, identifier=found.identifier, former_ids=set()))
            return
        known.learn(sought)
        self._index(known)
        if found.alias:
            known.issuer = max(known.issuer, sought.issuer)
            self._by_id[found.alias.identifier] = known
            self._aliases[found.alias.identifier] = known.identifier

    def _add(self, sketch: Sketch) -> None:
        if not self._in_use([sketch.identifier]) or not sketch.is_archived:
            self._by_id[sketch.identifier] = sketch
        self._index(sketch)

    def _index(self, sketch: Sketch) -> None:
        marks = _marks(replace(sketch, former_ids={sketch.identifier}))
        for mark in sketch.site_numbers if sketch.is_archived else marks:
            self._by_mark[mark][sketch.identifier] = sketch

    def _in_use(self, identifiers: Collection[str]) -> set[str]:
        """Those that are the very FacilityID of a cinema that is not archived."""
        found = ((each, self._by_id.get(each)) for each in identifiers)
        return {
            each for each, sketch in found if sketch and sketch.identifier == each and not sketch.is_archived
        }


def _told_apart(sketch: Sketch) -> str:
    """A person knows no ID that the hub made up, and so needs the units where there is no town."""
    if sketch.issuer is Issuer.HUB and sketch.serials and not sketch.city:
        return f"with {', '.join(sorted(sketch.serials)[:3]).upper()}"
    return sketch.identifier


def _sure_marks(sketch: Sketch) -> list[Hashable]:
    """Cinemas that share none of their marks are not compared."""
    name, city = cinema_key(sketch.name), cinema_key(sketch.city)
    named = [(Clue.NAME, name), (Clue.NAME, name, city)] if name else []
    return [*named, *sketch.site_numbers, *sketch.former_ids]


def _marks(sketch: Sketch) -> list[Hashable]:
    city = cinema_key(sketch.city)
    placed = [(Clue.PLACE, city), (Clue.ADDRESS, city, sketch.address)] if city else []
    return [*_sure_marks(sketch), *placed, *filter(None, [sketch.words]), *sketch.keys, *sketch.serials]


def _surest(alike: Iterable[tuple[Sketch, Likeness]]) -> Match[Sketch] | None:
    pairs = list(alike)
    pairs = [pair for pair in pairs if not pair[0].is_archived] or pairs
    found = match(*((clue, [each for each, how in pairs if how.clue is clue]) for clue in _REASONS))
    return found if found.candidates else None


def _are_two(sought: Sketch, known: Sketch) -> bool:
    """Two FLMs under two FacilityIDs say that there are two cinemas, and so do two IDs that people gave."""
    return sought.issuer is known.issuer is not Issuer.HUB


def _joined(sought: Sketch, known: Sketch, reason: str) -> Found:
    message = f"This is {quoted(str(known))} on file: {reason}."
    if not sought.identifier:
        is_plain = name_key(sought.name) in ("", name_key(known.name))
        return Found(known.identifier, findings=() if is_plain else (info("facility-recognised", message),))
    role = Role.FACILITY_ID if sought.issuer > known.issuer else Role.ALTERNATE
    first, second = (sought, known) if role is Role.FACILITY_ID else (known, sought)
    message += f" Its FacilityID is {first.identifier}, and {second.identifier} finds it too."
    return Found(known.identifier, Alias(sought.identifier, role), (info("facility-recognised", message),))


def _may_be_double(known: Sketch, how: Likeness) -> Finding:
    message = (
        f"This may be {quoted(str(known))} ({known.identifier}) again: {_REASONS[how.clue]}. "
        "If they are one, an owner can merge them on the page of either’s IDs."
    )
    return warning("facility-may-be-double", message)
