"""A facility's rows, loaded in a fixed number of queries, and the document that they make."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, Self, TypeVar, cast
from uuid import UUID

from django.db.models import QuerySet

from devices import models as equipment
from devices.models import Device, DeviceCertificate
from devices.models.certificate import held_by
from facilities import models as site
from facilities.models import Auditorium, Facility, Suite
from facilities.models.base import InventoryModel
from flm_export.formats import document as doc
from plumbing.prepared import prepared

R = TypeVar("R")
M = TypeVar("M", bound=InventoryModel)

# The record that each small model is in a document. Its columns and its parts have the record's field names.
RECORDS: dict[type[InventoryModel], type[Any]] = {
    site.AlternateID: doc.AlternateID,
    site.Contact: doc.Contact,
    site.Address: doc.Address,
    site.DeliveryMethod: doc.DeliveryMethod,
    site.EmailDelivery: doc.EmailDelivery,
    site.ModemDelivery: doc.ModemDelivery,
    site.NetworkDelivery: doc.NetworkDelivery,
    site.PhysicalDelivery: doc.PhysicalDelivery,
    site.SatelliteDelivery: doc.SatelliteDelivery,
    site.AudioFormat: doc.AudioFormat,
    equipment.Component: doc.Component,
    equipment.Watermark: doc.Watermark,
    equipment.ForensicMark: doc.ForensicMark,
}


@cache
def columns(model: type[InventoryModel], record: Any) -> tuple[str, ...]:
    """The names that are both a column of the model and a field of its record."""
    stored = {field.name for field in model._meta.concrete_fields}
    return tuple(field.name for field in fields(record) if field.name in stored)


@cache
def part_models(model: type[InventoryModel]) -> dict[str, type[InventoryModel]]:
    return {name: getattr(model, name).rel.related_model for name in model.parts}


def parent_field(model: type[InventoryModel]) -> str:
    return model.facility_path.partition("__")[0]


@prepared
def _rows_of(model: type[M], *, facilities: Collection[UUID]) -> QuerySet[M]:
    return model.objects.filter(**{f"{model.facility_path or 'pk'}__in": facilities})


@dataclass
class Inventory:
    """Retired auditoriums, suites and devices are here too, since an import may bring them back."""

    facility: Facility
    auditoriums: list[Auditorium]
    suites: list[Suite]
    devices: list[Device]
    certificates: dict[UUID, list[DeviceCertificate]]  # the current ones, by device
    _parts: dict[tuple[type[InventoryModel], object], list[Any]]

    @classmethod
    def empty(cls, facility: Facility) -> Self:
        return cls(facility, [], [], [], defaultdict(list), defaultdict(list))

    @classmethod
    def load(cls, facility_id: UUID) -> Self:
        """Hold the facility's lock, or a change may fall between two of the queries."""
        return cls.load_all([facility_id])[facility_id]

    @classmethod
    def load_all(cls, ids: Collection[UUID]) -> dict[UUID, Self]:
        """In as many queries as one takes."""
        loaded = {row.pk: cls.empty(row) for row in _rows_of(Facility, facilities=ids)}
        homes: dict[tuple[type[InventoryModel], object], Self] = {(Facility, pk): loaded[pk] for pk in loaded}

        def placed(model: type[M]) -> Iterator[tuple["Inventory", object, M]]:
            """Each row with its inventory and its parent's key. Parents are loaded before their parts."""
            parent = cast(Any, model._meta.get_field(parent_field(model)))
            for row in _rows_of(model, facilities=ids):
                key = getattr(row, parent.attname)
                if (parent.related_model, key) in homes:  # else it came meanwhile, to a reader with no lock
                    homes[model, row.pk] = homes[parent.related_model, key]
                    yield homes[model, row.pk], key, row

        for home, _key, auditorium in placed(Auditorium):
            home.auditoriums.append(auditorium)
        for home, _key, suite in placed(Suite):
            home.suites.append(suite)
        for home, _key, device in placed(Device):
            home.devices.append(device)
        for held in held_by([device.pk for each in loaded.values() for device in each.devices]):
            homes[Device, held.device_id].certificates[held.device_id].append(held)
        for model in RECORDS:
            for home, key, row in placed(model):
                home._parts[model, key].append(row)
        for pk, home in loaded.items():
            home._parts[site.Address, pk].sort(key=lambda row: doc.ADDRESS_KINDS.index(row.kind))
            home._parts[site.DeliveryMethod, pk].sort(key=lambda row: row.purpose != "kdm")
        return loaded

    def parts(self, parent: InventoryModel, name: str) -> list[Any]:
        return self._parts.get((part_models(type(parent))[name], parent.pk), [])

    def set_parts(self, parent: InventoryModel, model: type[InventoryModel], rows: list[Any]) -> None:
        self._parts[model, parent.pk] = rows

    def current_auditoriums(self) -> list[Auditorium]:
        return [row for row in self.auditoriums if row.retired_at is None]

    def suites_by_auditorium(self) -> dict[UUID, list[Suite]]:
        suites = defaultdict(list)
        for row in self.suites:
            if row.retired_at is None:
                suites[row.auditorium_id].append(row)
        return suites

    def placed_devices(self) -> Iterator[tuple[doc.Place, Device]]:
        """Every device with where it stands, or for a retired one where it stood."""
        names = {row.pk: row.name for row in self.auditoriums}
        indexes = {row.pk: i for rows in self.suites_by_auditorium().values() for i, row in enumerate(rows)}
        for row in self.devices:
            auditorium = names[row.auditorium_id] if row.auditorium_id else None
            suite = indexes.get(row.suite_id, 0) if row.suite_id else None
            yield doc.Place(auditorium=auditorium, suite=suite, unassigned=row.is_unassigned), row

    def content(self) -> doc.Facility:
        devices = defaultdict(list)
        for place, row in self.placed_devices():
            if row.retired_at is None:
                devices[place].append(self.device_record(row))
        suites = self.suites_by_auditorium()
        auditoriums = tuple(
            self._record(
                doc.Auditorium,
                row,
                suites=tuple(
                    doc.Suite(devices=tuple(devices[doc.Place(auditorium=row.name, suite=index)]))
                    for index in range(len(suites[row.pk]))
                ),
                non_security_devices=tuple(devices[doc.Place(auditorium=row.name)]),
            )
            for row in self.current_auditoriums()
        )
        return self._record(
            doc.Facility,
            self.facility,
            auditoriums=auditoriums,
            devices=tuple(devices[doc.Place()]),
            unassigned_devices=tuple(devices[doc.Place(unassigned=True)]),
        )

    def device_record(self, row: Device) -> doc.Device:
        key_infos = tuple(
            doc.KeyInfo(certificates=held.chain.ders, details=held.key_info_details)
            for held in self.certificates[row.pk]
        )
        return self._record(doc.Device, row, key_infos=key_infos)

    def _record(self, record: type[R], row: InventoryModel, **others: object) -> R:
        values = {name: getattr(row, name) for name in columns(type(row), cast(Any, record))}
        for name in row.parts:
            values[name] = tuple(self._record(RECORDS[type(part)], part) for part in self.parts(row, name))
        return record(**values, **others)
