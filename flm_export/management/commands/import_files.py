import json
import shlex
import textwrap
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE, Service
from accounts.commands import find_organisation
from accounts.models import Organisation
from flm_export.importing.batch import import_files
from flm_export.importing.mappings import read_mapping
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.sources import files_at
from flmcore import limits
from flmcore.findings import Refused
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Import files, folders or zips into an exhibitor's inventory, each facility in one transaction."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
        parser.add_argument("--org", required=True, metavar="SLUG")
        parser.add_argument("--dry-run", action="store_true", help="show the differences, and change nothing")
        parser.add_argument(
            "--force", action="store_true", help="take a file that is older, or that undoes edits"
        )
        parser.add_argument("--reason", default="", help="why, for the history (default: the file's name)")
        parser.add_argument(
            "--mapping", type=Path, metavar="FILE", help="a JSON object from a sheet's column titles to ours"
        )
        parser.add_argument(
            "--answer",
            nargs=2,
            action="append",
            default=[],
            metavar=("KEY", "VALUE"),
            help="settle which cinema a file means, as an earlier run asked",
        )
        parser.add_argument("--json", action="store_true")

    def handle(
        self, *, paths: list[Path], org: str, dry_run: bool, force: bool, reason: str, **flags: Any
    ) -> None:
        organisation = find_organisation(org, Organisation.Kind.EXHIBITOR)
        actor = Service(COMMAND_LINE.name, organisation.pk)
        options = Options(
            actor=actor,
            organisation=organisation,
            dry_run=dry_run,
            force=force,
            reason=reason,
            answers=dict(flags["answer"]),
            mapping=_mapping_in(flags["mapping"]) if flags["mapping"] else {},
        )
        files = self.progress(files_at(paths), sum(1 for _ in files_at(paths)), "Importing")
        counts: Counter[Status] = Counter()
        questions = 0
        # Outcomes are printed as they come, so that memory does not grow with the batch.
        if flags["json"]:
            self.stdout.write(f'{{"dry_run": {json.dumps(dry_run)}, "results": [', ending="")
        for outcome in import_files(files, options):
            if flags["json"]:
                entry = textwrap.indent(json.dumps(outcome.as_json(), indent=2), "  ")
                self.stdout.write((",\n" if counts else "\n") + entry, ending="")
            else:
                self.show(outcome, dry_run)
            if not outcome.ok:
                which = f"{outcome.file}: {outcome.name}" if outcome.name else outcome.file
                self.note(f"{which} did not go in: {outcome.errors[0]}")
            if question := outcome.question:
                questions += 1
                for choice in question.choices:
                    self.note(f"  --answer {shlex.join((question.key, choice.value))}  # {choice.label}")
            counts[outcome.status] += 1
        if flags["json"]:
            self.stdout.write("\n]}")

        summary = ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])
        summary += ". This was a dry run: nothing was changed." if dry_run else "."
        if questions:
            summary += " Run it again with one --answer for each question."
        if counts[Status.CONFLICT] > questions:
            summary += " --force takes the files in conflict."
        if counts[Status.CONFLICT] or counts[Status.REFUSED]:
            raise CommandError(summary)
        self.note(summary)

    def show(self, outcome: Outcome, dry_run: bool) -> None:
        status = f"would be {outcome.status}" if dry_run and outcome.ok else outcome.status
        subject = f" {outcome.name} ({outcome.facility_id})" if outcome.name is not None else ""
        self.say(f"{outcome.file}: {status}{subject}")
        first = outcome.recipient_changes
        self.say_findings(first, indent="  ")
        for difference in outcome.differences:
            self.say(f"  {difference}")
        self.say_findings([finding for finding in outcome.findings if finding not in first], indent="  ")


def _mapping_in(path: Path) -> dict[str, str]:
    try:
        with path.open("rb") as file:
            return read_mapping(file.read(limits.MAPPING_BYTES))
    except OSError as fault:
        raise CommandError(f"{path} cannot be read: {fault.strerror}.") from None
    except Refused as refusal:
        raise CommandError(f"{path}: {refusal}") from None
