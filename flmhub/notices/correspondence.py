"""Requests for access and reported problems go to the exhibitor, and the answers to the distributor."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.actors import Actor
from facilities.models.correspondence import AccessRequest, ProblemReport
from flmhub.models import Notice
from flmhub.notices.exhibitors import Event, attention_letter
from flmhub.notices.letters import Letter, readers
from plumbing.mail import one_line, public_link
from plumbing.pages import admin_url

NEWS_FOR = timedelta(days=3)


def letters(now: datetime) -> Iterator[Letter]:
    waiting, answered = Q(answered_at=None, sent_at__gt=now - NEWS_FOR), Q(answered_at__gt=now - NEWS_FOR)
    concerned = Q()
    for rows in (AccessRequest.objects, ProblemReport.objects):
        concerned |= Q(organisation__in=rows.filter(waiting).values("exhibitor"))
        concerned |= Q(organisation__in=rows.filter(answered).values("distributor"))
    for member in readers().filter(concerned):
        actor = member.user.acting_for(member.organisation_id)
        events = {event.key: event for event in _events(actor, answered if actor.is_distributor else waiting)}
        told = set(Notice.objects.filter(user=member.user, event__in=events).values_list("event", flat=True))
        if news := [event for key, event in events.items() if key not in told]:
            yield attention_letter(member, news)


def _events(actor: Actor, current: Q) -> Iterator[Event]:
    def event(message: Any, place: object, text: str) -> Event:
        key = f"{'answer' if message.answered_at else 'message'} {message.pk}"
        return Event(key, one_line(place), text, public_link(admin_url(message)))

    reports = ProblemReport.objects.visible_to(actor).filter(current)
    for report in reports.select_related("distributor", "auditorium__facility"):
        text = (
            _("The exhibitor answers: %(answer)s")
            if report.answered_at
            else _("%(distributor)s reports: %(text)s")
        )
        words = {name: one_line(getattr(report, name)) for name in ("distributor", "text", "answer")}
        yield event(report, report, text % words)
    for request in AccessRequest.objects.visible_to(actor).filter(current).select_related("distributor"):
        if request.answered_at:
            text = _("Your request for access: %s.") % request.get_state_display()
            yield event(request, request.addressed_to, text)
        else:  # without its message, since that is a stranger's
            yield event(request, request.distributor, _("This distributor asks to see your cinemas."))
