from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from flmhub.backup.writing import write_backup
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Write the whole hub, with its secret key and identity, to one file. The hub may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **options: Any) -> None:
        if file.exists():
            raise CommandError(f"{file} exists, and a backup overwrites nothing. Choose another name.")
        if not file.parent.is_dir():
            raise CommandError(f"There is no folder {file.parent}.")
        rows = write_backup(file, self.progress)
        self.note(f"Wrote {rows:,} rows to {file}. It holds the hub's keys: keep it private.")
