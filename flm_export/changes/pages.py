"""Reading an organisation's ledger from a cursor."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal
from uuid import UUID

from django.db.models import Q

from flm_export.changes.cursors import Cursor
from flm_export.changes.ledger import latest_number
from flm_export.models import LedgerEntry


@dataclass(frozen=True)
class FacilityChange:
    kind: Literal["updated", "removed"]
    facility: UUID
    facility_id: str
    revision: int | None = None
    modified: datetime | None = None
    rekeyed_auditoriums: tuple[str, ...] = ()
    time_zone_changed: bool = False

    @property
    def recipients_changed(self) -> bool:
        return bool(self.rekeyed_auditoriums)


@dataclass(frozen=True)
class Page:
    results: list[FacilityChange]
    cursor: str
    more: bool


def read_changes(reader: UUID, cursor: str | None, size: int) -> Page:
    latest = latest_number(reader)
    start = Cursor.decode(cursor, reader, latest) if cursor else Cursor(0, 0, began=latest)
    may_hold = Q(first_number__lte=start.position, number__gt=start.began)
    entries = list(
        LedgerEntry.objects.filter(Q(is_visible=True) | may_hold, reader=reader, number__gt=start.position)
        .select_related("facility", "revision")
        .only(
            "number",
            "is_visible",
            "modified",
            "rekeyed",
            "rezoned",
            "facility__identifier",
            "revision__number",
        )
        .order_by("number")[: size + 1]
    )
    more, entries = len(entries) > size, entries[:size]
    if more:
        end = Cursor(entries[-1].number, start.caught_up, start.began)
    else:
        position = max([latest, *(entry.number for entry in entries)])
        end = Cursor(position, position, start.began)
    return Page([_change(entry, start.caught_up) for entry in entries], end.encode(reader), more)


def _change(entry: LedgerEntry, since: int) -> FacilityChange:
    if not entry.is_visible:
        return FacilityChange("removed", entry.facility_id, entry.facility.identifier)
    return FacilityChange(
        "updated",
        entry.facility_id,
        entry.facility.identifier,
        revision=entry.revision.number,
        modified=entry.modified,
        rekeyed_auditoriums=tuple(sorted(name for name, number in entry.rekeyed.items() if number > since)),
        time_zone_changed=entry.rezoned > since,
    )
