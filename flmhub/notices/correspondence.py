"""What one organisation sends another, and the answers: requests for access, reported problems, offers of sale."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.actors import Actor
from facilities.models.correspondence import AccessRequest, ProblemReport
from facilities.models.transfer import Transfer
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
    sales = Transfer.objects.filter(
        Q(status=Transfer.Status.OFFERED, offered_at__gt=now - NEWS_FOR)
        | Q(status__in=(Transfer.Status.ACCEPTED, Transfer.Status.DECLINED), ended_at__gt=now - NEWS_FOR)
    )
    concerned |= Q(organisation__in=sales.values("buyer")) | Q(organisation__in=sales.values("seller"))
    for member in readers().filter(concerned):
        actor = member.user.acting_for(member.organisation_id)
        current = answered if actor.is_distributor else waiting
        events = {event.key: event for event in (*_events(actor, current), *_sales(actor, sales))}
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


def _sales(actor: Actor, current: QuerySet[Transfer]) -> Iterator[Event]:
    """The buyer's owners hear of the offer, and the seller's of the answer."""
    link = public_link(reverse("admin:transfers"))
    for sale in Transfer.objects.visible_to(actor).filter(pk__in=current).select_related("seller", "buyer"):
        if sale.ended_at is None and sale.buyer_id == actor.organisation_id:
            # By the day, or withdrawing and offering again would fill a stranger's mailbox.
            key = f"offer {sale.facility_id} {sale.buyer_id} {sale.offered_at:%Y%m%d}"
            text = _("%s offers you this cinema. Accept or decline it.") % one_line(sale.seller)
            yield Event(key, one_line(sale), text, link)
        elif sale.ended_at and sale.seller_id == actor.organisation_id:
            words = {"buyer": one_line(sale.buyer), "answer": sale.get_status_display()}
            yield Event(
                f"sale {sale.pk}", one_line(sale), _("Your offer to %(buyer)s: %(answer)s.") % words, link
            )
