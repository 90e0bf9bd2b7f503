"""The screens whose KDMs are stale, and those that opened or closed: a mail to a burst, or one a day."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial
from uuid import UUID

from django.db.models import Count, Max, Min, QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from accounts.models import Organisation, User
from facilities.models import Facility
from flm_export.models import Revision
from flm_export.revisions.events import Event, Happening, by_event, latest_of
from flmhub.models import Digest, KeyChange
from flmhub.notices.letters import LISTED, Letter, readers
from plumbing.mail import one_line, public_link

INTERVAL = timedelta(days=1)
# A burst is over when nothing has changed for two runs, a minute apart. One that goes on is told of meanwhile.
QUIET = timedelta(seconds=100)
LONGEST_WAIT = timedelta(minutes=10)
KEPT = timedelta(days=90)

_HEADINGS = {
    Event.KEYS_CHANGED: _(
        "Recipients or trusted devices have changed at these screens. Make their KDMs again."
    ),
    Event.NEW: _("These screens are new."),
    Event.REOPENED: _(
        "These screens have reopened. Check their KDMs, since their keys may have changed meanwhile."
    ),
    Event.RENAMED: _("These screens were renamed. That alone needs no new KDMs."),
    Event.CLOSED: _("These screens were closed, and need no more KDMs."),
}


def collect_changes(run: int, now: datetime) -> None:
    KeyChange.objects.filter(run=None).update(run=run, seen_at=now)
    KeyChange.objects.filter(seen_at__lt=now - KEPT).delete()
    # Whoever begins to read, or begins again, starts with this run rather than with all that is kept.
    members = readers(Organisation.Kind.DISTRIBUTOR)
    Digest.objects.exclude(membership__in=members).delete()
    newcomers = members.exclude(pk__in=Digest.objects.values("membership"))
    Digest.objects.bulk_create(Digest(membership=member, told_through_run=run - 1) for member in newcomers)


def letters(run: int, now: datetime, *, patient: bool) -> Iterator[Letter]:
    """`patient` waits for the end of a burst."""
    latest = KeyChange.objects.aggregate(run=Max("run", default=0))["run"]
    due = Digest.objects.filter(told_through_run__lt=latest).exclude(
        membership__user__wants_digest=True, sent_at__gt=now - INTERVAL
    )
    for digest in due.select_related("membership__user").order_by("pk"):
        user = digest.membership.user.acting_for(digest.membership.organisation_id)
        changes = KeyChange.objects.filter(run__gt=digest.told_through_run, run__lte=run)
        revisions = Revision.objects.visible_to(user).filter(pk__in=changes.values("revision"))
        totals = revisions.aggregate(cinemas=Count("facility", distinct=True), since=Min("issued_at"))
        move_on = partial(Digest.objects.filter(pk=digest.pk).update, told_through_run=run)
        if not totals["cinemas"]:
            move_on()
            continue
        if patient and _is_going_on(changes.filter(revision__in=revisions), now):
            continue
        sections = _sections(user, revisions)
        count = totals["cinemas"]
        if count <= LISTED and sections.keys() <= {Event.CLOSED, Event.RENAMED}:
            subject = ngettext(
                "Screens changed at %(cinemas)d cinema", "Screens changed at %(cinemas)d cinemas", count
            )
        else:
            subject = ngettext(
                "Keys changed at %(cinemas)d cinema", "Keys changed at %(cinemas)d cinemas", count
            )
        context = {
            "sections": [
                (heading, sections[event]) for event, heading in _HEADINGS.items() if event in sections
            ],
            "more": max(0, totals["cinemas"] - LISTED),
            "link": public_link(f"{reverse('admin:index')}screens/?changed_since={totals['since']:%Y-%m-%d}"),
        }
        yield Letter(user, subject % totals, "digest", context, partial(move_on, sent_at=now))


def _is_going_on(burst: QuerySet[KeyChange], now: datetime) -> bool:
    seen = burst.aggregate(first=Min("seen_at", default=now), last=Max("seen_at", default=now))
    return bool(now - seen["last"] < QUIET and now - seen["first"] < LONGEST_WAIT)


def _sections(user: User, revisions: QuerySet[Revision]) -> dict[Event, list[dict[str, str]]]:
    changed = Facility.objects.visible_to(user).filter(pk__in=revisions.values("facility"))
    listed = list(changed.order_by("name", "pk")[:LISTED])
    happened: dict[UUID, list[Happening]] = defaultdict(list)
    for revision in revisions.filter(facility__in=listed).defer("gzipped").order_by("pk"):
        happened[revision.facility_id] += revision.auditorium_events
    sections = defaultdict(list)
    for facility in listed:
        cinema = {"name": one_line(facility), "identifier": one_line(facility.identifier)}
        for event, names in by_event(latest_of(happened[facility.pk])).items():
            sections[event].append(cinema | {"screens": one_line(", ".join(names))})
    return sections
