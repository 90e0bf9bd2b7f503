from collections import defaultdict
from datetime import timedelta
from typing import Any

from django import template
from django.db.models import Q
from django.utils import timezone

from accounts.actors import Actor, actor_of
from facilities.correspondence import may_send
from facilities.models import Auditorium
from facilities.models.correspondence import AccessRequest, ProblemReport
from facilities.models.transfer import Transfer

register = template.Library()

ANSWERS_SHOWN_FOR = timedelta(days=14)


@register.inclusion_tag("parts/reports.html", takes_context=True)
def problem_reports(context: template.RequestContext, room: Auditorium) -> dict[str, Any]:
    """On a screen's card. One query serves all the cards of a cinema."""
    actor = actor_of(context.request)
    loaded = vars(context.request).setdefault("problem_reports", {})
    if room.facility_id not in loaded:
        loaded[room.facility_id] = defaultdict(list)
        current = Q(answered_at=None) | Q(answered_at__gt=timezone.now() - ANSWERS_SHOWN_FOR)
        reports = ProblemReport.objects.visible_to(actor).filter(
            current, auditorium__facility=room.facility_id
        )
        for report in reports.select_related("distributor"):
            loaded[room.facility_id][report.auditorium_id].append(report)
    return {
        "room": room,
        "reports": loaded[room.facility_id][room.pk],
        "may_answer": actor.can_edit,
        "may_report": may_send(actor),
    }


@register.inclusion_tag("parts/correspondence.html")
def correspondence(actor: Actor) -> dict[str, Any]:
    """On the home page."""
    if actor.is_distributor:
        return {"is_distributor": True, "may_ask": may_send(actor)}
    return {
        "reports": ProblemReport.objects.visible_to(actor).filter(answered_at=None).count(),
        "requests": AccessRequest.objects.visible_to(actor).filter(answered_at=None).count(),
        "offers": Transfer.objects.visible_to(actor)
        .filter(buyer=actor.organisation_id, ended_at=None)
        .count(),
    }
