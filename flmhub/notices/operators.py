"""IDs and keys that a second organisation has claimed. Each operator hears of each claim once."""

from collections.abc import Iterator
from functools import partial

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from devices.holders import key_contests
from facilities.claims import claims_on, contested_keys
from facilities.models import Claim, Facility
from flmhub.models import Notice
from flmhub.notices.letters import LISTED, Letter
from plumbing.mail import one_line, public_link


def letters() -> Iterator[Letter]:
    operators = list(User.objects.filter(is_operator=True, is_active=True, wants_email=True).order_by("pk"))
    contests = dict([*_ids(), *_keys()]) if operators else {}
    for operator in operators if contests else ():
        told = set(Notice.objects.filter(user=operator).values_list("event", flat=True))
        if news := {event: text for event, text in contests.items() if event not in told}:
            yield _letter(operator, news)


def _letter(operator: User, news: dict[str, str]) -> Letter:
    subject = ngettext("%(count)d new contest to settle", "%(count)d new contests to settle", len(news))
    context = {
        "contests": list(news.values())[:LISTED],
        "more": max(0, len(news) - LISTED),
        "link": public_link(reverse("admin:facilities_claim_changelist")),
    }
    notices = [Notice(user=operator, event=event) for event in news]
    mark_sent = partial(Notice.objects.bulk_create, notices, ignore_conflicts=True)
    return Letter(operator, subject % {"count": len(news)}, "contests", context, mark_sent)


def _ids() -> Iterator[tuple[str, str]]:
    text = _("%(later)s lists the ID %(what)s, which %(earlier)s had first.")
    for claims in claims_on(contested_keys()):
        earlier = next((claim.facility for claim in claims if claim.standing == Claim.Standing.EARLIER), None)
        for claim in claims:
            if earlier and claim.standing == Claim.Standing.LATER:
                yield f"id contest {claim.pk}", _sentence(text, claim.identifier, earlier, claim.facility)


def _keys() -> Iterator[tuple[str, str]]:
    text = _("%(later)s has filed the key %(what)s, which %(earlier)s had first.")
    for first, *others in key_contests():
        earlier, key = first.device.facility, first.certificate.public_key_thumbprint
        for held in others:
            if held.device.facility.organisation_id != earlier.organisation_id:
                yield f"key contest {held.pk}", _sentence(text, key, earlier, held.device.facility)


def _sentence(text: str, what: str, earlier: Facility, later: Facility) -> str:
    def named(facility: Facility) -> str:
        return f"{one_line(facility)} ({one_line(facility.organisation)})"

    return text % {"what": one_line(what), "earlier": named(earlier), "later": named(later)}
