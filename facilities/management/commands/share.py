from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.commands import find_organisation
from accounts.models import Organisation
from facilities.sharing import share, stop_sharing
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Let a distributor see an exhibitor's facilities."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("exhibitor")
        parser.add_argument("distributor")
        parser.add_argument(
            "--facility", metavar="FACILITY_ID", help="only this one (default: all, present and future)"
        )
        parser.add_argument("--revoke", action="store_true", help="stop sharing")

    def handle(
        self, *, exhibitor: str, distributor: str, facility: str | None, revoke: bool, **options: Any
    ) -> None:
        giver = find_organisation(exhibitor, Organisation.Kind.EXHIBITOR)
        receiver = find_organisation(distributor, Organisation.Kind.DISTRIBUTOR)
        chosen = None if facility is None else giver.facilities.filter(identifier=facility).first()
        if facility is not None and chosen is None:
            raise CommandError(f"{exhibitor} has no facility with the FacilityID {facility!r}.")
        (stop_sharing if revoke else share)(giver, receiver, chosen, COMMAND_LINE)
        self.note(
            f"{distributor} {'no longer sees' if revoke else 'sees'} {chosen or f'the facilities of {exhibitor}'}."
        )
