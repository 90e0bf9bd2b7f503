"""Site agents that have fallen silent."""

from collections.abc import Iterator
from datetime import UTC, datetime

from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.polling.agents import silent_agents
from plumbing.mail import one_line, public_link
from plumbing.pages import admin_url


def silences(actor: Actor, now: datetime) -> Iterator[tuple[str, str, str, str]]:
    """The key, place, text and link of an event for each. The key holds for as long as the same silence lasts."""
    text = _("Nothing has come from it since %(time)s, so a swapped media block would go unnoticed.")
    for agent in silent_agents(actor, now):
        assert agent.last_seen_at
        yield (
            f"agent {agent.pk} {agent.last_seen_at}",
            _("The site agent “%(name)s”") % {"name": one_line(agent)},
            text % {"time": f"{agent.last_seen_at.astimezone(UTC):%Y-%m-%d %H:%M %Z}"},
            public_link(admin_url(agent)),
        )
