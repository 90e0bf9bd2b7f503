"""Which screen a file means: by its name as it is spelt, as it is meant, or by the media block in it."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Set

from flm_export.formats.document import Facility
from flm_export.formats.st430_16.places import quoted
from flm_export.merging.matching import Clue, Match, Pairing, match
from flm_export.merging.matching.units import unit_marks
from flmcore.findings import Finding, warning
from flmcore.names import screen_key

# By a screen's name, what its media blocks are known by.
Screens = Mapping[str, Set[str]]


def match_screen(name: str, names: Collection[str]) -> Match[str]:
    alike = (other for other in names if screen_key(other) == screen_key(name))
    return match((Clue.IDENTIFIER, [name] if name in names else []), (Clue.NAME, alike))


def screens_of(facility: Facility) -> Screens:
    return {
        room.name: {
            mark
            for suite in room.suites
            if suite.security_manager
            for mark in unit_marks(suite.security_manager)
        }
        for room in facility.auditoriums
    }


def renamed_screens(on_file: Screens, listed: Screens) -> dict[str, str]:
    """From each name on file that the file lacks to the new one under which it lists that screen."""
    gone = [name for name in on_file if name not in listed]
    pairing = Pairing(len(gone), (name for name in listed if name not in on_file))
    bearers: defaultdict[Hashable, set[int]] = defaultdict(set)
    for index, name in enumerate(gone):
        for mark in ((Clue.NAME, screen_key(name)), *on_file[name]):
            bearers[mark].add(index)
    # A media block that turns up in a screen on file was moved, and its old screen is not renamed.
    moved = {index for name in listed if name in on_file for mark in listed[name] for index in bearers[mark]}

    def alone(indexes: Set[int]) -> Set[int]:
        return indexes if len(indexes) == 1 else set()

    pairing.by(Clue.NAME, lambda name: alone(bearers[Clue.NAME, screen_key(name)]))
    pairing.by(Clue.SERIAL, lambda name: alone({n for mark in listed[name] for n in bearers[mark]} - moved))
    return {gone[index]: name for name, index in pairing.pairs().items()}


def twin_findings(facility: Facility) -> Iterator[Finding]:
    firsts: dict[str, str] = {}
    for room in facility.auditoriums:
        if (first := firsts.setdefault(screen_key(room.name), room.name)) != room.name:
            message = (
                f"{quoted(first)} and {quoted(room.name)} are the same name, and both screens were kept. "
                "If they are one, retire one of them. If not, rename one."
            )
            yield warning("auditorium-names-alike", message, f"Auditorium {room.name}")
