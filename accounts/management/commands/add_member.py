from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.commands import add_limit_argument, find_cinemas, find_organisation
from accounts.joining import join, standing
from accounts.models import AuditEntry, Role, User
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Add a login that exists to another organisation."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--org", required=True, metavar="SLUG")
        parser.add_argument("--role", required=True, choices=Role.values)
        add_limit_argument(parser)

    def handle(self, *, email: str, org: str, role: str, facility: list[str] | None, **options: Any) -> None:
        organisation = find_organisation(org)
        user = User.objects.filter(email=email.lower()).first()
        if user is None:
            raise CommandError(f"There is no user {email!r}. `flmhub create_user` makes one.")
        membership = join(user, organisation, role, find_cinemas(organisation, facility))
        AuditEntry.record(COMMAND_LINE, organisation.pk, f"Added {user} as {standing(membership)}")
        self.note(f"Added {user} to {org} as {standing(membership)}.")
