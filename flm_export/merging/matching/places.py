"""Which cinema and which screen a list means. It names them loosely."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import lru_cache

from flm_export.formats.st430_16.places import quoted
from flm_export.merging.matching import Clue, Match, match
from flmcore import limits, values
from flmcore.findings import Refused, error
from flmcore.text import fold

_SCREEN_WORD = re.compile(r"^(?:screen|auditorium|aud\.?|saal|salle|sala) ?(?=[0-9])")


def name_key(name: str) -> str:
    return " ".join(fold(name).split())


class Cinemas:
    """One organisation's, from their names by FacilityID."""

    def __init__(self, organisation: str, names: Mapping[str, str]) -> None:
        self._organisation = organisation
        self._named: defaultdict[str, list[str]] = defaultdict(list)
        for identifier, name in names.items():
            self._named[name_key(name)].append(identifier)

    def match(self, given: str | None, name: str) -> Match[str]:
        return match((Clue.IDENTIFIER, filter(None, [given])), (Clue.NAME, self._named[name_key(name)]))

    def identifier_for(self, given: str | None, name: str, where: str) -> str:
        """A cinema that is new and has no FacilityID gets one that only this organisation derives."""
        found = self.match(given and _checked(given, where), name)
        if found.is_several:
            count = len(found.candidates)
            message = f"{count} cinemas are called {quoted(name)}. Give the FacilityID, or rename one."
            raise Refused(error("facility-ambiguous", message, where))
        return found.one or values.derived_urn("listed facility", self._organisation, name_key(name))


def match_screen(name: str, names: Collection[str]) -> Match[str]:
    """The name as it is spelt, or else as it is meant: "Screen 01" finds "1"."""
    alike = (other for other in names if _screen_key(other) == _screen_key(name))
    return match((Clue.IDENTIFIER, [name] if name in names else []), (Clue.NAME, alike))


@lru_cache(maxsize=4096)
def _screen_key(name: str) -> str:
    key = _SCREEN_WORD.sub("", name_key(name))
    return key.lstrip("0") or key[:1]


def _checked(text: str, where: str) -> str:
    identifier = values.collapse(text)
    is_sound = len(identifier) <= limits.KEY_CHARACTERS and values.conforms(identifier, "anyURI")
    if not (is_sound and values.names_something(identifier)):
        message = f"{quoted(text)} is no FacilityID. Correct it, or leave it out and the name is used."
        raise Refused(error("facility-id-invalid", message, where))
    return identifier
