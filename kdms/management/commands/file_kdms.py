from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from accounts.actors import COMMAND_LINE, Actor
from accounts.commands import find_organisation
from accounts.writers import service_for
from flmcore.files import is_litter
from flmcore.findings import Refused, error
from flmcore.text import printable
from kdms.api.register import FiledKdmsSerializer
from kdms.register.filing import file_upload
from kdms.register.verdicts import Verdict
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "File KDMs in an organisation's register: files, folders, zips, bundles or e-mails."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
        parser.add_argument("--org", required=True, metavar="SLUG")
        parser.add_argument("--json", action="store_true")

    def handle(self, *, paths: list[Path], org: str, **flags: Any) -> None:
        actor = service_for(find_organisation(org), COMMAND_LINE.name)
        files = [file for path in paths for file in _files_at(path)]
        verdicts = [
            each for file in self.progress(files, len(files), "Filing") for each in _file(file, actor)
        ]
        if flags["json"]:
            self.say_json(FiledKdmsSerializer({"results": verdicts, "next": None}).data)
        for verdict in verdicts:
            if not flags["json"]:
                self.show(verdict)
            if not verdict.filed:
                self.note(f"{verdict.file} was not filed: {verdict.findings[0]}")

        filed = [verdict for verdict in verdicts if verdict.filed]
        new, refused = sum(each.is_new for each in filed), len(verdicts) - len(filed)
        summary = f"{new} filed, {len(filed) - new} on file already, {refused} refused."
        if unplayable := sum(not each.ok for each in filed):
            summary += f" {unplayable} of those on file will not play."
        if refused:
            raise CommandError(summary)
        self.note(summary)

    def show(self, verdict: Verdict) -> None:
        outcome = "filed" if verdict.is_new else "on file already" if verdict.filed else "refused"
        if verdict.filed:
            place = ", ".join(map(str, filter(None, (verdict.facility, verdict.auditorium))))
            fit = {"current": f"for {place}", "retired": f"stale at {place}", "none": "for no known screen"}
            outcome += f": {verdict.filed.title}, {fit[verdict.match]}"
        self.say(f"{verdict.file}: {outcome}")
        self.say_findings(verdict.findings, indent="  ")


def _files_at(path: Path) -> Iterator[Path]:
    inside = (
        each for each in path.rglob("*") if each.is_file() and not is_litter(str(each.relative_to(path)))
    )
    yield from (sorted(inside) if path.is_dir() else None) or [path]


def _file(path: Path, actor: Actor) -> list[Verdict]:
    name = printable(str(path))
    try:
        if path.is_dir():
            raise Refused(error("file-empty", "The folder holds no files."))
        with path.open("rb") as stream:
            # The register keeps the name, and an exhibitor has no business with the filer's folders.
            verdicts = file_upload(stream, path.name, actor)
        return [
            replace(each, file=name if each.file == path.name else f"{name}/{each.file}") for each in verdicts
        ]
    except OSError as fault:
        message = f"The file cannot be read: {fault.strerror or 'it is not a plain file'}."
        return [Verdict(file=name, findings=[error("file-unreadable", message)])]
    except Refused as refusal:
        return [Verdict(file=name, findings=refusal.findings)]
