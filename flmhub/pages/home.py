"""The first page. For an exhibitor it answers: will every screen get working keys?"""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from math import ceil
from typing import Any, cast
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import Organisation, User
from devices.fleet.memory import Memory
from devices.fleet.table import current_screens
from devices.holders import key_contests, suite_recipients
from devices.models import DeviceCertificate, Omb
from devices.models.omb import is_polled
from devices.pki.checks import EXPIRY_WARNING
from devices.readiness import Judge, State
from facilities.claims import contested_keys
from facilities.closures import closed_today
from facilities.models import Facility, Share
from flm_export.models import Publication, Revision
from flmhub.pages.cards import cards_for
from flmhub.pages.search import next_month
from flmhub.services import services
from plumbing.pages import render_page

_LISTED = 6
_BY_NAME = ("facility__sort_key", "facility", "sort_key", "pk")
_MONTHS = 12
_BAR_PERCENT = 80  # of the chart's height; the figure stands in the rest
_RECENT = timedelta(days=7)


@dataclass(frozen=True)
class Month:
    first_day: date
    count: int
    height: int
    is_soon: bool

    @property
    def top(self) -> int:
        return 100 - self.height


def home_page(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    if user.is_operator:
        organisations = Organisation.objects.all()
        return render_page(
            request,
            "pages/operator_home.html",
            _("This hub"),
            organisations=organisations[:50],
            services=services(),
            contests=len(contested_keys()) + len(key_contests()),
        )
    if user.is_distributor:
        revisions = _newest_first(Revision.objects.visible_to(user))
        return render_page(
            request,
            "pages/distributor_home.html",
            _("Find a screen"),
            has_grants=Share.objects.filter(distributor=user.organisation_id).exists(),
            revisions=revisions.filter(recipients_changed=True, number__gt=1)[: _LISTED * 2],
            last_week=(timezone.now() - _RECENT).date(),
        )
    if not Facility.objects.visible_to(user).exists():
        return render_page(request, "pages/welcome.html", _("Welcome to flmhub"))
    return render_page(
        request,
        "pages/home.html",
        _("Will every screen get working keys?"),
        is_shared=Share.objects.visible_to(user).exists(),
        **_figures(user),
    )


def _lately_changed(actor: Actor) -> list[UUID]:
    """Asked first, or a quiet circuit would wait while the whole hub's later revisions are passed over."""
    revised = Publication.objects.visible_to(actor).exclude(revision=None)
    return list(revised.order_by("-revision__issued_at", "-revision").values_list("pk", flat=True)[:_LISTED])


def _figures(actor: Actor) -> dict[str, Any]:
    judge, screens = Judge(actor), current_screens(actor)
    memory = Memory(judge)
    total, doubted, unready = memory.of_readiness("screens", lambda: _states(judge))
    listed = screens.filter(pk__in=[*doubted[:_LISTED], *unready[:_LISTED]]).select_related("facility")
    lately = memory.of_equipment("lately changed", lambda: _lately_changed(actor))
    revisions = Revision.objects.visible_to(actor).filter(facility__in=lately)
    ombs = Omb.objects.visible_to(actor).filter(is_polled())
    return {
        "ready": total - len(doubted) - len(unready),
        "doubted": len(doubted),
        "unready": len(unready),
        "closed": screens.filter(closed_today(actor)).count(),
        "cards": cards_for(list(listed.order_by(*_BY_NAME)), actor),
        "months": _expiry_by_month(memory.of_readiness("months", lambda: _ends_by_month(judge)), judge.now),
        "revisions": _newest_first(revisions)[:_LISTED],
        "unreachable": _count(ombs, Q(failing_since__isnull=False)),
        "pending": _count(ombs, ~Q(pending_thumbprint="")),
    }


def _states(judge: Judge) -> tuple[int, list[UUID], list[UUID]]:
    """How many screens there are, which are in doubt, and which not ready."""
    screens = current_screens(judge.actor).order_by(*_BY_NAME)
    doubted, unready = (
        list(screens.filter(judge.auditoriums(state)).values_list("pk", flat=True))
        for state in (State.IN_DOUBT, State.NOT_READY)
    )
    return screens.count(), doubted, unready


def _count(ombs: QuerySet[Omb], rare: Q) -> int:
    """Starts from the index of those few, where the database would walk through every device."""
    return Omb.objects.filter(rare, Exists(ombs.filter(pk=OuterRef("pk")))).count()


def _newest_first(revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    return revisions.select_related("facility").defer("gzipped").order_by("-id")


def _ends_by_month(judge: Judge) -> Counter[tuple[int, int]]:
    recipients = suite_recipients().filter(
        DeviceCertificate.seen_by(judge.actor), device__facility__archived_at=None
    )
    due = recipients.filter(
        valid_until__range=(judge.now, judge.now + _MONTHS * timedelta(days=31))
    ).order_by()
    return Counter((end.year, end.month) for end in due.values_list("valid_until", flat=True) if end)


def _expiry_by_month(counts: Counter[tuple[int, int]], now: datetime) -> list[Month]:
    starts = [now.replace(day=1, hour=0, minute=0, second=0, microsecond=0)]
    while len(starts) < _MONTHS:
        starts.append(next_month(starts[-1]))
    most = max(counts[start.year, start.month] for start in starts) or 1
    return [
        Month(start.date(), count, ceil(_BAR_PERCENT * count / most), start < now + EXPIRY_WARNING)
        for start in starts
        for count in [counts[start.year, start.month]]
    ]
