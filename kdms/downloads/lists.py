"""Many facilities in one file: a spreadsheet, or DCP-o-matic's list. Memory holds one batch at a time."""

import shutil
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from datetime import datetime, timedelta
from operator import attrgetter
from pathlib import Path
from typing import IO, Any
from uuid import UUID

from django.db.models import Case, F, QuerySet, Value, When
from django.http import FileResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from devices.models import Device
from devices.readiness import Judge, Member, Readiness, State, bare_auditoriums, current_suites
from devices.trust import BLOCKED
from facilities.models import Auditorium, Facility, Suite
from facilities.namesakes import town
from flm_export.formats import document as doc
from flm_export.formats.dcpomatic.records import Cinema, Screen, origin_notes, screen_name
from flm_export.formats.dcpomatic.writer import write_database
from flm_export.formats.sheets.writer import SHEET_WRITERS, rows_of
from flm_export.revisions.inventory import RECORDS, Inventory, parent_field
from flmcore.batches import batched
from flmcore.names import name_key
from flmcore.values import zone_of
from kdms.targets import Target, targets_for

# By the name that commands and the API give them.
LIST_FORMATS = {
    "csv": _("Spreadsheet (CSV)"),
    "xlsx": _("Spreadsheet (Excel)"),
    "dcpomatic": _("DCP-o-matic cinema list"),
}
BATCH = 100

