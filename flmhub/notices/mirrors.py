"""Subscriptions whose cinemas have fallen behind. Only owners can mend one, so only they are told."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Organisation
from feeds.models import Subscription
from feeds.subscriptions.staleness import State, followed, judge

# A source that is restarted, or a fetch that is tried again, is not worth a mail.
BEHIND_FOR = timedelta(hours=1)
TRIES = 3


@dataclass(frozen=True)
class Lag:
    subscription: Subscription
    key: str
    text: str


def lags(exhibitor: Organisation, now: datetime) -> Iterator[Lag]:
    """One for each subscription, whose key holds for as long as the same outage lasts."""
    for subscription in Subscription.objects.filter(organisation=exhibitor, is_active=True):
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
                yield Lag(subscription, f"mirror {subscription.pk} never", text)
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
        yield Lag(subscription, f"mirror {subscription.pk} {since}", text)


def _keeps_cinemas_out(subscription: Subscription, *, has_cinemas: bool) -> bool:
    if not has_cinemas and subscription.list_failures >= TRIES:
        return True
    return subscription.mirrors.filter(facility=None, failures__gte=TRIES).exists()
