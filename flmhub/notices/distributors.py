"""A daily digest of the screens whose KDMs are stale, and of those that opened or closed."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial
from uuid import UUID

from django.db.models import Count, Min, QuerySet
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
    users = readers(Organisation.Kind.DISTRIBUTOR)
    Digest.objects.exclude(user__in=users).delete()
    newcomers = users.exclude(pk__in=Digest.objects.values("user"))
    Digest.objects.bulk_create(Digest(user=user, told_through_run=run - 1) for user in newcomers)


def letters(run: int, now: datetime) -> Iterator[Letter]:
    due = Digest.objects.exclude(sent_at__gt=now - INTERVAL).select_related("user__organisation")
    for digest in due.order_by("pk"):
        changes = KeyChange.objects.filter(run__gt=digest.told_through_run, run__lte=run)
        revisions = Revision.objects.visible_to(digest.user).filter(pk__in=changes.values("revision"))
        totals = revisions.aggregate(cinemas=Count("facility", distinct=True), since=Min("issued_at"))
        move_on = partial(Digest.objects.filter(pk=digest.pk).update, told_through_run=run)
        if not totals["cinemas"]:
            move_on()
            continue
        sections = _sections(digest.user, revisions)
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
        yield Letter(digest.user, subject % totals, "digest", context, partial(move_on, sent_at=now))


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
