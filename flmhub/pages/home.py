"""The first page. For an exhibitor it answers: will every screen get working keys?"""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from math import ceil
from typing import Any, cast
from uuid import UUID

from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import Organisation, User
from devices.holders import key_contests, suite_recipients
from devices.models import DeviceCertificate, Omb
from devices.models.omb import is_polled
from devices.pki.checks import EXPIRY_WARNING
from devices.readiness import Judge, State
from facilities.claims import contested_keys
from facilities.models import Facility, Share
from flm_export.models import Publication, Revision
from flmhub.pages.cards import cards_for, current_screens
from flmhub.pages.search import next_month
from flmhub.services import services
from plumbing.pages import render_page

_LISTED = 6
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
    revisions = Revision.objects.visible_to(user).select_related("facility").defer("gzipped").order_by("-id")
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
        revisions=revisions.filter(facility__in=_lately_changed(user))[:_LISTED],
        is_shared=Share.objects.visible_to(user).exists(),
        **_figures(user),
    )


def _lately_changed(actor: Actor) -> list[UUID]:
    """Asked first, or a quiet circuit would wait while the whole hub's later revisions are passed over."""
    revised = Publication.objects.visible_to(actor).exclude(revision=None)
    return list(revised.order_by("-revision__issued_at", "-revision").values_list("pk", flat=True)[:_LISTED])


def _figures(actor: Actor) -> dict[str, Any]:
    screens = current_screens(actor)
    judge = Judge(actor)
    doubted, unready = (
        list(screens.filter(judge.auditoriums(state)).order_by("id").values_list("pk", flat=True))
        for state in (State.IN_DOUBT, State.NOT_READY)
    )
    listed = screens.filter(pk__in=[*doubted[:_LISTED], *unready[:_LISTED]]).select_related("facility")
    ombs = Omb.objects.visible_to(actor).filter(is_polled())
    recipients = suite_recipients().filter(
        DeviceCertificate.seen_by(actor), device__facility__archived_at=None
    )
    return {
        "ready": screens.count() - len(doubted) - len(unready),
        "doubted": len(doubted),
        "unready": len(unready),
        "cards": cards_for(list(listed.order_by("id")), actor),
        "months": _expiry_by_month(recipients),
        **ombs.aggregate(
            unreachable=Count("pk", filter=Q(failing_since__isnull=False)),
            pending=Count("pk", filter=~Q(pending_thumbprint="")),
        ),
    }


def _expiry_by_month(recipients: QuerySet[DeviceCertificate]) -> list[Month]:
    now = timezone.now()
    starts = [now.replace(day=1, hour=0, minute=0, second=0, microsecond=0)]
    for _month in range(_MONTHS):
        starts.append(next_month(starts[-1]))
    due = recipients.filter(valid_until__gte=now, valid_until__lt=starts[-1])
    counts = Counter((end.year, end.month) for end in due.values_list("valid_until", flat=True) if end)
    most = max(counts.values(), default=1)
    return [
        Month(start.date(), count, ceil(_BAR_PERCENT * count / most), start < now + EXPIRY_WARNING)
        for start in starts[:-1]
        for count in [counts[start.year, start.month]]
    ]
