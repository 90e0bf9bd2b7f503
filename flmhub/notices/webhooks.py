"""Webhooks that the hub has switched off. Their programs hear of nothing, so the owners must."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from feeds.models.webhook import Webhook
from flmhub.models import Notice
from flmhub.notices.exhibitors import Event, attention_letter
from flmhub.notices.letters import Letter, readers
from plumbing.mail import one_line, public_link
from plumbing.pages import admin_url


def letters() -> Iterator[Letter]:
    for webhook in Webhook.objects.exclude(stopped_because=""):
        event = Event(
            f"webhook {webhook.pk} {webhook.failing_since}",
            _("The webhook to %(address)s") % {"address": one_line(webhook)},
            _("%(cause)s The hub has switched it off, so your program hears of no changed key.")
            % {"cause": webhook.get_stopped_because_display()},
            public_link(admin_url(webhook)),
        )
        told = Notice.objects.filter(event=event.key).values("user")
        for member in readers().filter(organisation=webhook.organisation_id).exclude(user__in=told):
            if member.can_manage:
                yield attention_letter(member, [event])
