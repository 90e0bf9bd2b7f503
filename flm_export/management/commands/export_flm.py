import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE
from accounts.commands import HubCommand, find_organisation
from facilities.models import Facility
from flm_export.downloads import current_publications, file_name, why_no_flm
from flm_export.exports import FORMATS, export_revision
from flm_export.models import Publication


class Command(HubCommand):
    help = "Write a facility's current FLM, or with --all that of every facility."

    def add_arguments(self, parser: ArgumentParser) -> None:
        which = parser.add_mutually_exclusive_group(required=True)
        which.add_argument("facility_id", nargs="?", metavar="FACILITY_ID")
        which.add_argument(
            "--all", action="store_true", help="a file for each facility, into the folder --output"
        )
        parser.add_argument("--org", metavar="SLUG", help="with --all: only this exhibitor's")
        parser.add_argument("--format", choices=FORMATS, default="st430-16")
        parser.add_argument("--output", type=Path, metavar="FILE")

    def handle(
        self, *, facility_id: str | None, org: str | None, output: Path | None, **options: Any
    ) -> None:
        if facility_id is not None:
            xml = export_revision(self.find(facility_id).current_revision, options["format"])
            if output:
                output.write_bytes(xml)
            else:
                sys.stdout.buffer.write(xml)  # bytes, since the terminal's encoding may not be the FLM's
            return
        if output is None:
            raise CommandError("--all needs --output DIR.", returncode=2)
        publications = current_publications(COMMAND_LINE)
        if org:
            publications = publications.filter(facility__organisation=find_organisation(org))
        output.mkdir(parents=True, exist_ok=True)
        total = publications.count()
        for publication in self.progress(publications.iterator(chunk_size=100), total, "Exporting"):
            xml = export_revision(publication.current_revision, options["format"])
            (output / file_name(publication.facility)).write_bytes(xml)
        self.note(f"Wrote {total} to {output}.")

    def find(self, facility_id: str) -> Publication:
        if publication := current_publications(COMMAND_LINE).filter(facility__identifier=facility_id).first():
            return publication
        facility = Facility.objects.filter(identifier=facility_id).first()
        raise CommandError(
            why_no_flm(facility) if facility else f"No facility has the FacilityID {facility_id!r}."
        )
