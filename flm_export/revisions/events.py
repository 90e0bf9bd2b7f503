"""What became of a facility's auditoriums, in a distributor's words."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _


class Event(models.TextChoices):
    NEW = "new", _("new")
    REOPENED = "reopened", _("reopened")
    CLOSED = "closed", _("closed")
    RENAMED = "renamed", _("renamed")
    KEYS_CHANGED = "keys_changed", _("keys changed")
    BLOCK_CHANGED = "block_changed", _("block started or ended")


# As it is stored and as the API gives it: `auditorium`, `event`, and for a renaming the name that it `was`.
Happening = dict[str, Any]
# By the key of its row, the name of every auditorium that was ever published, or None while it is closed.
Screens = Mapping[str, str | None]

_EXCLUSIVE = (Event.NEW, Event.REOPENED, Event.CLOSED)


def happening(auditorium: str, event: Event, was: str | None = None) -> Happening:
    return {"auditorium": auditorium, "event": event.value, "was": was}


def between(
    before: Screens, after: Screens, old_keys: Mapping[str, str], keys: Mapping[str, str]
) -> list[Happening]:
    gone = [name for row, name in before.items() if name is not None and after.get(row) is None]
    found = []
    for row, name in after.items():
        if name is None:
            continue
        was = before.get(row)
        if was is None:
            # An import knows auditoriums by name, so it renames one by closing it and opening another.
            twins = (each for each in gone if name in keys and old_keys.get(each) == keys[name])
            was = name if name in gone else next((each for each in twins if each not in after.values()), None)
            if was is None:
                found.append(happening(name, Event.REOPENED if row in before else Event.NEW))
                continue
            gone.remove(was)
        if was != name:
            found.append(happening(name, Event.RENAMED, was))
        if old_keys.get(was) != keys.get(name):
            found.append(happening(name, Event.KEYS_CHANGED))
    return [*(happening(name, Event.CLOSED) for name in gone), *found]


def latest_of(happenings: Iterable[Happening]) -> list[Happening]:
    """Each thing once, in the order in which it last happened. Opening and closing cancel each other."""
    kept: dict[tuple[str, str], Happening] = {}
    for each in happenings:
        key = each["auditorium"], "" if each["event"] in _EXCLUSIVE else each["event"]
        kept.pop(key, None)
        kept[key] = each
    return list(kept.values())


def by_event(happenings: Iterable[Happening]) -> dict[Event, list[str]]:
    """The auditoriums to which each thing happened, to be shown."""
    names: dict[Event, list[str]] = {}
    for each in happenings:
        name = f"{each['was']} → {each['auditorium']}" if each["was"] else each["auditorium"]
        names.setdefault(Event(each["event"]), []).append(name)
    return names
