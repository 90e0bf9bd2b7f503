from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from flm_export.formats.st430_16.validator import validate_flm
from flm_export.importing.sources import InputFile, files_at
from flmcore.findings import Finding, Refused, has_errors
from plumbing.tools import Failed, Tool


class Command(Tool):
    help = "Check FLMs against the schema and the prose of ST 430-16. Exits 1 on any error."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a file, a folder or a zip")
        parser.add_argument("--json", action="store_true")

    def handle(self, *, files: list[Path], json: bool, **options: Any) -> None:
        results = []
        for file in self.progress(files_at(files), sum(1 for _ in files_at(files)), "Validating"):
            findings = _findings(file)
            valid = not has_errors(findings)
            results.append({"file": file.name, "valid": valid, "findings": [f.as_json() for f in findings]})
            if not json:
                self.say(f"{file.name}: {'valid' if valid else 'invalid'}")
                self.say_findings(findings, indent="  ")
        if json:
            self.say_json({"results": results})
        if invalid := sum(not result["valid"] for result in results):
            raise Failed(f"{invalid} of {len(results)} invalid.")


def _findings(file: InputFile) -> list[Finding]:
    try:
        return validate_flm(file.read())
    except Refused as refusal:
        return list(refusal.findings)