_FILES = {
    "csv": ("cinemas.csv", "text/csv; charset=utf-8"),
    "xlsx": ("cinemas.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "dcpomatic": ("cinemas.sqlite3", "application/vnd.sqlite3"),
}


def list_response(
    facilities: QuerySet[Facility], format: str, actor: Actor, only: Set[UUID] | None = None
) -> FileResponse:
    """The file is whole before its first byte is sent, so that a failure cannot pass for a short list."""
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    write_list(facilities, format, actor, file, only)
    file.seek(0)
    name, content_type = _FILES[format]
    headers = {"Cache-Control": "private, no-store"}
    return FileResponse(file, as_attachment=True, filename=name, content_type=content_type, headers=headers)


def write_list(
    facilities: QuerySet[Facility],
    format: str,
    actor: Actor,
    stream: IO[bytes],
    only: Set[UUID] | None = None,
) -> None:
    """Those of the facilities that the actor may see, less the archived. Whole, or with `only` these auditoriums."""
    # Taken first, so that an edit during the export counts as made after it.
    now = timezone.now()
    chosen = Facility.objects.visible_to(actor).filter(pk__in=facilities.values("pk"), archived_at=None)
    ordered = chosen.order_by("sort_key", "pk")
    if format in SHEET_WRITERS:
        batches = batched(ordered.iterator(chunk_size=BATCH), BATCH)
        SHEET_WRITERS[format]((row for batch in batches for row in _rows(batch, actor, now, only)), stream)
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cinemas.sqlite3")
        cinemas = list(ordered.annotate(city=town()))
        names, batches = _distinct_names(cinemas), batched(cinemas, BATCH)
        write_database((each for batch in batches for each in _cinemas(batch, names, actor, now, only)), path)
        with path.open("rb") as file:
            shutil.copyfileobj(file, stream)


def _rows(
    facilities: Sequence[Facility], actor: Actor, now: datetime, only: Set[UUID] | None
) -> Iterator[list[str]]:
    judge = Judge(actor)
    label = Case(*(When(judge.auditoriums(state), then=Value(str(state.label))) for state in State))
    screens = Auditorium.objects.filter(facility__in=facilities, retired_at=None).annotate(label=label)
    labels: dict[UUID, dict[str, str]] = defaultdict(dict)
    for pk, facility_id, name, text in screens.values_list("pk", "facility", "name", "label"):
        if only is None or pk in only:
            labels[facility_id][name] = text
    for facility, content in zip(facilities, _contents(facilities), strict=True):
        rooms = tuple(
            room for room in content.auditoriums if only is None or room.name in labels[facility.pk]
        )
        yield from rows_of(replace(content, auditoriums=rooms), now, labels[facility.pk])


def _contents(facilities: Sequence[Facility]) -> Iterator[doc.Facility]:
    """Without certificates. No lock is held, so children are read before the parents that they point to."""
    devices = _grouped(Device.objects.filter(facility__in=facilities, retired_at=None), "facility_id")
    suites = Suite.objects.filter(auditorium__facility__in=facilities)
    suites_of = _grouped(suites.annotate(facility=F("auditorium__facility")), "facility")
    auditoriums = _grouped(Auditorium.objects.filter(facility__in=facilities), "facility_id")
    parts: dict[Any, list[Any]] = {}
    for model in RECORDS:
        rows = model.objects.filter(**{f"{model.facility_path}__in": facilities})
        for parent, members in _grouped(rows, f"{parent_field(model)}_id").items():
            parts[model, parent] = members
    for facility in facilities:
        pk = facility.pk
        yield Inventory(
            facility, auditoriums[pk], suites_of[pk], devices[pk], defaultdict(list), parts
        ).content()


def _grouped(rows: Iterable[Any], attribute: str) -> defaultdict[UUID, list[Any]]:
    groups, key_of = defaultdict(list), attrgetter(attribute)
    for row in rows:
        groups[key_of(row)].append(row)
    return groups


def _distinct_names(facilities: Sequence[Any]) -> dict[UUID, str]:
    """DCP-o-matic shows and finds a cinema by its name alone, so namesakes add their city, or else their ID."""
    names = {each.pk: str(each) for each in facilities}
    for detail in ("city", "identifier"):
        details = {each.pk: getattr(each, detail) for each in facilities}
        counts = Counter(map(name_key, names.values()))
        names |= {
            pk: f"{n} ({details[pk]})" for pk, n in names.items() if details[pk] and counts[name_key(n)] > 1
        }
    return names


def _cinemas(
    facilities: Sequence[Facility],
    names: Mapping[UUID, str],
    actor: Actor,
    now: datetime,
    only: Set[UUID] | None,
) -> Iterator[Cinema]:
    suites = current_suites(actor).filter(auditorium__facility__in=facilities)
    ordered = suites.order_by("position", "pk")
    bare = bare_auditoriums(actor).filter(facility__in=facilities)
    found = targets_for([*ordered, *bare], actor)
    found = [target for target in found if only is None or target.readiness.auditorium.pk in only]
    found.sort(key=attrgetter("readiness.auditorium.position", "readiness.auditorium.pk"))
    targets_of = _grouped(found, "facility.pk")
    for facility in facilities:
        targets: list[Target] = targets_of[facility.pk]
        auditoriums = _grouped((target.readiness for target in targets), "auditorium.pk").values()
        yield Cinema(
            name=names[facility.pk],
            emails=tuple(targets[0].kdm_emails) if targets else (),
            notes=origin_notes(facility.identifier, now),
            utc_offset=_offset(facility, now),
            screens=tuple(
                _screen(state, screen_name(state.auditorium.name, index, len(states)))
                for states in auditoriums
                for index, state in enumerate(states)
            ),
        )


def _offset(facility: Facility, now: datetime) -> int | None:
    zone = zone_of(facility.time_zone, facility.utc_offset)
    return (now.astimezone(zone).utcoffset() or timedelta()) // timedelta(minutes=1) if zone else None


def _screen(state: Readiness, name: str) -> Screen:
    """DCP-o-matic makes a KDM for any recipient that it is given, so a suite that is not ready has none."""
    blocked = [member for member in state.trusted_devices if _is_blocked(member)]
    allowed = (member for member in state.trusted_devices if member not in blocked)
    trusted = tuple(filter(None, map(_certificate_or_thumbprint, allowed)))
    # With no device listed, a KDM trusts any projector: the blocked one too.
    if state.recipient and state.ready and (trusted or not blocked):
        recipient = _certificate_or_thumbprint(state.recipient)
        notes = [
            *(f"In doubt: {problem.finding.message}" for problem in state.problems if problem.is_doubt),
            str(state.recipient.device),
            *(f"{member.device} is blocked, and left out." for member in blocked),
            *(f"{member.device} needs a KDM of its own." for member in state.audio_recipients),
        ]
        return Screen(name=name, notes="\n".join(notes), recipient=recipient, trusted_devices=trusted)
    cause = state.findings[0].message if not state.ready else f"{blocked[0].device} is blocked."
    return Screen(name=name, notes=f"Not ready for KDMs: {cause}", trusted_devices=trusted)


def _is_blocked(member: Member) -> bool:
    return any(finding.code == BLOCKED for finding in member.certificate_findings)


def _certificate_or_thumbprint(member: Member) -> str:
    leaf = member.certificate.certificate if member.certificate else None
    return leaf.pem if leaf and leaf.is_readable else member.device.known_thumbprint or ""
