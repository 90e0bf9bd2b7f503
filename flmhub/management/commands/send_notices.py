from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils import timezone

from flmhub.notices.sending import send_due_notices
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Send the e-mail that is due, now. The scheduler does the same every ten minutes."

    def handle(self, **options: Any) -> None:
        if not settings.SENDS_EMAIL:
            raise CommandError("No mail server is set. Set EMAIL_URL, FLMHUB_FROM_EMAIL and FLMHUB_URL.")
        outcome = send_due_notices(timezone.now())
        if outcome is None:
            self.note("Another run is sending them.")
            return
        self.say(f"Mails sent: {outcome.sent}")
        if outcome.failed:
            raise CommandError("Some mail was not sent. The next run tries again.")
