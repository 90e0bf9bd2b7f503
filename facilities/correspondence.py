"""A distributor asks for access, or reports a problem on a screen. The exhibitor answers."""

from collections.abc import Collection, Iterable
from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry, Organisation, Role, Token, User
from facilities.lookup import with_id
from facilities.models import Auditorium, Facility
from facilities.models.correspondence import AccessRequest, Message, ProblemReport
from facilities.sharing import share
from flmcore.names import name_key

REQUESTS_A_DAY = 20
REPORTS_A_DAY = 100
OPEN_REPORTS_A_SCREEN = 3
ASK_AGAIN_AFTER = timedelta(days=30)
_DAY = timedelta(days=1)


class TooMany(ValidationError):
    def __init__(self, message: str, until: datetime) -> None:
        super().__init__(message % {"time": f"{until:%Y-%m-%d %H:%M %Z}"})
        self.until = until


def deals_with_access(actor: Actor) -> bool:
    return actor.is_distributor or actor.can_manage


def may_send(actor: Actor) -> bool:
    if isinstance(actor, Token):
        return actor.is_distributor and (actor.can_write or actor.can_manage)
    return isinstance(actor, User) and actor.is_distributor and actor.role != Role.VIEWER


@transaction.atomic
def ask_for_access(actor: Actor, addressed_to: str, text: str) -> AccessRequest:
    """To an exhibitor's name or short name, or one of its FacilityIDs. No refusal depends on whether it exists."""
    distributor = _sender(actor, AccessRequest, REQUESTS_A_DAY)
    earlier = AccessRequest.objects.filter(
        distributor=distributor,
        addressed_to__iexact=addressed_to,
        sent_at__gt=timezone.now() - ASK_AGAIN_AFTER,
    )
    if last := earlier.exclude(state=AccessRequest.State.GRANTED).first():
        raise TooMany(
            _("You have asked them already. You can ask again from %(time)s."), last.sent_at + ASK_AGAIN_AFTER
        )
    exhibitors = Organisation.objects.filter(kind=Organisation.Kind.EXHIBITOR)
    exhibitor = (
        exhibitors.filter(slug=addressed_to).first()
        or exhibitors.filter(slug__iexact=addressed_to).first()
        or exhibitors.filter(facilities__in=with_id(addressed_to)).first()
        or _only_one_named(exhibitors, addressed_to)
    )
    AuditEntry.record(actor, distributor.pk, f"Asked {addressed_to} for access")
    return AccessRequest.objects.create(
        distributor=distributor, addressed_to=addressed_to, exhibitor=exhibitor, text=text
    )


def _only_one_named(exhibitors: Iterable[Organisation], name: str) -> Organisation | None:
    named = [each for each in exhibitors if name_key(each.name) == name_key(name)]
    return named[0] if len(named) == 1 else None


@transaction.atomic
def grant(
    request: AccessRequest, actor: Actor, cinemas: Collection[Facility] | None, answer: str = ""
) -> None:
    """Those cinemas, or with None all, present and future."""
    _answer(request, actor, answer, state=AccessRequest.State.GRANTED)
    if request.exhibitor is None:
        raise ValidationError(_("This request names no exhibitor of this hub."))
    for facility in [None] if cinemas is None else cinemas:
        share(request.exhibitor, request.distributor, facility, actor)


@transaction.atomic
def decline(request: AccessRequest, actor: Actor, answer: str = "") -> None:
    _answer(request, actor, answer, state=AccessRequest.State.DECLINED)
    AuditEntry.record(
        actor, request.exhibitor_id, f"Declined the request of {request.distributor} for access"
    )


@transaction.atomic
def report_problem(actor: Actor, auditorium: Auditorium, text: str) -> ProblemReport:
    distributor = _sender(actor, ProblemReport, REPORTS_A_DAY)
    if not Auditorium.objects.visible_to(actor).filter(pk=auditorium.pk, retired_at=None).exists():
        raise ValidationError(_("This screen is closed, or is not shared with you."))
    if auditorium.facility.is_private:
        raise ValidationError(
            _(
                "You mirror this cinema, so no exhibitor here would hear. Tell its source, or override the value."
            )
        )
    waiting = ProblemReport.objects.visible_to(actor).filter(auditorium=auditorium, answered_at=None)
    if same := waiting.filter(text=text).first():  # a second click, or a program that tries again
        return same
    if waiting.count() >= OPEN_REPORTS_A_SCREEN:
        message = _(
            "%(count)d of your reports on this screen await an answer. Call the cinema if it is urgent."
        )
        raise ValidationError(message, params={"count": OPEN_REPORTS_A_SCREEN})
    report = ProblemReport.objects.create(
        distributor=distributor,
        exhibitor_id=auditorium.facility.organisation_id,
        auditorium=auditorium,
        text=text,
    )
    AuditEntry.record(actor, distributor.pk, f"Reported a problem at {report}")
    return report


@transaction.atomic
def answer_report(report: ProblemReport, actor: Actor, answer: str) -> None:
    _answer(report, actor, answer)
    AuditEntry.record(actor, report.exhibitor_id, f"Answered {report.distributor} about {report}")


def _sender(actor: Actor, kind: type[AccessRequest | ProblemReport], most: int) -> Organisation:
    """Locked, so that requests sent at once are counted one after another."""
    if not may_send(actor):
        raise PermissionDenied(_("Only a distributor’s owners, editors and write tokens can send this."))
    distributor = Organisation.objects.visible_to(actor).select_for_update(no_key=True).get()
    today = kind.objects.filter(distributor=distributor, sent_at__gt=timezone.now() - _DAY)
    for oldest in today.order_by("-sent_at").values_list("sent_at", flat=True)[most - 1 : most]:
        raise TooMany(_("You have sent as many as a day allows. Try again from %(time)s."), oldest + _DAY)
    return distributor


def _answer(message: Message, actor: Actor, answer: str, **more: Any) -> None:
    rows = type(message).objects
    if not rows.editable_by(actor).filter(pk=message.pk).exists():
        raise PermissionDenied(_("You may not answer this."))
    if not rows.filter(pk=message.pk, answered_at=None).update(
        answer=answer, answered_at=timezone.now(), **more
    ):
        raise ValidationError(_("This has been answered already."))
    message.refresh_from_db()
