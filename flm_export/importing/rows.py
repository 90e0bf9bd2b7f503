"""Turning a document into rows, updating in place so that rows keep their IDs and their local data."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.utils import timezone

from devices.keyring import Holding, hold
from devices.models import Device
from devices.pki.chains import Chain
from facilities.models import Address, Auditorium, Facility, Suite
from facilities.models.base import InventoryModel, Retirable
from flm_export.formats import document as doc
from flm_export.merging.matching.devices import pair_devices
from flm_export.merging.matching.screens import renamed_screens, screens_of
from flm_export.revisions.inventory import RECORDS, Inventory, columns, parent_field, part_models
from flmcore.findings import Refused, error
from plumbing.rows import write_rows
from plumbing.validation import sentences_of

R = TypeVar("R", bound=Retirable)

# Parents come before their children.
_ORDER: tuple[type[InventoryModel], ...] = (Facility, Auditorium, Suite, Device, *RECORDS)


class Rows:
    """The writes that make an inventory say what a document says. Building them validates; nothing is saved."""

    def __init__(self, inventory: Inventory, content: doc.Facility) -> None:
        self._inventory = inventory
        self._now = timezone.now()
        self._changed: dict[type[InventoryModel], list[Any]] = defaultdict(list)
        self._deleted: dict[type[InventoryModel], list[Any]] = defaultdict(list)
        self._holdings: list[Holding] = []
        self._after = Inventory.empty(inventory.facility)
        self._parts: list[tuple[InventoryModel, type[InventoryModel], list[Any]]] = []

        placed = list(content.placed_devices())
        earlier = self._earlier_devices(placed)
        self._set(inventory.facility, content)
        places = self._set_places(
            content, [(place, row) for (place, _), row in zip(placed, earlier, strict=True)]
        )
        self._after.devices = [
            self._set_device(row or Device(), record, position, places[place])
            for position, ((place, record), row) in enumerate(zip(placed, earlier, strict=True), 1)
        ]
        self._retire_others(inventory.devices, self._after.devices)

    def write(self) -> Inventory:
        """Call this inside `changing`. Gives the rows that are in use afterwards."""
        for model, rows in self._deleted.items():
            model.objects.filter(pk__in=[row.pk for row in rows]).delete()
        # One SM to a suite is checked row by row, so SMs that trade places first step out.
        moving = [row.pk for row in self._changed[Device] if not row._state.adding]
        if moving:
            Device.objects.filter(pk__in=moving).update(retired_at=self._now)
        for model in _ORDER:
            write_rows(model, self._changed[model])
        self._after.certificates |= self._inventory.certificates | hold(self._holdings)
        for parent, model, rows in self._parts:  # only now has every parent its key
            self._after.set_parts(parent, model, rows)
        return self._after

    def _earlier_devices(self, placed: Sequence[tuple[doc.Place, doc.Device]]) -> list[Device | None]:
        """The row that each device updates: a current one if any fits, or else one that was retired."""
        found: list[Device | None] = [None] * len(placed)
        for retired in (False, True):
            rows = [pair for pair in self._inventory.placed_devices() if bool(pair[1].retired_at) == retired]
            open_indexes = [index for index, row in enumerate(found) if row is None]
            old = [(place, self._inventory.device_record(row)) for place, row in rows] if open_indexes else []
            for new, match in pair_devices(old, [placed[index] for index in open_indexes]).items():
                found[open_indexes[new]] = rows[match][1]
        return found

    def _set_places(
        self, content: doc.Facility, earlier: Sequence[tuple[doc.Place, Device | None]]
    ) -> dict[doc.Place, dict[str, Any]]:
        """Set the auditoriums and suites, and give the columns that put a device in each place."""
        inventory = self._inventory
        nowhere: dict[str, Any] = {
            "facility": inventory.facility,
            "auditorium": None,
            "suite": None,
            "is_unassigned": False,
        }
        places = {doc.Place(): nowhere, doc.Place(unassigned=True): nowhere | {"is_unassigned": True}}
        former_suites = defaultdict(list)
        for place, row in earlier:
            former_suites[place].append(row and row.suite_id)
        # Of those that share a name, the current one wins, then the last to be retired.
        by_name = {
            row.name: row for row in sorted(inventory.auditoriums, key=lambda r: r.retired_at or self._now)
        }
        if {row.name for row in inventory.current_auditoriums()} - {r.name for r in content.auditoriums}:
            names = renamed_screens(screens_of(inventory.content()), screens_of(content))
            by_name |= {new: by_name[old] for old, new in names.items()}
        stored_suites = defaultdict(list)
        for suite in sorted(inventory.suites, key=lambda row: row.retired_at is not None):
            stored_suites[suite.auditorium_id].append(suite)

        auditoriums, suites = self._after.auditoriums, self._after.suites
        for position, record in enumerate(content.auditoriums, 1):
            auditorium = by_name.get(record.name) or Auditorium()
            self._set(auditorium, record, facility=inventory.facility, position=position, retired_at=None)
            auditoriums.append(auditorium)
            here = places[doc.Place(auditorium=record.name)] = nowhere | {"auditorium": auditorium}
            spots = [doc.Place(auditorium=record.name, suite=index) for index in range(len(record.suites))]
            paired = _pair_suites(stored_suites[auditorium.pk], [former_suites[spot] for spot in spots])
            for number, (spot, suite) in enumerate(zip(spots, paired, strict=True), 1):
                self._set(suite, doc.Suite(), auditorium=auditorium, position=number, retired_at=None)
                places[spot] = here | {"suite": suite}
            suites += paired
        self._retire_others(inventory.auditoriums, auditoriums)
        self._retire_others(inventory.suites, suites)
        return places

    def _set_device(self, row: Device, record: doc.Device, position: int, place: dict[str, Any]) -> Device:
        earlier = doc.Device() if row._state.adding else self._inventory.device_record(row)
        self._set(row, record, **place, position=position, retired_at=None)
        if (earlier.key_infos, earlier.chosen_recipient) != (record.key_infos, record.chosen_recipient):
            details = {Chain(key.certificates): key.details for key in record.key_infos}
            self._holdings.append(Holding(row, list(details), details))
        return row

    def _set(self, row: InventoryModel, record: Any, **others: object) -> None:
        model = type(row)
        before = None if row._state.adding else _values(row)
        for name in columns(model, record.__class__):
            setattr(row, name, getattr(record, name))
        for name, value in others.items():
            setattr(row, name, value)
        if before is None or _values(row) != before:
            _validate(row)
            self._changed[model].append(row)
        for name, part_model in part_models(model).items():
            self._set_parts(row, part_model, self._inventory.parts(row, name), getattr(record, name))

    def _set_parts(
        self, parent: InventoryModel, model: type[InventoryModel], rows: list[Any], records: Sequence[Any]
    ) -> None:
        pairs = _pair_addresses(rows, records) if model is Address else zip_longest(rows, records)
        kept: list[Any] = []
        self._parts.append((parent, model, kept))
        for position, (row, record) in enumerate(pairs, 1):
            if record is None:
                self._deleted[model].append(row)
            else:
                order = {} if model is Address else {"position": position}
                kept.append(row or model())
                self._set(kept[-1], record, **{parent_field(model): parent}, **order)

    def _retire_others(self, stored: Sequence[R], kept: Sequence[R]) -> None:
        for row in set(stored) - set(kept):
            if row.retired_at is None:
                row.retired_at = self._now
                self._changed[type(row)].append(row)


def _values(row: InventoryModel) -> list[object]:
    return [getattr(row, field.attname) for field in row._meta.concrete_fields]


def _validate(row: InventoryModel) -> None:
    """The model's rules, less those that ask the database what the document's own shape already settles."""
    try:
        row.clean_fields(exclude=[field.name for field in row._meta.concrete_fields if field.is_relation])
        row.clean()
    except ValidationError as fault:
        where = f"{row._meta.verbose_name} {str(row)[:60]}"
        raise Refused(
            *(error("value-invalid", sentence, where) for sentence in sentences_of(fault))
        ) from fault


def _pair_addresses(rows: list[Address], records: Sequence[doc.Address]) -> list[tuple[Any, Any]]:
    stored, wanted = {row.kind: row for row in rows}, {record.kind: record for record in records}
    return [
        (stored.get(kind), wanted.get(kind)) for kind in sorted(stored | wanted, key=doc.ADDRESS_KINDS.index)
    ]


def _pair_suites(stored: list[Suite], former: list[list[Any]]) -> list[Suite]:
    """A suite has no name, so it is the one that its devices came from, or else the next that is left."""
    unclaimed = {suite.pk: suite for suite in stored}
    claimed = [next((unclaimed.pop(pk) for pk in ids if pk in unclaimed), None) for ids in former]
    spare = (suite for suite in unclaimed.values() if suite.retired_at is None)
    return [suite or next(spare, None) or Suite() for suite in claimed]
