from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.management import CommandError
from django.utils import timezone

from accounts.actors import COMMAND_LINE
from accounts.commands import add_limit_argument, find_cinemas, find_organisation
from accounts.models import Token
from accounts.tokens import issue_token
from plumbing.commands import HubCommand

LONGEST_DAYS = 36_500


class Command(HubCommand):
    help = "Create an API token and print it. It cannot be shown again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--org", required=True, metavar="SLUG")
        parser.add_argument(
            "--write",
            action="store_true",
            help="may change an exhibitor's facilities, "
            "or a distributor's own bookings, KDMs, webhooks, subscriptions and trust",
        )
        parser.add_argument(
            "--manage", action="store_true", help="may manage people and sharing, as an owner does"
        )
        add_limit_argument(parser)
        parser.add_argument("--name", default="unnamed", help="the program that will use it")
        parser.add_argument("--days", type=int, help="expire after this many days (default: never)")

    def handle(self, *, org: str, write: bool, name: str, days: int | None, **options: Any) -> None:
        token = Token(
            organisation=find_organisation(org), name=name, can_write=write, can_manage=options["manage"]
        )
        token.cinemas = find_cinemas(token.organisation, options["facility"])
        if days is not None:
            if not 0 < days <= LONGEST_DAYS:
                raise CommandError(f"--days takes 1 to {LONGEST_DAYS}.", returncode=2)
            token.expires_at = timezone.now() + timedelta(days=days)
        self.say(issue_token(token, COMMAND_LINE))
