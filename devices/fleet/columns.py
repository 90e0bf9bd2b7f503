"""The columns of the fleet: where each comes from in SQL, and how its values sort and fall into groups."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import Any

from django.db.models import Case, DateTimeField, F, OuterRef, Q, Subquery, TextField, Value, When
from django.db.models.functions import Coalesce
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from devices.models import Component, Device, DeviceCertificate, OmbPoll
from devices.models.device import STANDARD_TYPES
from devices.readiness import Judge, State
from devices.readiness.reasons import NO_MEDIA_BLOCK, REASONS, reason_of
from flmcore.text import sort_key

PLACES = {
    "suite": _("In a suite"),
    "auditorium": _("Outside any suite"),
    "facility": _("Serves the whole cinema"),
    "unassigned": _("Waiting to be placed"),
    "out_of_service": _("Out of service"),
    "shelf": Device.Custody.SHELF.label,
    "repair": Device.Custody.REPAIR.label,
}
_IS_SPARE = Q(retired_at__isnull=False)  # it still names the screen that it was taken from


@dataclass(frozen=True)
class Bucket:
    """The rows that are alike in one column. `filters` finds just those."""

    rank: Any
    label: str = field(compare=False)
    filters: dict[str, str] = field(compare=False)


@dataclass(frozen=True)
class Column:
    title: Any
    of_unit: Callable[[Judge], Any]
    bucket: Callable[[Any], Bucket]  # of any value but `nothing`
    rank: Callable[[Any], Any] = sort_key
    nothing: Any = ""  # what an empty cell holds
    of_gap: Any = None  # for a screen that has no unit to show; `nothing` unless given


def quarter_of(day: date) -> date:
    return date(day.year, day.month - (day.month - 1) % 3, 1)


def next_quarter(start: date) -> date:
    return quarter_of(start + timedelta(days=100)) if start < quarter_of(date.max) else date.max


def quarter_label(start: date) -> str:
    return _("%(year)d Q%(quarter)d") % {"year": start.year, "quarter": start.month // 3 + 1}


def _named(parameter: str, labels: Any = None) -> Callable[[str], Bucket]:
    def bucket(text: str) -> Bucket:
        label = str((labels or {}).get(text, text))
        return Bucket((sort_key(label), text), label, {parameter: text})

    return bucket


def _quarter(end: datetime) -> Bucket:
    start = quarter_of(end.date())
    span = {"expires_from": str(start), "expires_before": str(next_quarter(start))}
    return Bucket(start, quarter_label(start), span)


def _day(seen: datetime) -> Bucket:
    day = seen.date()
    return Bucket(day, date_format(day), {"seen_from": str(day), "seen_before": str(day + timedelta(days=1))})


def _state(reason: str) -> Bucket:
    state = REASONS[reason].state
    return Bucket(list(State).index(state), str(state.label), {"state": state.value})


def _reason(name: str) -> Bucket:
    return Bucket(list(REASONS).index(name), REASONS[name].label, {"reason": name})


def _screen(judge: Judge) -> Case:
    stands = When(retired_at=None, auditorium__isnull=False, then="auditorium__name")
    return Case(stands, default=Value(""), output_field=TextField())


def _serial(judge: Judge) -> Coalesce:
    return Coalesce("serial", Value(""), output_field=TextField())


def _place(judge: Judge) -> Case:
    return Case(
        When(_IS_SPARE, then=F("custody")),
        When(is_active=False, then=Value("out_of_service")),
        When(suite__isnull=False, then=Value("suite")),
        When(auditorium__isnull=False, then=Value("auditorium")),
        When(is_unassigned=True, then=Value("unassigned")),
        default=Value("facility"),
    )


def _first_version(judge: Judge) -> Coalesce:
    versions = Component.objects.filter(device=OuterRef("pk")).exclude(version="").values("version")
    return Coalesce(Subquery(versions[:1]), Value(""), output_field=TextField())


def _end(judge: Judge) -> Subquery:
    held = DeviceCertificate.objects.filter(device=OuterRef("pk"), is_recipient=True, retired_at=None)
    return Subquery(held.order_by().values("valid_until"))


def _suite_reason(judge: Judge) -> Case:
    return Case(When(_IS_SPARE | Q(suite=None), then=Value("")), default=reason_of("suite", judge))


def _last_answer(judge: Judge) -> Subquery:
    answers = OmbPoll.objects.visible_to(judge.actor).filter(omb=OuterRef("pk"), error_code="")
    return Subquery(answers.values("at")[:1], output_field=DateTimeField())


def _itself(moment: datetime) -> datetime:
    return moment


# The cinema is not among them: every row has one, and is sorted by it in the database.
COLUMNS = {
    "screen": Column(_("Screen"), _screen, _named("screen"), of_gap=F("name")),
    "type": Column(
        _("Type"),
        lambda judge: F("type"),
        _named("type", STANDARD_TYPES),
        lambda kind: sort_key(str(STANDARD_TYPES.get(kind, kind))),
    ),
    "place": Column(_("Stands"), _place, _named("place", PLACES), list(PLACES).index),
    "maker": Column(_("Maker"), lambda judge: F("manufacturer"), _named("maker")),
    "model": Column(_("Model"), lambda judge: F("model"), _named("model")),
    "serial": Column(_("Serial"), _serial, _named("serial")),
    "version": Column(_("Versions"), _first_version, _named("version")),
    "expires": Column(_("Certificate ends"), _end, _quarter, _itself, nothing=None),
    "state": Column(_("State"), _suite_reason, _state, list(REASONS).index, of_gap=Value(NO_MEDIA_BLOCK)),
    "reason": Column(_("Reason"), _suite_reason, _reason, list(REASONS).index, of_gap=Value(NO_MEDIA_BLOCK)),
    "seen": Column(_("Last seen"), _last_answer, _day, _itself, nothing=None),
}
TITLES = {"cinema": _("Cinema")} | {name: column.title for name, column in COLUMNS.items()}
