"""How far a mirrored cinema may have fallen behind its source. All who see the cinema may know this much."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from uuid import UUID

from django.db.models import Count, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from facilities.models import Facility
from feeds import models
from feeds.models.subscription import Override
from flmcore.findings import Finding, warning

# Beyond two missed checks, for a busy queue and a long first fetch.
_GRACE = timedelta(minutes=15)


class State(StrEnum):
    CURRENT = "current"
    FAILING = "failing"  # the list or this cinema's FLM cannot be had, or the list has lost the cinema
    OVERDUE = "overdue"  # nothing has failed, but the checks do not happen
    PAUSED = "paused"


@dataclass(frozen=True)
class Mirror:
    state: State
    agreed_at: datetime | None  # when the cinema was last known to be what its source has
    overrides: int = 0
    overtaken: tuple[str, ...] = ()  # auditoriums whose overridden unit the source has changed since

    @property
    def is_stale(self) -> bool:
        return self.state is not State.CURRENT

    @property
    def findings(self) -> list[Finding]:
        return self.findings_of(*self.overtaken)

    def findings_of(self, *auditoriums: str) -> list[Finding]:
        message = _(
            "The media block of auditorium %(name)s was overridden here, and the source has changed it since. "
            "KDMs are made for the source’s. Check with the cinema which is there."
        )
        names = (name for name in auditoriums if name in self.overtaken)
        return [*self._lag(), *(warning("override-overtaken", message % {"name": name}) for name in names)]

    def _lag(self) -> list[Finding]:
        if not self.is_stale:
            return []
        cause = {
            State.FAILING: _("This cinema is copied from another system, and the copying fails."),
            State.OVERDUE: _("This cinema is copied from another system, and the copying is overdue."),
            State.PAUSED: _("This cinema is copied from another system, and the copying is paused."),
        }[self.state]
        if self.agreed_at:
            time = f"{self.agreed_at.astimezone(UTC):%Y-%m-%d at %H:%M} UTC"
            risk = _("A media block swapped since %(time)s may be missing here.") % {"time": time}
        else:
            risk = _("A media block swapped lately may be missing here.")
        return [warning("mirror-stale", f"{cause} {risk} {_('Check with the exhibitor.')}")]


def mirrors_of(facilities: Iterable[Facility], now: datetime | None = None) -> dict[UUID, Mirror]:
    """For those that are mirrored, in one query, and a second for overrides; in none if none is."""
    mirrored = {facility.pk for facility in facilities if facility.mirrored_from}
    return judge(followed().filter(facility__in=mirrored), now) if mirrored else {}


def followed() -> QuerySet[models.Mirror]:
    """The rows of cinemas that are on the hub and in their source's hands."""
    ended = Q(state__in=[models.Mirror.State.GONE, models.Mirror.State.DETACHED]) | Q(facility=None)
    return models.Mirror.objects.exclude(ended)


def judge(rows: QuerySet[models.Mirror], now: datetime | None = None) -> dict[UUID, Mirror]:
    now, mirrors = now or timezone.now(), {}
    rows = rows.annotate(overridden=Count("overrides"))
    for facility, agreed_at, listing, failures, list_failures, is_active, minutes, count in rows.values_list(
        *("facility", "agreed_at", "state", "failures"),
        *("subscription__list_failures", "subscription__is_active", "subscription__interval_minutes"),
        "overridden",
    ):
        if not is_active:
            state = State.PAUSED
        elif failures or list_failures or listing != models.Mirror.State.LISTED:
            state = State.FAILING
        elif agreed_at is None or now - agreed_at > 2 * timedelta(minutes=minutes) + _GRACE:
            state = State.OVERDUE
        else:
            state = State.CURRENT
        mirrors[facility] = Mirror(state, agreed_at, count)
    overridden = [facility for facility, mirror in mirrors.items() if mirror.overrides]
    overtaken = Override.objects.filter(mirror__facility__in=overridden, is_overtaken=True).order_by(
        "auditorium"
    )
    for facility, name in overtaken.values_list("mirror__facility", "auditorium").distinct():
        mirrors[facility] = replace(mirrors[facility], overtaken=(*mirrors[facility].overtaken, name))
    return mirrors


def note_agreement(subscription: models.Subscription, unusable: dict[str, Finding]) -> None:
    """The list has just been taken in, or has not changed. Call this inside `holding`."""
    settled = subscription.mirrors.filter(state=models.Mirror.State.LISTED, fetch_at=None)
    settled.exclude(identifier__in=unusable).update(agreed_at=timezone.now(), failures=0, findings=[])
    for identifier, finding in unusable.items():
        settled.filter(identifier=identifier).update(failures=1, findings=[finding.as_json()])
