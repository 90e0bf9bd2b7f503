import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE, Actor
from accounts.commands import find_organisation
from accounts.models import Token
from facilities.models import Facility
from flmcore.text import printable
from flmcore.values import zone_of
from kdms.downloads.lists import LIST_FORMATS, write_list
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Write all facilities into one spreadsheet, or into a cinemas.sqlite3 for DCP-o-matic."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--format", choices=LIST_FORMATS, default="csv")
        parser.add_argument("--org", metavar="SLUG", help="only what this exhibitor or distributor may see")
        parser.add_argument("--output", type=Path, metavar="FILE", help="default, for CSV: standard output")

    def handle(self, *, format: str, org: str | None, output: Path | None, **options: Any) -> None:
        # A token that is never saved sees just what the organisation's own would.
        actor = Token(organisation=find_organisation(org)) if org else COMMAND_LINE
        if output:
            with output.open("wb") as file:
                write_list(Facility.objects.all(), format, actor, file)
            if format == "dcpomatic":
                self._name_those_without_clock(actor)
        elif format == "csv":
            write_list(Facility.objects.all(), format, actor, sys.stdout.buffer)
        else:
            raise CommandError(f"--format {format} needs --output FILE.", returncode=2)

    def _name_those_without_clock(self, actor: Actor) -> None:
        for facility in Facility.objects.visible_to(actor).filter(archived_at=None, time_zone=None):
            if zone_of(None, facility.utc_offset) is None:
                self.stderr.write(
                    printable(f"{facility} has no time zone, and DCP-o-matic will take it for UTC.")
                )
