from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.models import Token
from accounts.tokens import revoke_token
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Revoke an API token."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("token", help="the token, or its first ten characters as the admin shows them")

    def handle(self, *, token: str, **options: Any) -> None:
        exact = Token.for_secret(token)
        found = [exact] if exact else list(Token.objects.filter(hint=token))
        if len(found) != 1:
            raise CommandError(
                "Several tokens begin so; give it whole." if found else "There is no such token."
            )
        revoke_token(found[0], COMMAND_LINE)
        self.note(f"Revoked {found[0]}.")
