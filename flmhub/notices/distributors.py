"""A daily digest of the screens whose KDMs are stale."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial
from typing import Any
from uuid import UUID

from django.db.models import Count, Min, QuerySet
from django.urls import reverse
from django.utils.translation import ngettext

from accounts.mail import one_line, public_link
from accounts.models import Organisation, User
from facilities.models import Facility
from flm_export.models import Revision
from flmhub.models import Digest, KeyChange
from flmhub.notices.letters import LISTED, Letter, readers

INTERVAL = timedelta(days=1)
KEPT = timedelta(days=90)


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
        subject = ngettext(
            "Keys changed at %(cinemas)d cinema", "Keys changed at %(cinemas)d cinemas", totals["cinemas"]
        )
        context = {
            "cinemas": _cinemas(digest.user, revisions),
            "more": max(0, totals["cinemas"] - LISTED),
            "link": public_link(f"{reverse('admin:index')}screens/?changed_since={totals['since']:%Y-%m-%d}"),
        }
        yield Letter(digest.user, subject % totals, "digest", context, partial(move_on, sent_at=now))


def _cinemas(user: User, revisions: QuerySet[Revision]) -> list[dict[str, Any]]:
    changed = Facility.objects.visible_to(user).filter(pk__in=revisions.values("facility"))
    listed = list(changed.order_by("name", "pk")[:LISTED])
    screens: dict[UUID, dict[str, None]] = defaultdict(dict)
    for facility, names in (
        revisions.filter(facility__in=listed).order_by("pk").values_list("facility", "rekeyed_auditoriums")
    ):
        screens[facility] |= dict.fromkeys(names)
    return [
        {
            "name": one_line(facility),
            "identifier": one_line(facility.identifier),
            "screens": one_line(", ".join(screens[facility.pk])),
        }
        for facility in listed
    ]
