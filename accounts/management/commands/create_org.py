from argparse import ArgumentParser
from typing import Any

from accounts.actors import COMMAND_LINE
from accounts.models import AuditEntry, Organisation
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Create an exhibitor or a distributor."
    starts_a_hub = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", help="its short name, such as riverside")
        parser.add_argument("--kind", required=True, choices=Organisation.Kind.values)
        parser.add_argument("--name", help="its full name (default: the slug)")
        parser.add_argument(
            "--network",
            action="append",
            default=[],
            metavar="CIDR",
            help="a private network that its polling, subscriptions and webhooks may all reach",
        )
        parser.add_argument(
            "--omb-network",
            action="append",
            default=[],
            metavar="CIDR",
            help="a network that only polling may reach",
        )
        parser.add_argument(
            "--feed-network",
            action="append",
            default=[],
            metavar="CIDR",
            help="a private network that only its subscriptions and webhooks may reach",
        )

    def handle(self, *, slug: str, kind: str, name: str | None, **options: Any) -> None:
        polled = options["network"] if kind == Organisation.Kind.EXHIBITOR else []
        organisation = Organisation.objects.create(
            slug=slug,
            kind=kind,
            name=name or slug,
            omb_networks="\n".join([*polled, *options["omb_network"]]),
            feed_networks="\n".join([*options["network"], *options["feed_network"]]),
        )
        AuditEntry.record(COMMAND_LINE, organisation.pk, f"Created the {kind} {organisation}")
        self.note(f"Created the {kind} {slug}.")
