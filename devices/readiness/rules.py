"""What decides a suite's state. Each rule is one condition on its recipient, and the database applies it.

Filters, totals, pages and targets all ask the same conditions, so they cannot disagree.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property
from itertools import compress
from typing import Any

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, TextChoices, Value, When
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.actors import Actor, rights_of
from accounts.walls import NOTHING
from devices import holders
from devices.holders import suite_recipients
from devices.models import Device, DeviceCertificate, Omb
from devices.models.device import is_security_manager
from devices.models.omb import is_polled
from devices.polling.findings import offer_finding, serial_finding
from devices.polling.strays import stray_beside, strays_beside
from devices.trust import Trust
from facilities.claims import is_contested
from facilities.models import Auditorium, Suite
from flmcore.findings import Finding, error, warning
from plumbing.prepared import prepared


class State(TextChoices):
    """Worst first."""

    NOT_READY = "not_ready", gettext_lazy("Not ready")
    IN_DOUBT = "in_doubt", gettext_lazy("In doubt")
    READY = "ready", gettext_lazy("Ready")


Said = Iterable[tuple[DeviceCertificate, Finding]]

_ANY_TIME = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Rule:
    name: str
    state: State  # at best, where it applies
    applies: Callable[["Judge"], Q | Exists]
    # For all the recipients that it applies to at once. None where the chain's or the cinema's findings say it.
    words: Callable[["Judge", Sequence[DeviceCertificate]], Said] | None = None


@dataclass(frozen=True)
class Judge:
    """The rules, as one actor sees them at one time."""

    actor: Actor
    now: datetime = field(default_factory=lambda: timezone.now())
    in_date: Q | None = None  # for a booking: the recipients that last through it
    closed: Q = field(default_factory=lambda: NOTHING)  # and those whose screen is closed for all of it
    lists: Trust | None = None  # the actor's, if they are loaded already

    @cached_property
    def trust(self) -> Trust:
        return self.lists or Trust.load(self.actor)

    def apply(self, rows: Collection[int]) -> dict[int, list[Rule]]:
        """The rules that apply to each of these recipients. All that the SQL is built from is in `terms`."""
        terms = replace(self, actor=rights_of(self.actor), now=_ANY_TIME, lists=self.trust)
        outcomes = _outcomes(terms, rows=list(rows), now=self.now)
        return {pk: list(compress(RULES, applies)) for pk, *applies in outcomes}

    def recipients(self, *states: State) -> QuerySet[DeviceCertificate]:
        """Those in one of these states. Doubts cost most, so they are weighed only where it matters."""
        tells_doubt = (State.READY in states) != (State.IN_DOUBT in states)
        deciding = (State.NOT_READY, State.IN_DOUBT) if tells_doubt else (State.NOT_READY,)
        cases = (When(r.applies(self), then=Value(r.state.value)) for r in RULES if r.state in deciding)
        state = Case(*cases, default=Value(State.READY.value))
        return suite_recipients().alias(state=state).filter(state__in=states)

    def suites(self, *states: State) -> Q:
        """The suites in one of these states. One with no recipient is not ready."""
        if not states:
            return NOTHING
        if State.NOT_READY in states:
            return ~self.suites(*(set(State) - set(states)))
        return Q(Exists(self.recipients(*states).filter(device__suite=OuterRef("pk"))))

    def auditoriums(self, state: State) -> Q:
        """An auditorium is in the state of its worst suite, and not ready with none."""

        def has_suite(condition: Q) -> Q:
            return Q(Exists(Suite.objects.filter(condition, auditorium=OuterRef("pk"), retired_at=None)))

        if state is State.READY:
            return ~is_bare() & ~has_suite(~self.suites(State.READY))
        is_dark = is_bare() | has_suite(self.suites(State.NOT_READY))
        return is_dark if state is State.NOT_READY else has_suite(self.suites(state)) & ~is_dark


@prepared
def _outcomes(terms: Judge, *, rows: Collection[int], now: datetime) -> QuerySet[DeviceCertificate, Any]:
    judge = replace(terms, now=now)
    tests = [Case(When(rule.applies(judge), then=1), default=0) for rule in RULES]
    return DeviceCertificate.objects.filter(pk__in=rows).order_by().values_list("pk", *tests)


def current_suites(actor: Actor) -> QuerySet[Suite]:
    """The suites that KDMs may be made for, loaded as `assess` needs them."""
    suites = Suite.objects.visible_to(actor).filter(retired_at=None, auditorium__facility__archived_at=None)
    return suites.select_related("auditorium__facility__organisation")


def bare_auditoriums(actor: Actor) -> QuerySet[Auditorium]:
    """Those in use that have no suite, and so will be dark."""
    rooms = Auditorium.objects.visible_to(actor).filter(retired_at=None, facility__archived_at=None)
    return rooms.filter(is_bare()).select_related("facility__organisation")


def is_bare() -> Q:
    return ~Q(Exists(Suite.objects.filter(auditorium=OuterRef("pk"), retired_at=None)))


def lasts(start: datetime, end: datetime) -> Q:
    return Q(valid_from__lte=start, valid_until__gte=end)


def _is_out_of_date(judge: Judge) -> Q:
    return ~(lasts(judge.now, judge.now) if judge.in_date is None else judge.in_date)


def _plays_no_picture(judge: Judge) -> Q:
    blocks = Device.objects.filter(
        is_security_manager(), is_active=True, suite__isnull=False, auditorium=OuterRef("device__auditorium")
    )
    for_sound = DeviceCertificate.objects.filter(
        device=OuterRef("pk"), is_recipient=True, retired_at=None, is_for_audio=True
    )
    return Q(is_for_audio=True) & ~Q(Exists(blocks.exclude(Exists(for_sound))))


def _say_no_picture(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    message = _(
        "This certificate is an audio processor’s, and no media block plays the picture here. "
        "Add the media block, in a suite of its own."
    )
    return ((row, error("no-security-manager", message)) for row in rows)


def _say_stored_doubts(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    return ((row, Finding.from_json(doubt)) for row in rows for doubt in row.doubts or ())


def _doubted_audio() -> QuerySet[DeviceCertificate]:
    return holders.audio_recipients().filter(doubts__isnull=False)


def _has_doubted_audio(judge: Judge) -> Exists:
    return Exists(_doubted_audio().filter(device__suite=OuterRef("device__suite")))


def _say_audio_doubts(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    beside = _doubted_audio().filter(device__suite__in=[row.device.suite_id for row in rows])
    return _say_stored_doubts(judge, list(beside.select_related("device")))


def _shows_another_key(judge: Judge) -> Exists:
    ombs = Omb.objects.filter(is_polled(), device=OuterRef("device")).exclude(shown_key="")
    ombs = ombs.exclude(shown_key=OuterRef("excused_key"))
    return Exists(ombs.filter(~Q(shown_key=OuterRef("certificate__public_key_thumbprint"))))


def _say_another_key(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    ombs = Omb.objects.in_bulk([row.device_id for row in rows])
    message = _(
        "When it was last polled, the media block showed another key than the one on file. "
        "The cinema should poll it again, or confirm that this is the right unit."
    )
    for row in rows:
        omb = ombs.get(row.device_id)
        yield row, (omb and offer_finding(omb)) or warning("omb-key-differs", message)


def _has_stray_key(judge: Judge) -> Exists:
    strays = strays_beside(OuterRef("device__suite"), OuterRef("device__auditorium"))
    return Exists(strays.exclude(shown_key=OuterRef("excused_key")))


def _say_stray_key(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    message = _(
        "When it was last polled, %(device)s showed a key that no KDM for this screen is made for. "
        "The cinema should put that unit’s certificate on file, or confirm that this is the right unit."
    )
    for row in rows:
        if stray := stray_beside(row.device, row.excused_key):
            yield row, warning("omb-key-differs", message % {"device": stray.device})


def _shows_another_serial(judge: Judge) -> Exists:
    return Exists(Omb.objects.filter(is_polled(), device=OuterRef("device"), serial_differs=True))


def _say_another_serial(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    return ((row, serial_finding()) for row in rows)


def _say_overruled(judge: Judge, rows: Sequence[DeviceCertificate]) -> Said:
    message = _(
        "The operator has found that this certificate is not this unit’s. Upload its own, or retire the unit."
    )
    return ((row, warning("key-overruled", message)) for row in rows)


RULES = (
    Rule("unfit", State.NOT_READY, lambda judge: Q(can_receive_keys=False)),
    Rule("out_of_date", State.NOT_READY, _is_out_of_date),
    Rule("closed", State.NOT_READY, lambda judge: judge.closed),
    Rule("distrusted", State.NOT_READY, lambda judge: judge.trust.refuses()),
    Rule("no_picture", State.NOT_READY, _plays_no_picture, _say_no_picture),
    Rule("another_unit", State.IN_DOUBT, lambda judge: Q(doubts__isnull=False), _say_stored_doubts),
    Rule("another_audio_unit", State.IN_DOUBT, _has_doubted_audio, _say_audio_doubts),
    Rule("another_key", State.IN_DOUBT, _shows_another_key, _say_another_key),
    Rule("stray_key", State.IN_DOUBT, _has_stray_key, _say_stray_key),
    Rule("another_serial", State.IN_DOUBT, _shows_another_serial, _say_another_serial),
    Rule("overruled", State.IN_DOUBT, lambda judge: Q(is_overruled=True), _say_overruled),
    Rule(
        "another_suite",
        State.IN_DOUBT,
        lambda judge: holders.yields_to_another(judge.actor),
        lambda judge, rows: holders.name_others(rows, judge.actor),
    ),
    Rule("contested", State.IN_DOUBT, lambda judge: is_contested("device__facility")),
    Rule(
        "claimed_later",
        State.READY,
        lambda judge: holders.is_claimed_later(judge.actor),
        lambda judge, rows: holders.name_claimants(rows, judge.actor),
    ),
)
