"""A suite's state and its first reason as one word in SQL, to filter, sort and count by."""

from dataclasses import dataclass

from django.db.models import Case, Exists, Expression, OuterRef, Subquery, Value, When
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from devices.holders import suite_recipients
from devices.models import Device
from devices.models.device import is_security_manager
from devices.readiness.rules import RULES, Judge, State

NO_MEDIA_BLOCK, NO_CERTIFICATE, NONE = "no_media_block", "no_certificate", "none"

# The findings say more.
_LABELS = {
    NO_MEDIA_BLOCK: _("No media block in service"),
    NO_CERTIFICATE: _("The media block has no certificate"),
    "unfit": _("The certificate cannot receive keys"),
    "out_of_date": _("The certificate is out of date"),
    "distrusted": _("The certificate is blocked or not trusted"),
    "no_picture": _("Only an audio processor"),
    "another_unit": _("The certificate may be another unit’s"),
    "another_audio_unit": _("The audio processor’s certificate may be another unit’s"),
    "another_key": _("The media block shows another key"),
    "stray_key": _("A unit beside it shows a key that no KDM is made for"),
    "another_serial": _("The media block gives another serial"),
    "overruled": _("The operator found the key to be another’s"),
    "another_suite": _("The same key is in another suite"),
    "contested": _("The cinema’s ID is contested"),
    NONE: _("Nothing is wrong"),
}
# A closure counts only against a booking, and there is none here.
_RULES = [rule for rule in RULES if rule.name != "closed"]
_DECIDING = [rule for state in (State.NOT_READY, State.IN_DOUBT) for rule in _RULES if rule.state is state]


@dataclass(frozen=True)
class Reason:
    name: str
    state: State

    @property
    def label(self) -> str:
        return str(_LABELS[self.name])


# Worst first.
REASONS = {
    name: Reason(name, state)
    for name, state in (
        (NO_MEDIA_BLOCK, State.NOT_READY),
        (NO_CERTIFICATE, State.NOT_READY),
        *((rule.name, rule.state) for rule in _DECIDING),
        (NONE, State.READY),
    )
}


def reason_of(suite: str, judge: Judge) -> Expression:
    """The name of the first of `REASONS` that holds of the suite at this lookup."""
    first = Case(
        *(When(rule.applies(judge), then=Value(rule.name)) for rule in _DECIDING), default=Value(NONE)
    )
    recipient = suite_recipients().filter(device__suite=OuterRef(suite)).order_by()
    block = Device.objects.filter(is_security_manager(), is_active=True, suite=OuterRef(suite))
    return Coalesce(
        Subquery(recipient.annotate(reason=first).values("reason")),
        Case(When(Exists(block), then=Value(NO_CERTIFICATE)), default=Value(NO_MEDIA_BLOCK)),
    )
