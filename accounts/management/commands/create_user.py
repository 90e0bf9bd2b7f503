import secrets
import sys
from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.commands import add_limit_argument, find_cinemas, find_organisation
from accounts.models import AuditEntry, Role, User
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Create a user. Without --password-stdin, prints a generated password."
    starts_a_hub = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        belonging = parser.add_mutually_exclusive_group(required=True)
        belonging.add_argument("--org", metavar="SLUG")
        belonging.add_argument("--operator", action="store_true", help="runs the hub, and sees everything")
        parser.add_argument("--role", choices=Role.values, help="needed with --org")
        add_limit_argument(parser)
        parser.add_argument(
            "--password-stdin", action="store_true", help="read the password from standard input"
        )

    def handle(
        self, *, email: str, org: str | None, role: str | None, password_stdin: bool, **options: Any
    ) -> None:
        if org is not None and role is None:
            raise CommandError("--org needs --role.", returncode=2)
        if org is None and options["facility"]:
            raise CommandError("--facility needs --org.", returncode=2)
        organisation = None if org is None else find_organisation(org)
        password = sys.stdin.readline().rstrip("\r\n") if password_stdin else secrets.token_urlsafe(15)
        validate_password(password)
        user = User.objects.create_user(
            email,
            password,
            organisation=organisation,
            role=role or Role.OWNER,
            cinemas=find_cinemas(organisation, options["facility"]) if organisation else None,
            is_operator=organisation is None,
        )
        title = "operator" if user.is_operator else user.role
        AuditEntry.record(COMMAND_LINE, user.organisation_id, f"Added {user} as {title}")
        self.note(f"Created the {title} {user}." + ("" if password_stdin else " The password:"))
        if not password_stdin:
            self.say(password)
