from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from flmhub.backup.restoring import restore_backup
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Fill an empty data folder and database from a backup."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def prepare_database(self) -> None:
        """The backup says which version of the tables it needs."""

    def handle(self, *, file: Path, **options: Any) -> None:
        self.note(f"Restored {restore_backup(file, self.progress):,} rows.")
