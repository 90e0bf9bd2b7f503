"""Subscriptions whose cinemas have fallen behind. Only owners can mend one, so only they are told."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from functools import cache

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Organisation
from feeds.models import Subscription
from feeds.subscriptions.staleness import State, followed, judge
from flmhub.models import Notice
from flmhub.notices.exhibitors import Event, attention_letter
from flmhub.notices.letters import Letter, readers
from plumbing.mail import one_line, public_link
from plumbing.pages import admin_url

# A source that is restarted, or a fetch that is tried again, is not worth a mail.
BEHIND_FOR = timedelta(hours=1)
TRIES = 3


def letters(now: datetime) -> Iterator[Letter]:
    """To the owners of whoever subscribes, be it an exhibitor or a distributor."""
    lags = cache(lambda subscriber: list(_lags(subscriber, now)))
    for member in readers().filter(organisation__in=Subscription.objects.values("organisation")):
        if member.can_manage and member.limit is None:
            told = Notice.objects.filter(user=member.user)
            if news := [lag for lag in lags(member.organisation) if not told.filter(event=lag.key).exists()]:
                yield attention_letter(member, news)


def _event(subscription: Subscription, since: object, text: str) -> Event:
    place = _("The subscription “%(name)s”") % {"name": one_line(subscription)}
    return Event(f"mirror {subscription.pk} {since}", place, text, public_link(admin_url(subscription)))


def _lags(subscriber: Organisation, now: datetime) -> Iterator[Event]:
    """One for each subscription, whose key holds for as long as the same outage lasts."""
    for subscription in Subscription.objects.filter(organisation=subscriber, is_active=True):
        mirrors = judge(followed().filter(subscription=subscription), now).values()
        behind = [
            mirror.agreed_at
            for mirror in mirrors
            if mirror.state is not State.CURRENT
            and (mirror.agreed_at is None or now - mirror.agreed_at > subscription.interval + BEHIND_FOR)
            and (mirror.agreed_at or mirror.state is State.FAILING)
        ]
        if not behind:
            if _keeps_cinemas_out(subscription, has_cinemas=bool(mirrors)):
                text = _("Its source has cinemas that cannot be fetched, so nobody can make keys for them.")
                yield _event(subscription, "never", text)
            continue
        # The latest, so that one cinema that has long been failing does not hide the next.
        since = max(filter(None, behind), default=None)
        text = ngettext(
            "%(count)d cinema no longer follows its source, so its keys may be made for an old media block.",
            "%(count)d cinemas no longer follow their source, so their keys may be made for old media blocks.",
            len(behind),
        ) % {"count": len(behind)}
        if since:
            time = f"{since.astimezone(UTC):%Y-%m-%d %H:%M %Z}"
            text += " " + _("Nothing has come since %(time)s.") % {"time": time}
        yield _event(subscription, since, text)


def _keeps_cinemas_out(subscription: Subscription, *, has_cinemas: bool) -> bool:
    if not has_cinemas and subscription.list_failures >= TRIES:
        return True
    return subscription.mirrors.filter(facility=None, failures__gte=TRIES).exists()
