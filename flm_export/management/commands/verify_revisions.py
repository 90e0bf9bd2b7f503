from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from accounts.commands import find_organisation
from facilities.models import Facility
from flm_export.revisions.verification import mismatches
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Check that each facility's current revision matches its rows. Exits 1 if any does not."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--org", metavar="SLUG", help="only this exhibitor's")

    def handle(self, *, org: str | None, **options: Any) -> None:
        rows = find_organisation(org).facilities.all() if org else Facility.objects.all()
        facilities = list(rows.values_list("pk", "identifier"))
        faulty = 0
        for pk, identifier in self.progress(facilities, len(facilities), "Verifying"):
            found = mismatches(pk)
            faulty += bool(found)
            for mismatch in found:
                self.say(f"{identifier}: {mismatch}")
        if faulty:
            advice = "Saving a cinema in the admin issues a revision from its rows."
            raise CommandError(f"{faulty} of {len(facilities)} facilities do not match. {advice}")
        self.note(f"All {len(facilities)} facilities match their revisions.")
