from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.members import reset_authenticator
from accounts.models import User
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Remove a user's lost authenticator app and recovery codes, and end their sessions."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")

    def handle(self, *, email: str, **options: Any) -> None:
        member = User.objects.filter(email=email.lower()).first()
        if member is None:
            raise CommandError(f"There is no user {email!r}.")
        reset_authenticator(member, COMMAND_LINE)
        self.note(f"{member} can now sign in with the password alone, and set up an app again.")
