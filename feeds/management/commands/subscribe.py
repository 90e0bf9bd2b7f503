import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.commands import find_organisation
from feeds.models import Subscription, SubscriptionRun
from feeds.subscriptions.credentials import Credentials
from feeds.subscriptions.managing import request_run, save_subscription, split_url
from feeds.subscriptions.runs import run_if_due
from flmcore.findings import Finding
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Subscribe an organisation to an ST 430-15 or FLM-x list, unless it is already, and sync in the foreground."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("url", metavar="URL")
        parser.add_argument("--org", required=True, metavar="SLUG")
        parser.add_argument("--name", help="default: the list's host")
        parser.add_argument("--user", default="", help="for HTTP Basic; another flmhub needs none")
        parser.add_argument("--password-stdin", action="store_true", help="read the password or token")

    def handle(
        self, *, url: str, org: str, name: str | None, user: str, password_stdin: bool, **_: Any
    ) -> None:
        if user and not password_stdin:
            raise CommandError("--user needs --password-stdin.", returncode=2)
        organisation = find_organisation(org)
        url, credentials = split_url(url)
        if password_stdin:
            credentials = Credentials(user, sys.stdin.readline().rstrip("\r\n"))
        subscription = Subscription.objects.filter(
            organisation=organisation, url=url
        ).first() or Subscription(organisation=organisation, url=url)
        if subscription._state.adding or name or credentials:
            subscription.name = name or subscription.name
            save_subscription(subscription, COMMAND_LINE, credentials)
        request_run(subscription, COMMAND_LINE)
        self.sync(subscription)

    def sync(self, subscription: Subscription) -> None:
        results = set()
        while run := run_if_due(subscription.pk):
            counts = ", ".join(f"{count} {what}" for what, count in run.counts.items())
            self.say(f"{run}: {counts or 'no change'}")
            self.say_findings(map(Finding.from_json, run.findings), indent="  ")
            results.add(run.result)
            if not run.counts.get("waiting"):
                break
        if not results:
            raise CommandError("Another run is under way, or the source asked for a pause. Try again later.")
        if results != {SubscriptionRun.Result.DONE}:
            raise CommandError("Not everything is up to date. The hub tries again while `flmhub serve` runs.")
