"""News of judgements, which are derived and so have no moment of writing at which to announce them.

A survey works out how things stand for one organisation, and the news is how that differs from the last time.
So no cause can be forgotten: an edit, a poll, a block, another cinema's key or the date all show alike.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import Case, Value, When

from accounts.actors import Actor
from devices.readiness import Judge, State, bare_auditoriums, current_suites
from facilities.models import Auditorium
from feeds.models.webhook import EventType
from feeds.webhooks.news import News, news_of
from flmcore.batches import batched

Facts = dict[str, Any]  # as JSON gives them back


@dataclass(frozen=True)
class Survey:
    facts: Callable[[Judge], Facts]
    news: Callable[[Actor, Facts, Facts], Iterable[News]]  # from the facts before, and now
    # Changes with whatever the facts follow from, beside the inventory, trust and the date.
    version: Callable[[], Hashable] = lambda: None


def _troubled_screens(judge: Judge) -> Facts:
    """For each auditorium that is not wholly ready, the states of the suites that are not, worst first."""
    state = Case(
        When(judge.suites(State.IN_DOUBT), then=Value(State.IN_DOUBT.value)),
        default=Value(State.NOT_READY.value),
    )
    suites = current_suites(judge.actor).exclude(judge.suites(State.READY)).order_by()
    states = defaultdict(list)
    for auditorium, each in suites.values_list("auditorium", state):
        states[str(auditorium)].append(each)
    for auditorium in bare_auditoriums(judge.actor).order_by().values_list("pk", flat=True):
        states[str(auditorium)].append(State.NOT_READY.value)
    return {auditorium: sorted(each, key=State.values.index) for auditorium, each in states.items()}


def _readiness_news(actor: Actor, before: Facts, now: Facts) -> Iterator[News]:
    # One that has closed, or gone out of sight, has not become ready.
    in_use = Auditorium.objects.visible_to(actor).filter(retired_at=None, facility__archived_at=None)
    cinemas: dict[Any, dict[str, str]] = defaultdict(dict)
    for batch in batched((pk for pk in before | now if before.get(pk) != now.get(pk)), 500):
        rows = in_use.filter(pk__in=batch).values_list("pk", "name", "facility", "facility__identifier")
        for pk, name, facility, identifier in rows:
            cinemas[facility, identifier][name] = now.get(str(pk), [State.READY.value])[0]
    for (facility, identifier), states in cinemas.items():
        yield news_of(EventType.READINESS_CHANGED, facility, identifier, states, states=states)


# Apps above this one add theirs.
SURVEYS: dict[str, Survey] = {EventType.READINESS_CHANGED: Survey(_troubled_screens, _readiness_news)}
