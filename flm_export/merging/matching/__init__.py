"""Is this the same cinema, screen or device?

There is one rule: clues are tried from the surest down, and the first that fits anything gives the answer, which
is one, several or none. Formats differ only in the clues that they have to offer.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Generic, TypeVar

T = TypeVar("T")
N = TypeVar("N", bound=Hashable)


class Clue(StrEnum):
    EVERYTHING = auto()
    IDENTIFIER = auto()
    KEY = auto()
    SERIAL = auto()
    SITE_NUMBER = auto()
    ADDRESS = auto()
    NAME = auto()
    PLACE = auto()


@dataclass(frozen=True)
class Match(Generic[T]):
    candidates: tuple[T, ...] = ()
    reason: Clue | None = None

    @property
    def is_several(self) -> bool:
        return len(self.candidates) > 1

    @property
    def one(self) -> T | None:
        return None if self.is_several else self.first

    @property
    def first(self) -> T | None:
        """For where the order of the list may break a tie."""
        return next(iter(self.candidates), None)


def match(*clues: tuple[Clue, Iterable[T]]) -> Match[T]:
    """Each clue comes with all that it fits."""
    for clue, fitting in clues:
        if candidates := tuple(fitting):
            return Match(candidates, clue)
    return Match()


class Pairing(Generic[N]):
    """The rule for a whole list, in which what is on file can be claimed only once. That goes by its index."""

    def __init__(self, on_file: int, listed: Iterable[N]) -> None:
        self.free, self.waiting = dict.fromkeys(range(on_file)), dict.fromkeys(listed)
        self.matches: dict[N, Match[int]] = {}

    def ask(self, clue: Clue, fitting: Iterable[int]) -> Match[int]:
        return match((clue, (index for index in fitting if index in self.free)))

    def claim(self, entry: N, clue: Clue, fitting: Iterable[int]) -> None:
        if (found := self.ask(clue, fitting)).candidates:
            self.matches[entry] = found
            del self.waiting[entry], self.free[found.candidates[0]]

    def by(self, clue: Clue, fitting: Callable[[N], Iterable[int]]) -> None:
        for entry in list(self.waiting):
            self.claim(entry, clue, fitting(entry))

    def pairs(self) -> dict[N, int]:
        return {entry: found.candidates[0] for entry, found in self.matches.items()}
