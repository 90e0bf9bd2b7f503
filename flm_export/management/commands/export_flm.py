import sys
from argparse import ArgumentParser
from functools import partial
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.db.models import Q

from accounts.actors import COMMAND_LINE
from accounts.commands import find_organisation
from accounts.models import Organisation
from facilities.lookup import with_id
from flm_export.models import Publication
from flm_export.revisions.current import current_publications, file_name, why_no_flm
from flm_export.revisions.other_formats import FORMATS, USUAL_FORMAT, export_revision
from flmcore.findings import Refused
from plumbing.commands import HubCommand

_ST430_7_OPTIONS = ("auditorium", "annotation", "certificates_only")


class Command(HubCommand):
    help = "Write a facility's current FLM, or with --all that of every facility."

    def add_arguments(self, parser: ArgumentParser) -> None:
        which = parser.add_mutually_exclusive_group(required=True)
        which.add_argument("facility_id", nargs="?", metavar="FACILITY_ID")
        which.add_argument(
            "--all", action="store_true", help="a file for each facility, into the folder --output"
        )
        parser.add_argument(
            "--org", metavar="SLUG", help="a distributor's mirrors; with --all, also an exhibitor's cinemas"
        )
        parser.add_argument("--format", choices=FORMATS, default=USUAL_FORMAT)
        parser.add_argument(
            "--auditorium",
            action="append",
            default=[],
            metavar="NAME",
            help="st430-7: only this; may be repeated",
        )
        parser.add_argument(
            "--annotation", default="", help="st430-7: the purpose, which a partial FLM needs"
        )
        parser.add_argument(
            "--certificates-only", action="store_true", help="st430-7: no device descriptions"
        )
        parser.add_argument("--output", type=Path, metavar="FILE")

    def handle(
        self, *, facility_id: str | None, org: str | None, output: Path | None, **options: Any
    ) -> None:
        export = partial(
            export_revision,
            format=options["format"],
            auditoriums=options["auditorium"],
            annotation=options["annotation"],
            certificates_only=options["certificates_only"],
        )
        if options["format"] != "st430-7" and any(options[name] for name in _ST430_7_OPTIONS):
            raise CommandError(
                "--auditorium, --annotation and --certificates-only need --format st430-7.", returncode=2
            )
        if facility_id is not None:
            xml = export(self.find(facility_id, org).current_revision)
            if output:
                output.write_bytes(xml)
            else:
                sys.stdout.buffer.write(xml)  # bytes, since the terminal's encoding may not be the FLM's
            return
        if output is None:
            raise CommandError("--all needs --output DIR.", returncode=2)
        if options["auditorium"]:
            raise CommandError("--auditorium needs one FACILITY_ID.", returncode=2)
        publications = current_publications(COMMAND_LINE)
        if org:
            publications = publications.filter(facility__organisation=find_organisation(org))
        else:
            publications = publications.filter(facility__is_private=False)
        output.mkdir(parents=True, exist_ok=True)
        total, refused = publications.count(), 0
        for publication in self.progress(publications.iterator(chunk_size=100), total, "Exporting"):
            try:
                (output / file_name(publication.facility)).write_bytes(export(publication.current_revision))
            except Refused as refusal:
                self.note(refusal.within(publication.facility.identifier))
                refused += 1
        self.note(f"Wrote {total - refused} to {output}.")
        if refused:
            raise CommandError(f"{refused} could not be written.")

    def find(self, facility_id: str, org: str | None) -> Publication:
        """By any of its IDs. A FacilityID goes before an alternate of the same organisation."""
        mirroring = Organisation.objects.filter(slug=org, kind=Organisation.Kind.DISTRIBUTOR).first()
        holders = with_id(facility_id).filter(Q(organisation=mirroring) if mirroring else Q(is_private=False))
        found = list(holders.filter(identifier=facility_id) or holders[:2])
        if len(found) > 1:
            raise CommandError(f"Several facilities have the ID {facility_id!r}. Give the FacilityID of one.")
        facility = found[0] if found else None
        if publication := current_publications(COMMAND_LINE).filter(facility=facility).first():
            return publication
        raise CommandError(
            why_no_flm(facility) if facility else f"No facility has the FacilityID {facility_id!r}."
        )
