"""What our management commands share: plain errors, a ready database, and progress on standard error."""

import json
import sys
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from flmcore.findings import Finding, Refused
from flmcore.text import printable
from plumbing.api.rendering import JSONEncoder
from plumbing.outages import database_failure, outage_behind
from plumbing.validation import sentences_of

T = TypeVar("T")

_LOGGED_STEP = 100


class HubCommand(BaseCommand):
    needs_database = True
    starts_a_hub = False
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            if self.needs_database:
                self.prepare_database()
            return super().execute(*args, **options)
        except ValidationError as fault:
            raise CommandError(" ".join(sentences_of(fault))) from fault
        except (Refused, PermissionDenied) as fault:
            raise CommandError(printable(str(fault))) from fault
        except UnicodeEncodeError as fault:
            raise CommandError(
                f"{fault.object!r} is not valid text. Check the terminal's encoding."
            ) from fault
        except DatabaseError as fault:
            raise CommandError(database_failure(fault)) from fault
        except OSError as fault:
            cause = f"{fault.filename}: {fault.strerror}" if fault.filename else str(fault)
            outage = outage_behind(fault)
            raise CommandError(f"{outage}\nThe system said: {cause}" if outage else cause) from fault

    def prepare_database(self) -> None:
        """Set up an empty database. Upgrading one that holds data is left to the operator."""
        executor = MigrationExecutor(connection)
        if not executor.loader.applied_migrations:
            # Under a wrong setting, a nightly job would otherwise work on an empty hub and report success.
            if not self.starts_a_hub:
                raise CommandError(
                    f"There is no hub in {database_name()}. Check FLMHUB_DATA_DIR and DATABASE_URL."
                )
            call_command("migrate", verbosity=0)
        elif executor.migration_plan(executor.loader.graph.leaf_nodes()):
            raise CommandError("The database is of an older version. Run `flmhub migrate` first.")

    def say(self, text: object) -> None:
        """Give a result."""
        self.stdout.write(printable(str(text)))

    def say_json(self, data: object) -> None:
        self.stdout.write(json.dumps(data, indent=2, cls=JSONEncoder))

    def say_findings(self, findings: Iterable[Finding], indent: str = "") -> None:
        for finding in findings:
            self.say(f"{indent}{finding.severity} [{finding.code}] {finding}")

    def note(self, text: object) -> None:
        """Give a message that is no part of the result."""
        self.stderr.write(printable(str(text)), style_func=str)

    def progress(self, items: Iterable[T], total: int, label: str) -> Iterator[T]:
        """A bar on a terminal, and a line now and then in a log."""
        if sys.stderr.isatty():
            columns = (*Progress.get_default_columns(), MofNCompleteColumn())
            with Progress(
                *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
            ) as bar:
                yield from bar.track(items, total, description=label)
            return
        for done, item in enumerate(items, 1):
            yield item
            if done % _LOGGED_STEP == 0:
                self.note(f"{label}: {done} of {total}")


def database_name() -> str:
    name = connection.settings_dict["NAME"]
    return str(name) if connection.vendor == "sqlite" else f"the PostgreSQL database {name}"
