from django import template
from django.utils.translation import gettext as _

from accounts.actors import Actor
from flmcore.findings import Finding, Severity
from kdms.bookings.coverage import IN_DOUBT, Verdict
from kdms.bookings.glances import MOST_JUDGED, glances
from kdms.bookings.keys import Coverage
from kdms.models.booking import Booking, has_not_ended
from kdms.register.servers import OnServer

register = template.Library()

_MOST_REASONS = 4
_ON_HOME_PAGE = 8
# An exhibitor's home page must not grow with its circuit.
_JUDGED_FOR_EXHIBITOR = 200


@register.inclusion_tag("admin/kdms/booking/home.html")
def coming_bookings(user: Actor) -> dict[str, object]:
    """The first few that have not ended, for a home page."""
    bookings = Booking.objects.visible_to(user).filter(has_not_ended()).select_related("organisation")
    first = list(bookings[:_ON_HOME_PAGE])
    if not first:
        return {}
    allowance = MOST_JUDGED if user.is_distributor else _JUDGED_FOR_EXHIBITOR
    return {"user": user, "glances": glances(first, user, allowance), "more": bookings.count() - len(first)}


@register.filter
def label(standing: str) -> str:
    if standing in OnServer.values:
        return str(OnServer(standing).label)
    return _("Covered, in doubt") if standing == IN_DOUBT else str(Coverage(standing).label)


@register.filter
def tone(standing: str) -> str:
    return {Coverage.COVERED.value: "ok", IN_DOUBT: "doubt"}.get(standing, "error")


@register.inclusion_tag("admin/kdms/booking/arrival.html")
def arrival(word: str, count: int | None = None) -> dict[str, object]:
    """Nothing where no server has spoken, as on every screen that is not polled."""
    if word == OnServer.UNKNOWN or count == 0:
        return {}
    tones = {OnServer.YES.value: "ok", OnServer.NO.value: "warning"}
    return {"label": OnServer(word).label, "tone": tones.get(word, ""), "count": count}


@register.filter
def reasons(verdict: Verdict) -> list[Finding]:
    """What bears on this booking. The cinema's page has the screen's other warnings."""
    bearing = (
        each
        for each in verdict.findings
        if each.severity is Severity.ERROR or each.code.startswith(("booking-", "window-", "screen-closed"))
    )
    return list(bearing)[:_MOST_REASONS]
