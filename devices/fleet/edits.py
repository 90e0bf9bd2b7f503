"""Setting the same values on many rows: plan, preview, then apply just what was previewed."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.fleet.table import all_units, current_screens
from devices.models import Component, Device
from facilities.changes import Source, changing, lock
from facilities.models import Auditorium, Facility
from facilities.models.base import InventoryModel
from flmcore.findings import Refused, error
from flmcore.text import fold

MOST_ROWS = 2000

# Nothing that tells one unit from another, or that decides who gets keys.
EDITABLE: dict[type[InventoryModel], tuple[str, ...]] = {
    Device: ("manufacturer", "model", "resolution", "install_date", "integrator", "vpf_finance_entity"),
    Auditorium: ("aspect_ratio", "masking", "has_closed_captions", "has_narration", "has_hearing_assistance"),
    Facility: ("circuit", "time_zone"),
}


@dataclass(frozen=True)
class Edit:
    row: InventoryModel  # holds the new value already
    subject: str
    field: str
    title: str
    before: Any
    after: Any


@dataclass(frozen=True)
class Plan:
    cinemas: dict[Facility, list[Edit]]
    mirrored: list[Facility]  # left alone, since only their feeds change them
    gone: int  # rows that are retired, or not the actor's

    @property
    def edits(self) -> list[Edit]:
        return [edit for edits in self.cinemas.values() for edit in edits]

    @property
    def digest(self) -> str:
        facts = sorted(
            repr((each.row.pk, each.subject, each.field, each.before, each.after)) for each in self.edits
        )
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]


def plan_edit(actor: Actor, ids: Collection[UUID], values: Mapping[str, Any]) -> Plan:
    """`values` has names of `EDITABLE`, and `component` with its `version`."""
    require_few(ids)
    _require_sense(values)
    units, screens = _chosen(actor, ids)
    rooms = {
        room.pk: room
        for room in (*screens, *(unit.auditorium for unit in units if not unit.retired_at))
        if room
    }
    chosen: list[Device | Auditorium] = [*units, *screens]
    cinemas = {row.facility_id: row.facility for row in chosen}
    editable = set(Facility.objects.editable_by(actor).filter(pk__in=cinemas).values_list("pk", flat=True))
    edits: dict[UUID, list[Edit]] = defaultdict(list)
    rows: list[Facility | Auditorium | Device] = [*cinemas.values(), *rooms.values(), *units]
    for row in rows:
        cinema = row.pk if isinstance(row, Facility) else row.facility_id
        if cinema in editable:
            edits[cinema] += _edits(row, values)
    ordered = sorted(cinemas.values(), key=lambda cinema: (bytes(cinema.sort_key), cinema.pk))
    return Plan(
        {cinema: edits[cinema.pk] for cinema in ordered if edits[cinema.pk]},
        [cinema for cinema in ordered if cinema.pk not in editable],
        len(set(ids)) - len(units) - len(screens),
    )


@transaction.atomic
def apply_edit(
    actor: Actor, ids: Collection[UUID], values: Mapping[str, Any], digest: str, source: Source, reason: str
) -> Plan:
    """All or nothing, with one revision to a cinema. `digest` is the previewed plan's."""
    locked = plan_edit(actor, ids, values).cinemas
    for cinema in sorted(locked, key=lambda cinema: cinema.pk):
        lock(cinema, actor, source)
    plan = plan_edit(actor, ids, values)
    if plan.digest != digest or plan.cinemas.keys() != locked.keys():
        message = _("These rows have changed since the preview, so nothing was saved. Look at it again.")
        raise Refused(error("preview-outdated", message))
    for cinema, edits in plan.cinemas.items():
        with changing(cinema, actor, source, reason):
            for row in {id(edit.row): edit.row for edit in edits}.values():
                row.save()
    return plan


def require_few(ids: Collection[UUID]) -> None:
    if len(ids) > MOST_ROWS:
        message = _(
            "One edit takes at most %(most)d rows, and these are %(count)d. Filter them, and edit in parts."
        )
        raise ValidationError(message % {"most": MOST_ROWS, "count": len(ids)})


def _require_sense(values: Mapping[str, Any]) -> None:
    if not values:
        raise ValidationError(_("Give a new value for at least one field."))
    if ("component" in values) != ("version" in values):
        raise ValidationError(_("Give both the component and its version."))


def _chosen(actor: Actor, ids: Collection[UUID]) -> tuple[list[Device], list[Auditorium]]:
    units = all_units(actor).filter(pk__in=ids).order_by("auditorium__sort_key", "position", "pk")
    screens = current_screens(actor).filter(pk__in=ids)
    return (
        list(units.prefetch_related("facility", "auditorium", "suite", "components")),
        list(screens.prefetch_related("facility")),
    )


def _edits(row: InventoryModel, values: Mapping[str, Any]) -> Iterator[Edit]:
    room = row.auditorium if isinstance(row, Device) and not row.retired_at else None
    subject = f"{room}, {row}" if room else str(row)
    yield from _set(row, subject, {name: values[name] for name in EDITABLE[type(row)] if name in values})
    if isinstance(row, Device) and "version" in values:
        named = [part for part in row.components.all() if fold(part.description) == fold(values["component"])]
        for part in named or [Component(device=row, description=values["component"])]:
            yield from _set(part, subject, {"version": values["version"]}, part.description)


def _set(row: InventoryModel, subject: str, values: Mapping[str, Any], title: str = "") -> Iterator[Edit]:
    before = {name: getattr(row, name) for name in values}
    for name, value in values.items():
        setattr(row, name, value)
    if all(before[name] == value for name, value in values.items()):
        return
    try:
        row.clean_fields(exclude=[field.name for field in row._meta.fields if field.is_relation])
        row.clean()
    except ValidationError as fault:
        place = row if isinstance(row, Facility) else f"{row.owning_facility()}, {subject}"
        raise ValidationError([f"{place}: {message}" for message in fault.messages]) from fault
    for name, old in before.items():
        if (new := getattr(row, name)) != old:
            field: Any = row._meta.get_field(name)
            yield Edit(row, subject, name, title or capfirst(field.verbose_name), old, new)
