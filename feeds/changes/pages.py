"""Reading an organisation's ledger from a cursor."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal
from uuid import UUID

from django.db.models import Q

from accounts.walls import EVERYTHING
from facilities.models import Facility
from feeds.changes.cursors import Cursor, History
from feeds.changes.ledger import latest_number
from feeds.models import LedgerEntry
from flm_export.revisions.events import Happening


@dataclass(frozen=True)
class FacilityChange:
    kind: Literal["updated", "removed"]
    facility: UUID
    facility_id: str
    revision: int | None = None
    modified: datetime | None = None
    rekeyed_auditoriums: tuple[str, ...] = ()
    time_zone_changed: bool = False
    delivery_methods_changed: bool = False
    auditorium_events: tuple[Happening, ...] = ()
    identity_contested: bool = False
    new_facility_id: str | None = None

    @property
    def recipients_changed(self) -> bool:
        return bool(self.rekeyed_auditoriums)


@dataclass(frozen=True)
class Page:
    results: list[FacilityChange]
    cursor: str
    more: bool


def read_changes(reader: UUID, cursor: str | None, size: int, within: Q = EVERYTHING) -> Page:
    """`within` narrows the entries, for a token that is limited to some cinemas."""
    latest, history = latest_number(reader), History(reader)
    start = Cursor.decode(cursor, history, latest) if cursor else Cursor(0, 0, began=latest)
    results, end, more = changes_after(reader, start, latest, size, within)
    return Page(results, end.encode(history), more)


def changes_after(
    reader: UUID, start: Cursor, latest: int, size: int, within: Q = EVERYTHING
) -> tuple[list[FacilityChange], Cursor, bool]:
    """A page, the cursor after it, and whether there is more. `latest` is the reader's `latest_number`."""
    may_hold = Q(first_number__lte=start.position, number__gt=start.began)
    entries = list(
        LedgerEntry.objects.filter(
            Q(is_visible=True) | may_hold, within, reader=reader, number__gt=start.position
        )
        .select_related("facility", "revision")
        .only(
            *(
                "number",
                "is_visible",
                "modified",
                "rekeyed",
                "rezoned",
                "rerouted",
                "happened",
                "identifier",
                "former_ids",
            ),
            *("facility__contest", "revision__number"),
        )
        .order_by("number")[: size + 1]
    )
    more, entries = len(entries) > size, entries[:size]
    if more:
        end = Cursor(entries[-1].number, start.caught_up, start.began)
    else:
        position = max([latest, *(entry.number for entry in entries)])
        end = Cursor(position, position, start.began)
    dropped = _dropped_ids(reader, entries, max(start.caught_up, start.began))
    twins = _remaining_twins(reader, entries, within)
    results = [
        each
        for entry in entries
        for each in (*dropped[entry.pk], _change(entry, start.caught_up), *twins[entry.pk])
    ]
    return results, end, more


def _dropped_ids(reader: UUID, entries: list[LedgerEntry], since: int) -> dict[int, list[FacilityChange]]:
    """A new FacilityID first removes the old, for the sake of clients that file facilities under it."""
    former = [
        (entry, name) for entry in entries for name, number in entry.former_ids.items() if number > since
    ]
    # Unless another facility stands under that one by now, which such a client would drop instead.
    shown = LedgerEntry.objects.filter(reader=reader, is_visible=True)
    reused = set(
        shown.filter(identifier__in=[name for _, name in former]).values_list("identifier", flat=True)
    )
    dropped = defaultdict(list)
    for entry, name in former:
        if name not in reused:
            dropped[entry.pk].append(
                FacilityChange("removed", entry.facility_id, name, new_facility_id=entry.identifier)
            )
    return dropped


def _remaining_twins(reader: UUID, entries: list[LedgerEntry], within: Q) -> dict[int, list[FacilityChange]]:
    """A distributor may have an ID twice, shared and mirrored. When one goes, the other is told again after it."""
    removed = {entry.identifier: entry.pk for entry in entries if not entry.is_visible}
    shown = LedgerEntry.objects.filter(within, reader=reader, is_visible=True, identifier__in=removed)
    twins = defaultdict(list)
    for twin in shown.select_related("facility", "revision").defer("revision__gzipped"):
        twins[removed[twin.identifier]].append(replace(_change(twin, 0), auditorium_events=()))
    return twins


def _change(entry: LedgerEntry, since: int) -> FacilityChange:
    if not entry.is_visible:
        return FacilityChange("removed", entry.facility_id, entry.identifier)
    return FacilityChange(
        "updated",
        entry.facility_id,
        entry.identifier,
        revision=entry.revision.number,
        modified=entry.modified,
        rekeyed_auditoriums=tuple(sorted(name for name, number in entry.rekeyed.items() if number > since)),
        time_zone_changed=entry.rezoned > since,
        delivery_methods_changed=entry.rerouted > since,
        auditorium_events=tuple(each for each in entry.happened if each["at"] > since),
        identity_contested=entry.facility.contest >= Facility.Contest.LATER,
    )
